package calder.numerics.forward;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Some values of ε, and on them an orthonormal basis of the first powers tᵖ, t²ᵖ⁻¹, … of t = ε over
 * the largest |ε|. The Jacobian of a reading is given by its coordinates in that basis.
 */
public final class AmplitudeBasis {
  /** Values that differ by less than this share of the largest differ by rounding. */
  private static final double SAME = 1e-12;

  final double[] eps;

  /** tᵖ and tᵖ⁻¹ at each amplitude. */
  final double[] leading;

  final double[] ratio;
  private final Orthonormal functions = new Orthonormal();

  /** On the distinct ones of some amplitudes, which are not all 0. */
  public AmplitudeBasis(DoubleStream amplitudes, int power, int mostFunctions) {
    eps = amplitudes.map(e -> e + 0.0).distinct().sorted().toArray();
    double reach = Summation.reach(eps);
    leading = Arrays.stream(eps).map(e -> StrictMath.pow(e / reach, power)).toArray();
    ratio = Arrays.stream(eps).map(e -> StrictMath.pow(e / reach, power - 1)).toArray();
    double[] next = leading.clone();
    while (size() < mostFunctions && functions.add(next)) {
      double[] last = function(size() - 1);
      next = new double[eps.length];
      Arrays.setAll(next, e -> last[e] * ratio[e]);
    }
  }

  /** The number of functions. */
  public int size() {
    return functions.size();
  }

  /** The number of amplitudes. */
  public int amplitudes() {
    return eps.length;
  }

  /** A function at each amplitude. For p = 2 and symmetric ε they are even and odd in turn. */
  public double[] function(int k) {
    return functions.get(k);
  }

  /** The first coordinate of tᵖ, which has no others. */
  public double leadingCoordinate() {
    return Math.sqrt(Vectors.dot(leading, leading));
  }

  /** The index of one of its amplitudes. */
  public int indexOf(double amplitude) {
    return Arrays.binarySearch(eps, amplitude + 0.0);
  }

  /** Whether −ε is there with each ε. */
  public boolean isSymmetric() {
    double[] sums = new double[eps.length];
    Arrays.setAll(sums, e -> eps[e] + eps[eps.length - 1 - e]);
    return Vectors.maxAbs(sums) <= SAME * Summation.reach(eps);
  }
}
