package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Packing;
import calder.numerics.dense.Products;
import calder.numerics.dense.RowReduction;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.DenseOperator;
import calder.numerics.inversion.Operator;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.transfer.NodeWeights;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A weighted linear misfit at its rank: |J w − b|² = |K w − target|² + rest, where w are the
 * weights ∫ q φᵢ dx of the nodes. It serves any grid. A survey's responses and a Gauss-Newton step
 * both give one.
 *
 * @param basis orthogonal functions, by node, that span the rows of J
 * @param coefficients for each channel of q, those of the basis in the rows of K, which fall in
 *     size
 */
public record Linearization(
    double[][] basis, List<double[][]> coefficients, double[] target, double rest) {
  /** The fewest rows of J that are reduced at once. */
  private static final int BLOCK = 2048;

  /** The rows of J, on demand. */
  public interface JacobianRows {
    /** The coefficients of the basis in a range of rows, for one channel of q. */
    double[][] of(int from, int to, int channel);
  }

  /**
   * Reduces J and b after projecting some directions out of both. That is to solve, along with w,
   * for unknowns that have these columns and no prior.
   *
   * @param weakest the weakest component of the data that is kept, relative to the strongest
   */
  public static Linearization of(
      double[][] basis,
      int channels,
      JacobianRows jacobian,
      double[] b,
      Orthonormal free,
      double weakest) {
    double[][][] within = new double[channels][free.size()][basis.length];
    for (int from = 0; free.size() > 0 && from < b.length; from += BLOCK) {
      int to = Math.min(b.length, from + BLOCK);
      double[][] directions = new double[free.size()][];
      for (int k = 0; k < directions.length; k++) {
        directions[k] = Arrays.copyOfRange(free.get(k), from, to);
      }
      for (int channel = 0; channel < channels; channel++) {
        Products.add(within[channel], directions, jacobian.of(from, to, channel), Crew.ALONE);
      }
    }
    JacobianRows projected =
        (from, to, channel) -> {
          double[][] rows = jacobian.of(from, to, channel);
          for (int k = 0; k < free.size(); k++) {
            for (int row = 0; row < rows.length; row++) {
              Vectors.add(rows[row], -free.get(k)[from + row], within[channel][k]);
            }
          }
          return rows;
        };
    double[] outside = b.clone();
    free.remove(outside);
    return reduced(basis, channels, projected, outside, weakest);
  }

  private static Linearization reduced(
      double[][] basis, int channels, JacobianRows jacobian, double[] b, double weakest) {
    int size = basis.length;
    RowReduction reduction = new RowReduction(channels * size, weakest);
    int height = Math.max(BLOCK, 2 * channels * size);
    Heap.require(
        3L * Double.BYTES * height * channels * size,
        "The operator of these data",
        "Use fewer drives or sensors");
    for (int from = 0; from < b.length; from += height) {
      int to = Math.min(b.length, from + height);
      double[][] columns = new double[channels * size][to - from];
      for (int channel = 0; channel < channels; channel++) {
        double[][] rows = jacobian.of(from, to, channel);
        for (int row = 0; row < rows.length; row++) {
          for (int column = 0; column < size; column++) {
            columns[channel * size + column][row] = rows[row][column];
          }
        }
      }
      reduction.append(columns, Arrays.copyOfRange(b, from, to));
    }
    double[][][] coefficients = new double[channels][reduction.rank()][size];
    for (int column = 0; column < channels * size; column++) {
      for (int row = 0; row < reduction.rank(); row++) {
        coefficients[column / size][row][column % size] = reduction.entry(row, column);
      }
    }
    double[] target = IntStream.range(0, reduction.rank()).mapToDouble(reduction::target).toArray();
    return new Linearization(basis, List.of(coefficients), target, reduction.rest());
  }

  /** All but the basis, as one array. */
  double[] packed() {
    List<double[][]> parts =
        new ArrayList<>(List.of(new double[][] {target}, new double[][] {{rest}}));
    parts.addAll(coefficients);
    return Packing.packed(parts.toArray(double[][][]::new));
  }

  static Linearization unpacked(double[][] basis, double[] packed) {
    List<double[][]> parts = Packing.unpacked(packed);
    return new Linearization(
        basis, parts.subList(2, parts.size()), parts.get(0)[0], parts.get(1)[0][0]);
  }

  public int rank() {
    return target.length;
  }

  /** The part of the misfit at w = 0 that some w could remove. */
  public double removable() {
    return Vectors.dot(target, target);
  }

  /** K w, for weights by channel and then by node. */
  public double[] apply(double[] weights, Crew crew) {
    double[] product = new double[rank()];
    int nodes = weights.length / coefficients.size();
    for (int channel = 0; channel < coefficients.size(); channel++) {
      double[] part = Arrays.copyOfRange(weights, channel * nodes, (channel + 1) * nodes);
      double[] coordinates = new DenseOperator(basis).apply(part, crew);
      Vectors.add(product, 1, Products.times(coefficients.get(channel), coordinates, crew));
    }
    return product;
  }

  /** Kᵀ y. */
  double[] applyTransposed(double[] y, Crew crew) {
    return Vectors.joined(
        coefficients.stream()
            .map(part -> new DenseOperator(part).applyTransposed(y, crew))
            .map(coordinates -> new DenseOperator(basis).applyTransposed(coordinates, crew))
            .toList());
  }

  /**
   * Takes its w for a change from some weights, and gives the misfit of the whole, with another
   * rest.
   */
  public Linearization around(double[] weights, double otherRest) {
    double[] shifted = apply(weights, Crew.ALONE);
    Vectors.add(shifted, 1, target);
    return new Linearization(basis, coefficients, shifted, otherRest);
  }

  /**
   * The misfit of an image.
   *
   * @param cells the weights of the grid on the space of the nodes
   * @param count how many real numbers the data had before they were reduced
   */
  public ReducedObservations observe(
      PixelGrid grid, NodeWeights cells, int count, double bandwidth, Crew crew) {
    Operator operator = NodalOperator.of(this, cells, grid.size(), crew);
    return new ReducedObservations(
        grid, coefficients.size(), operator, target, rest, count, bandwidth);
  }
}
