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
    Reflections reflections = new Reflections(work);
    double negligible = tolerance * tolerance * Vectors.maxAbs(reflections.squares);
    int rank = 0;
    for (; rank < Math.min(right.length, work.length); rank++) {
      Interruption.check();
      int pivot = reflections.longest();
      if (reflections.squares[pivot] <= negligible) {
        break;
      }
      Reflections.reflect(right, reflections.clear(pivot), rank);
    }
    reflections.settleAll();
    int kept = rank;
    rest += Vectors.dot(right, right, kept);
    target = Arrays.copyOf(right, kept);
    columns = Arrays.stream(work).map(c -> Arrays.copyOf(c, kept)).toArray(double[][]::new);
  }
}
