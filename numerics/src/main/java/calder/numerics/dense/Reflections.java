package calder.numerics.dense;

import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a {@link RowReduction} under Householder's reflections. They take a block of those
 * at once, as products of matrices. A reflection only shortens what is left of a column, so until
 * then just the candidates for a pivot need to catch up.
 */
final class Reflections {
  private static final int BLOCK = 24;

  /** By column, the square of what lies below the reflections that it has taken. */
  final double[] squares;

  private final double[][] columns;
  private final double[] lastExact;

  /** Those of the present block, and how many of them each column has taken. */
  private final List<double[]> mirrors = new ArrayList<>();

  private final int[] taken;

  /** The reflections before the block. */
  private int done;

  /** The columns are overwritten. */
  Reflections(double[][] columns) {
    this.columns = columns;
    taken = new int[columns.length];
    squares = Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, column)).toArray();
    lastExact = squares.clone();
  }

  /** The column of which most is left. It has taken every reflection. */
  int longest() {
    if (mirrors.size() == BLOCK) {
      settleAll();
    }
    int best = Vectors.indexOfGreatest(squares);
    while (taken[best] < mirrors.size()) {
      settle(best);
      best = Vectors.indexOfGreatest(squares);
    }
    return best;
  }

  /** Adds the reflection that clears the {@link #longest} column, and gives its unit normal. */
  double[] clear(int column) {
    int row = done + mirrors.size();
    double[] mirror = columns[column].clone();
    Arrays.fill(mirror, 0, row, 0);
    mirror[row] += Math.copySign(Vectors.norm(mirror), mirror[row]);
    Vectors.scale(mirror, 1 / Vectors.norm(mirror));
    mirrors.add(mirror);
    reflect(columns[column], mirror, row);
    Arrays.fill(columns[column], row + 1, mirror.length, 0);
    squares[column] = 0;
    return mirror;
  }

  static void reflect(double[] column, double[] mirror, int row) {
    Vectors.add(column, -2 * Vectors.dot(column, mirror, row), mirror, row, column.length);
  }

  private void settle(int column) {
    for (int k = taken[column]; k < mirrors.size() && squares[column] > 0; k++) {
      reflect(columns[column], mirrors.get(k), done + k);
    }
    shorten(column);
  }

  /** Lets every column take the block. */
  void settleAll() {
    int[] open = IntStream.range(0, columns.length).filter(c -> squares[c] > 0).toArray();
    if (!mirrors.isEmpty()) {
      double[][] own = Arrays.stream(open).mapToObj(c -> columns[c]).toArray(double[][]::new);
      double[][] normals = mirrors.toArray(double[][]::new);
      double[][] turned = new double[normals[0].length][];
      Arrays.setAll(turned, row -> Vectors.column(normals, row));
      double[][] overlaps = Products.ofRows(normals, 0, normals.length, turned);
      double[][] amounts = Products.ofRows(own, 0, own.length, turned);
      IntStream.range(0, open.length).forEach(k -> inTurn(amounts[k], taken[open[k]], overlaps));
      Products.add(own, amounts, normals, Crew.ALONE);
    }
    Arrays.stream(open).forEach(this::shorten);
    done += mirrors.size();
    mirrors.clear();
    Arrays.fill(taken, 0);
  }

  /** Turns a column's products with the normals into the multiples of them that it gains. */
  private static void inTurn(double[] products, int taken, double[][] overlaps) {
    for (int k = 0; k < products.length; k++) {
      products[k] = k < taken ? 0 : -2 * (products[k] + Vectors.dot(products, overlaps[k], 0, k));
    }
  }

  /** Accounts for the reflections that a column has just caught up on. */
  private void shorten(int column) {
    double[] values = columns[column];
    int row = done + mirrors.size();
    if (squares[column] > 0) {
      squares[column] -= Vectors.dot(values, values, done + taken[column], row);
      if (squares[column] < 1e-8 * lastExact[column]) {
        squares[column] = Vectors.dot(values, values, row);
        lastExact[column] = squares[column];
      }
    }
    taken[column] = mirrors.size();
  }
}
