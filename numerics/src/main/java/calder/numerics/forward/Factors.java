package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.discrete.NodalValues;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One side of the products of a {@link LeadingJacobian}: N(v_f) for the drives, or the dual
 * functions v_g of the sensors, at the nodes of a space.
 *
 * @param re by function, then by node
 * @param im the same, or no rows if all are real
 */
public record Factors(double[][] re, double[][] im) {
  /** The functions extended at once. */
  private static final int BLOCK = 64;

  /** A function of the extensions of some boundary functions. */
  static Factors of(
      int nodes,
      Function<List<BoundaryFunction>, NodalValues> extension,
      List<BoundaryFunction> functions,
      UnaryOperator<Complex> map) {
    double[][] re = new double[functions.size()][nodes];
    double[][] im = new double[0][];
    for (int first = 0; first < functions.size(); first += BLOCK) {
      NodalValues values =
          extension.apply(functions.subList(first, Math.min(functions.size(), first + BLOCK)));
      im = values.isReal() || im.length > 0 ? im : new double[functions.size()][nodes];
      for (int node = 0; node < nodes; node++) {
        for (int column = 0; column < values.columns(); column++) {
          Complex product =
              map.apply(new Complex(values.re(node, column), values.im(node, column)));
          re[first + column][node] = product.re();
          if (!values.isReal()) {
            im[first + column][node] = product.im();
          }
        }
      }
    }
    return new Factors(re, im);
  }

  boolean isReal() {
    return im.length == 0;
  }

  /** The largest value of each function. */
  public double[] sizes() {
    double[] sizes = new double[re.length];
    Arrays.setAll(
        sizes, f -> Math.max(Vectors.maxAbs(re[f]), isReal() ? 0 : Vectors.maxAbs(im[f])));
    if (!(Vectors.maxAbs(sizes) < 1e60)) {
      throw new InvalidProblemException(
          "The sensors, and the drives to the power p, must be below 1e60 in size. Scale them.");
    }
    return sizes;
  }

  /** One over that, or 0 for a function that vanishes. */
  public double[] equalizers() {
    return Arrays.stream(sizes()).map(largest -> largest > 1e-200 ? 1 / largest : 0).toArray();
  }

  /** At each node, the norm over the functions, each times its factor. */
  public double[] norms(double[] factors) {
    double[] squares = new double[re[0].length];
    for (double[][] part : List.of(re, im)) {
      for (int f = 0; f < part.length; f++) {
        for (int node = 0; node < squares.length; node++) {
          double value = factors[f] * part[f][node];
          squares[node] += value * value;
        }
      }
    }
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  /**
   * Random sums of the functions, each times its factor. The random numbers are dealt out by the
   * functions' values, so the sums do not depend on how the functions are numbered.
   */
  public Factors mixed(int count, double[] factors, Random random, Crew crew) {
    double[] probe = random.doubles(re[0].length).toArray();
    double[] marks = new double[re.length];
    Arrays.setAll(
        marks,
        f ->
            factors[f]
                * (Vectors.dot(re[f], probe)
                    + (isReal() ? 0 : Math.PI * Vectors.dot(im[f], probe))));
    List<Integer> order =
        IntStream.range(0, re.length)
            .boxed()
            .sorted(Comparator.comparingDouble(f -> marks[f]))
            .toList();
    double[][] weights = new double[count][re.length];
    for (double[] row : weights) {
      order.forEach(f -> row[f] = factors[f] * random.nextGaussian());
    }
    return new Factors(
        Products.of(weights, re, crew), isReal() ? im : Products.of(weights, im, crew));
  }

  /** The same functions at some nodes only. */
  Factors at(int[] nodes) {
    return new Factors(at(re, nodes), at(im, nodes));
  }

  private static double[][] at(double[][] part, int[] nodes) {
    return Arrays.stream(part)
        .map(values -> Arrays.stream(nodes).mapToDouble(node -> values[node]).toArray())
        .toArray(double[][]::new);
  }

  /** The real or the imaginary part, at a node, of function f times function g of others. */
  double product(int f, Factors others, int g, int node, boolean imaginary) {
    double own = isReal() ? 0 : im[f][node];
    double other = others.isReal() ? 0 : others.im[g][node];
    return imaginary
        ? re[f][node] * other + own * others.re[g][node]
        : re[f][node] * others.re[g][node] - own * other;
  }
}
