package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The distinct values of ε of some traces, and on them an orthonormal basis of the first powers tᵖ,
 * t²ᵖ⁻¹, … of t = ε/reach. The Jacobian of a flux is kept as its coordinates in that basis.
 */
final class Amplitudes {
  /** Values that differ by less than this share of the reach differ by rounding. */
  private static final double SAME = 1e-12;

  final double[] eps;
  final int power;

  /** The largest |ε|. */
  final double reach;

  /** tᵖ and tᵖ⁻¹ at each amplitude. */
  final double[] leading;

  final double[] ratio;

  /** By function, then by amplitude. For p = 2 and symmetric ε they are even and odd in turn. */
  final double[][] basis;

  Amplitudes(List<Trace> traces, int power, int mostFunctions) {
    this.power = power;
    eps = traces.stream().flatMapToDouble(t -> Arrays.stream(t.eps)).distinct().sorted().toArray();
    reach = Math.max(-eps[0], eps[eps.length - 1]);
    leading = Arrays.stream(eps).map(e -> StrictMath.pow(e / reach, power)).toArray();
    ratio = Arrays.stream(eps).map(e -> StrictMath.pow(e / reach, power - 1)).toArray();
    List<double[]> functions = new ArrayList<>();
    double[] next = leading.clone();
    while (functions.size() < mostFunctions && Orthogonal.extend(functions, next)) {
      double[] last = next;
      next = new double[eps.length];
      Arrays.setAll(next, e -> last[e] * ratio[e]);
    }
    basis = functions.toArray(double[][]::new);
  }

  /** The index of each of a trace's amplitudes. */
  int[] indices(Trace trace) {
    return Arrays.stream(trace.eps).mapToInt(e -> Arrays.binarySearch(eps, e)).toArray();
  }

  /** Whether −ε is there with each ε. */
  boolean isSymmetric() {
    double[] sums = new double[eps.length];
    Arrays.setAll(sums, e -> eps[e] + eps[eps.length - 1 - e]);
    return Vectors.maxAbs(sums) <= SAME * reach;
  }
}
