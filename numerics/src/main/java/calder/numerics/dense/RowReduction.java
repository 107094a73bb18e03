package calder.numerics.dense;

import calder.numerics.parallel.Interruption;
import java.util.Arrays;
import java.util.List;

/**
 * Shortens a tall least-squares term, a block of rows at a time, so that |M x − b|² = |R x − d|² +
 * rest for every x, to a tolerance. R has as many rows as M has numerical rank, of falling size.
 *
 * <p>It is Householder QR with column pivoting (Businger and Golub) that stops at the rank.
 * Matrices are arrays of columns.
 */
public final class RowReduction {
  private final double tolerance;
  private double[][] columns;
  private double[] target = new double[0];
  private double rest;

  /** Directions below {@code tolerance} times the longest column are dropped. */
  public RowReduction(int width, double tolerance) {
    this.tolerance = tolerance;
    columns = new double[width][0];
  }

  public int rank() {
    return target.length;
  }

  public double entry(int row, int column) {
    return columns[column][row];
  }

  public double target(int row) {
    return target[row];
  }

  public double rest() {
    return rest;
  }

  /** Adds rows to M and b. */
  public void append(double[][] block, double[] blockTarget) {
    double[][] work = new double[columns.length][];
    Arrays.setAll(work, column -> Vectors.joined(List.of(columns[column], block[column])));
    double[] right = Vectors.joined(List.of(target, blockTarget));
    double[] squares = new double[work.length];
    Arrays.setAll(squares, column -> Vectors.dot(work[column], work[column]));
    double[] lastExact = squares.clone();
    double negligible = tolerance * tolerance * Vectors.maxAbs(squares);
    int rank = 0;
    for (; rank < Math.min(right.length, work.length); rank++) {
      Interruption.check();
      int pivot = indexOfGreatest(squares);
      if (squares[pivot] <= negligible) {
        break;
      }
      double[] mirror = mirror(work[pivot], rank);
      reflect(work[pivot], mirror, rank);
      reflect(right, mirror, rank);
      squares[pivot] = 0;
      Arrays.fill(work[pivot], rank + 1, right.length, 0);
      for (int column = 0; column < work.length; column++) {
        if (squares[column] > 0) {
          reflect(work[column], mirror, rank);
          squares[column] -= work[column][rank] * work[column][rank];
          if (squares[column] < 1e-8 * lastExact[column]) {
            squares[column] = Vectors.dot(work[column], work[column], rank + 1);
            lastExact[column] = squares[column];
          }
        }
      }
    }
    int kept = rank;
    rest += Vectors.dot(right, right, kept);
    target = Arrays.copyOf(right, kept);
    columns = Arrays.stream(work).map(c -> Arrays.copyOf(c, kept)).toArray(double[][]::new);
  }

  /** The unit normal of the mirror that clears a column below a row. */
  private static double[] mirror(double[] column, int row) {
    double[] normal = column.clone();
    Arrays.fill(normal, 0, row, 0);
    normal[row] += Math.copySign(Math.sqrt(Vectors.dot(normal, normal)), normal[row]);
    return Vectors.scaled(1 / Math.sqrt(Vectors.dot(normal, normal)), normal);
  }

  private static void reflect(double[] column, double[] mirror, int row) {
    Vectors.add(column, -2 * Vectors.dot(column, mirror, row), mirror, row, column.length);
  }

  private static int indexOfGreatest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
