package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;

/**
 * The products Pᵢ(x) Pⱼ(y) Pₖ(z) of {@link AxisPolynomials} that span every row of the Fourier
 * matrix E to a tolerance. With Φ their {@link ModeTransform}, E = C Φᵀ for a small C. On a plane k
 * is 0 and P₀(z) = 1.
 *
 * <p>Modes are numbered by i, j and then k. A moment is {@code channel * modes + mode}, where
 * channel 0 is the real part of q and channel 1, if there is one, the imaginary part.
 */
final class Modes {
  private static final int MAX_PLANAR_MODES = 6000;
  private static final int MAX_SOLID_MODES = 12_000;

  private final PixelGrid lattice;
  private final int channels;
  private final AxisPolynomials horizontal;
  private final AxisPolynomials vertical;
  private final AxisPolynomials deep;

  /** The first pair (i, j) of each i, and lastly their number. */
  private final int[] pairs;

  /** The first mode of each pair, and lastly their number. */
  private final int[] starts;

  Modes(PixelGrid lattice, FourierData data, int channels, double tolerance) {
    this.lattice = lattice;
    this.channels = channels;
    double[] phases = new double[data.size()];
    int[] counts = new int[3];
    for (int a = 0; a < 3; a++) {
      double[] xi = data.component(a);
      double half = lattice.axis(a).halfLength();
      for (int k = 0; k < xi.length; k++) {
        phases[k] += Math.abs(xi[k]) * half;
      }
      counts[a] = terms(Vectors.maxAbs(xi) * half, tolerance, lattice.axis(a).cells());
    }
    double phase = Vectors.maxAbs(phases);
    int total = terms(phase, tolerance, lattice.dimension() * PixelGrid.MAX_CELLS);
    pairs = new int[counts[0] + 1];
    for (int i = 0; i < counts[0]; i++) {
      pairs[i + 1] = pairs[i] + Math.min(counts[1], total - i);
    }
    starts = new int[pairs[counts[0]] + 1];
    for (int i = 0; i < counts[0]; i++) {
      for (int j = 0; j < countWith(i); j++) {
        starts[pairs[i] + j + 1] = starts[pairs[i] + j] + Math.min(counts[2], total - i - j);
      }
    }
    int limit = lattice.dimension() == 2 ? MAX_PLANAR_MODES : MAX_SOLID_MODES;
    if (count() > limit) {
      throw new InvalidProblemException(
          ("The frequencies are too high for a domain of this size: ξ·x reaches %s from its middle,"
                  + " which takes %s basis functions. The limit is %s. Check the units of ξ, or"
                  + " leave out the highest frequencies.")
              .formatted(Math.round(phase), count(), limit));
    }
    horizontal = new AxisPolynomials(lattice.axis(0), counts[0]);
    vertical = new AxisPolynomials(lattice.axis(1), counts[1]);
    deep = new AxisPolynomials(lattice.axis(2), counts[2]);
  }

  /** How many polynomials e^(izt) takes on [−1, 1]. Its coefficients go by Bessel's Jₙ(z). */
  private static int terms(double z, double tolerance, int most) {
    int count = 1;
    while (count < most && (count <= z || besselBound(count, z) > tolerance)) {
      count++;
    }
    return count;
  }

  /** A bound on Jₙ(z) for n > z (Watson, Theory of Bessel Functions, § 8.5). */
  private static double besselBound(int n, double z) {
    double x = z / n;
    double root = Math.sqrt(1 - x * x);
    return StrictMath.pow(x * StrictMath.exp(root) / (1 + root), n)
        / Math.sqrt(2 * Math.PI * n * root);
  }

  PixelGrid lattice() {
    return lattice;
  }

  int channels() {
    return channels;
  }

  AxisPolynomials polynomials(int axis) {
    return axis == 0 ? horizontal : axis == 1 ? vertical : deep;
  }

  int count() {
    return starts[starts.length - 1];
  }

  int moments() {
    return channels * count();
  }

  /** The number of degrees in y that go with degree i in x. */
  int countWith(int i) {
    return pairs[i + 1] - pairs[i];
  }

  /** The number of degrees in z that go with these in x and y. */
  int countWith(int i, int j) {
    return starts[pairs[i] + j + 1] - starts[pairs[i] + j];
  }

  int moment(int channel, int i, int j, int k) {
    return channel * count() + starts[pairs[i] + j] + k;
  }
}
