package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What is measured: on which domain, with which probes, at which amplitudes ε, and how. */
public final class Experiment {
  private final Mesh mesh;
  private final Probing probing;
  private final List<Frequency> frequencies;
  private final double[] eps;
  private final Settings settings;
  private final double exponent;

  /**
   * Checks an experiment.
   *
   * @param eps ascending amplitudes
   * @throws InvalidProblemException if a frequency is too high for the domain
   */
  public Experiment(
      Mesh mesh, Probing probing, List<Frequency> frequencies, double[] eps, Settings settings) {
    this.mesh = mesh;
    this.probing = probing;
    this.frequencies = List.copyOf(frequencies);
    this.eps = eps.clone();
    this.settings = settings;
    if (eps.length == 0
        || !IntStream.range(0, eps.length)
            .allMatch(k -> Double.isFinite(eps[k]) && (k == 0 || eps[k - 1] < eps[k]))) {
      throw new InvalidProblemException("the amplitudes ε must be finite, distinct and ascending");
    }
    exponent = checkedExponent();
  }

  private double checkedExponent() {
    int[] rim =
        IntStream.range(0, 3 * mesh.triangleCount())
            .filter(side -> mesh.isBoundaryEdge(mesh.edge(side / 3, side % 3)))
            .map(side -> mesh.vertex(side / 3, (side + 1) % 3))
            .toArray();
    double largest = 0;
    double allowed = Double.POSITIVE_INFINITY;
    Frequency worst = Frequency.ZERO;
    for (Frequency xi : frequencies) {
      double size = exponent(xi, rim);
      if (size > 0) {
        allowed = Math.min(allowed, xi.radius() * Probing.MAX_EXPONENT / size);
      }
      if (!(size <= largest)) {
        largest = size;
        worst = xi;
      }
    }
    if (!(largest <= Probing.MAX_EXPONENT)) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the frequency ξ = %s is too high for this domain: |ζ·x| reaches %.4g, and the limit"
                  + " is %s, past which the probe cancels to rounding error. Keep |ξ| below %.3g.",
              worst,
              largest,
              Probing.MAX_EXPONENT,
              0.995 * allowed));
    }
    return largest;
  }

  private double exponent(Frequency xi, int[] vertices) {
    double size = 0;
    for (int v : vertices) {
      size = Math.max(size, Math.abs(probing.exponent(xi, mesh.x(v), mesh.y(v))));
    }
    return size;
  }

  public Mesh mesh() {
    return mesh;
  }

  public Probing probing() {
    return probing;
  }

  public List<Frequency> frequencies() {
    return frequencies;
  }

  public double[] eps() {
    return eps.clone();
  }

  public Settings settings() {
    return settings;
  }

  /** The largest |ζ·x| of any frequency on the domain. */
  public double largestExponent() {
    return exponent;
  }

  /** Splits the frequencies, by their indices, into batches that can be solved side by side. */
  public List<int[]> batches() {
    List<int[]> batches = new ArrayList<>();
    for (int from = 0; from < frequencies.size(); from += 128) {
      batches.add(IntStream.range(from, Math.min(frequencies.size(), from + 128)).toArray());
    }
    return batches;
  }
}
