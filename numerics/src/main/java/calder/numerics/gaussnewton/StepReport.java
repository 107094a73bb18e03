package calder.numerics.gaussnewton;

/**
 * What one step of {@link GaussNewton} did. Misfits are in units of the variance of the noise.
 *
 * @param cells of the lattice of its image
 * @param degree of the model's elements
 * @param length the share of the full step that was taken
 * @param min with {@code max}, the range of ε that was fitted
 * @param misfit χ² of all samples
 * @param rank how many components of the data depend on q
 * @param reducedMisfit χ² of those components, over their number
 * @param change of the image, relative to its norm
 * @param nonlinearity by how much the misfit differs from the step's linear prediction, over the
 *     noise that the fit leaves
 */
public record StepReport(
    int cells,
    int degree,
    double lambda,
    double length,
    double min,
    double max,
    double misfit,
    int rank,
    double reducedMisfit,
    double penalty,
    double change,
    double nonlinearity) {
  static final int LENGTH = 12;

  double[] encode() {
    return new double[] {
      cells,
      degree,
      lambda,
      length,
      min,
      max,
      misfit,
      rank,
      reducedMisfit,
      penalty,
      change,
      nonlinearity
    };
  }

  static StepReport decode(double[] v) {
    return new StepReport(
        (int) v[0], (int) v[1], v[2], v[3], v[4], v[5], v[6], (int) v[7], v[8], v[9], v[10], v[11]);
  }

  /** Whether any samples were fitted, and not only the terms in εᵖ. */
  public boolean fitsSamples() {
    return min < max;
  }

  /** Whether the step was halved twice or more, so that its linearization was far off. */
  boolean isShort() {
    return length < 0.5;
  }

  /** Whether the components that depend on q are left with more than noise. */
  public boolean leavesSignal() {
    return reducedMisfit > mostNoise();
  }

  /** The reduced misfit that counts as noise. */
  public double mostNoise() {
    // What a right model may leave, with its own error and three standard deviations of chance.
    return 1.5 + 3 * Math.sqrt(2.0 / rank);
  }
}
