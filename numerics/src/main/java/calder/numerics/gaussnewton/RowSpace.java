package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An orthonormal basis of the kernels of a Jacobian, as functions on the nodes. It grows as blocks
 * of kernels arrive, by Gram–Schmidt with pivoting, so the Jacobian is never held whole.
 */
final class RowSpace {
  /** What is left of a square after subtracting others is rounding below this share of it. */
  private static final double ROUNDING = 1e-13;

  /** The nodes whose rows stay in the processor's cache while all directions pass over them. */
  private static final int TILE = 64;

  private final List<double[]> basis = new ArrayList<>();
  private final int[] nodes;
  private final double absolute;
  private final double relative;
  private final Crew crew;
  private double largest;

  /**
   * An empty space. A weighted kernel may lose a part as long as {@code absolute}, or {@code
   * relative} times the longest so far.
   */
  RowSpace(int size, double absolute, double relative, Crew crew) {
    nodes = IntStream.range(0, size).toArray();
    this.absolute = absolute;
    this.relative = relative;
    this.crew = crew;
  }

  int size() {
    return basis.size();
  }

  /** The length of a weighted kernel that does not matter. */
  double negligible() {
    return Math.max(absolute, relative * largest);
  }

  /**
   * Grows to hold some kernels, and gives the coordinates of each: none if it is negligible.
   *
   * @param block by node, then by kernel. It is overwritten.
   */
  double[][] absorb(double[][] block, double[] weights) {
    double[] squares = new double[weights.length];
    for (double[] row : block) {
      addSquares(squares, 1, row);
    }
    for (int k = 0; k < weights.length; k++) {
      largest = Math.max(largest, weights[k] * Math.sqrt(squares[k]));
    }
    int[] live =
        IntStream.range(0, weights.length)
            .filter(k -> weights[k] * Math.sqrt(squares[k]) > negligible())
            .toArray();
    for (double[] row : block) {
      for (int i = 0; i < live.length; i++) {
        row[i] = row[live[i]];
      }
    }
    List<double[]> coordinates = grow(block, pick(weights, live), pick(squares, live));
    double[][] byKernel = new double[weights.length][0];
    for (int i = 0; i < live.length; i++) {
      int column = i;
      byKernel[live[i]] = coordinates.stream().mapToDouble(row -> row[column]).toArray();
    }
    return byKernel;
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  private static void addSquares(double[] sums, double sign, double[] values) {
    for (int k = 0; k < sums.length; k++) {
      sums[k] += sign * values[k] * values[k];
    }
  }

  /** Adds the weightiest remainder until none matters. Gives the coordinates by direction. */
  private List<double[]> grow(double[][] block, double[] weights, double[] squares) {
    int width = weights.length + weights.length % 2;
    double[][] known = new double[size()][width];
    crew.inRanges(size(), 16, (from, to) -> project(block, known, from, to));
    List<double[]> coordinates = new ArrayList<>(List.of(known));
    double[] left = squares.clone();
    coordinates.forEach(row -> addSquares(left, -1, row));
    for (int pivot; (pivot = weightiest(weights, left, squares)) >= 0; ) {
      int kernel = pivot;
      if (Orthogonal.extend(basis, Arrays.stream(block).mapToDouble(r -> r[kernel]).toArray())) {
        double[] row = new double[width];
        Rows.add(row, block, nodes, basis.get(size() - 1), 0, nodes.length, width);
        coordinates.add(row);
        addSquares(left, -1, row);
      }
      left[pivot] = 0;
    }
    return coordinates;
  }

  private void project(double[][] block, double[][] coordinates, int from, int to) {
    for (int first = 0; first < nodes.length; first += TILE) {
      int end = Math.min(nodes.length, first + TILE);
      for (int b = from; b < to; b++) {
        Rows.add(coordinates[b], block, nodes, basis.get(b), first, end, coordinates[b].length);
      }
    }
  }

  private int weightiest(double[] weights, double[] left, double[] squares) {
    int best = -1;
    double most = negligible() * negligible();
    for (int k = 0; k < weights.length; k++) {
      if (left[k] > ROUNDING * squares[k] && weights[k] * weights[k] * left[k] > most) {
        most = weights[k] * weights[k] * left[k];
        best = k;
      }
    }
    return best;
  }

  /** The values at the nodes, channel after channel, of coordinates with the channel innermost. */
  double[] function(double[] coordinates, int channels) {
    List<double[]> parts = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      double[] values = new double[nodes.length];
      for (int b = 0; b < size(); b++) {
        Vectors.add(values, coordinates[b * channels + channel], basis.get(b));
      }
      parts.add(values);
    }
    return Vectors.joined(parts);
  }
}
