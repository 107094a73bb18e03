package calder.numerics.forward;

/**
 * The Jacobian at q = 0. There u = ε v_f, so the kernel of drive f and sensor g is εᵖ times the
 * product N(v_f) v_g, and a row of values for each drive and each sensor holds those of all pairs.
 */
public record LeadingJacobian(Factors drives, Factors sensors) {
  public boolean isReal() {
    return drives.isReal() && sensors.isReal();
  }

  /** The real or the imaginary part of a pair's kernel at a node. */
  public double kernel(int drive, int sensor, int node, boolean imaginary) {
    return drives.product(drive, sensors, sensor, node, imaginary);
  }

  /** The same at some nodes only. */
  public LeadingJacobian at(int[] nodes) {
    return new LeadingJacobian(drives.at(nodes), sensors.at(nodes));
  }
}
