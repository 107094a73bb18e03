package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.SolidField;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** How much probes grow over a domain, by their {@link Probing#exponent}. */
public final class ProbeGrowth {
  private static final int BISECTIONS = 40;

  private final Mesh mesh;
  private final Probing probing;
  private final int[] rim;

  /** The greatest distance from the probes' centre. */
  private final double farthest;

  private ProbeGrowth(Mesh mesh, Probing probing) {
    this.mesh = mesh;
    this.probing = probing;
    rim = boundaryVertices(mesh);
    Frequency centre = centre(probing);
    farthest =
        Arrays.stream(rim)
            .mapToDouble(
                v ->
                    new Frequency(
                            mesh.x(v) - centre.x(), mesh.y(v) - centre.y(), mesh.z(v) - centre.z())
                        .radius())
            .max()
            .orElse(0);
  }

  /**
   * The largest exponent of some frequencies.
   *
   * @throws InvalidProblemException if one is out of the probes' reach, or too high for the domain
   */
  public static double checked(Mesh mesh, Probing probing, List<Frequency> frequencies) {
    if (mesh.dimension() == 2 && frequencies.stream().anyMatch(xi -> xi.z() != 0)) {
      throw new InvalidProblemException("a frequency has a z component, but the mesh is planar");
    }
    frequencies.forEach(probing.mixing()::requireInReach);
    return new ProbeGrowth(mesh, probing).largest(frequencies);
  }

  private double largest(List<Frequency> frequencies) {
    double largest = 0;
    double steepness = 0;
    Frequency worst = Frequency.ZERO;
    Frequency steepest = Frequency.ZERO;
    for (Frequency xi : frequencies) {
      if (bound(xi) <= Math.min(largest, Probing.MAX_EXPONENT)) {
        continue;
      }
      double size = exponent(probing, xi);
      if (size > Probing.MAX_EXPONENT && size > steepness * xi.radius()) {
        steepness = size / xi.radius();
        steepest = xi;
      }
      if (!(size <= largest)) {
        largest = size;
        worst = xi;
      }
    }
    if (largest <= Probing.MAX_EXPONENT) {
      return largest;
    }
    requireNearCentre(worst, largest);
    if (exponent(probing, Frequency.ZERO) > Probing.MAX_EXPONENT) {
      throw new InvalidProblemException(
          "the medium absorbs too strongly for probes: over this domain they grow so much that they"
              + " cancel to rounding error. Use a survey, such as patch-survey, and simulate.");
    }
    throw new InvalidProblemException(
        String.format(
            Locale.ROOT,
            "the frequency ξ = %s is too high for this domain: |ζ·x| reaches %.4g, and the limit"
                + " is %s, past which the probe cancels to rounding error. Keep |ξ| below %.3g.",
            worst,
            largest,
            Probing.MAX_EXPONENT,
            0.995 * allowedTowards(steepest)));
  }

  /** The largest radius within the limit, on the way to a frequency that is past it. */
  private double allowedTowards(Frequency xi) {
    Frequency past = xi;
    while (exponent(probing, past.times(0.5)) > Probing.MAX_EXPONENT && past.radius() > 1e-300) {
      past = past.times(0.5);
    }
    double share = 0.5;
    double step = 0.25;
    for (int k = 0; k < BISECTIONS; k++, step /= 2) {
      share += exponent(probing, past.times(share + step)) <= Probing.MAX_EXPONENT ? step : 0;
    }
    return share * past.radius();
  }

  /**
   * Blames the centre for an exponent that the middle of the domain would bring within the limit.
   */
  private void requireNearCentre(Frequency xi, double size) {
    Probing middle =
        Probing.on(mesh.bounds(), probing.family(), probing.power()).with(probing.mixing());
    if (exponent(middle, xi) <= Probing.MAX_EXPONENT) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the probes measure x from %s, which is too far from the domain: at ξ = %s, |ζ·x| reaches %.4g, and the limit is %s."
                  + " The middle of the domain is %s. Check centre, and the position of the mesh.",
              centre(probing),
              xi,
              size,
              Probing.MAX_EXPONENT,
              centre(middle)));
    }
  }

  /** A point prints as a frequency does. */
  private static Frequency centre(Probing of) {
    return new Frequency(of.centerX(), of.centerY(), of.centerZ());
  }

  private static int[] boundaryVertices(Mesh mesh) {
    int corners = mesh.cornerCount();
    BitSet rim = new BitSet();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < corners; side++) {
        for (int k = 1; k < corners && mesh.isBoundary(cell, side); k++) {
          rim.set(mesh.vertex(cell, (side + k) % corners));
        }
      }
    }
    return rim.stream().toArray();
  }

  /** An exponent is a seminorm of x less the centre, so its values along the axes bound it. */
  private double bound(Frequency xi) {
    SolidField exponent = probing.exponent(xi);
    Frequency c = centre(probing);
    return new Frequency(
            exponent.at(c.x() + farthest, c.y(), c.z()),
            exponent.at(c.x(), c.y() + farthest, c.z()),
            exponent.at(c.x(), c.y(), c.z() + farthest))
        .radius();
  }

  private double exponent(Probing from, Frequency xi) {
    SolidField exponent = from.exponent(xi);
    double size = 0;
    for (int v : rim) {
      size = Math.max(size, exponent.at(mesh.x(v), mesh.y(v), mesh.z(v)));
    }
    return size;
  }
}
