package calder.numerics.forward;

import calder.numerics.discrete.MediumOperators;
import java.util.Arrays;

/** Groups work into batches that are each worth a task. A small job is one batch. */
final class Batches {
  /** Columns times unknowns that take about a fifth of a second. */
  private static final long WORK = 1_000_000;

  private static final int MOST = 256;

  private Batches() {}

  /** The batch of each piece of work, given its columns. Batches hold consecutive pieces. */
  static int[] assign(long[] columns, int unknowns) {
    long total = Arrays.stream(columns).sum();
    long unit = Math.max(MediumOperators.WIDTH, WORK / unknowns);
    long least = total < 4 * unit ? Long.MAX_VALUE : Math.max(unit, total / MOST);
    int[] batches = new int[columns.length];
    int number = 0;
    long filled = 0;
    for (int i = 0; i < columns.length; i++) {
      if (filled >= least) {
        number++;
        filled = 0;
      }
      filled += columns[i];
      batches[i] = number;
    }
    return batches;
  }
}
