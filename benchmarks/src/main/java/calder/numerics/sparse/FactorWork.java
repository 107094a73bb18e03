package calder.numerics.sparse;

import java.util.Arrays;

/** Counts a factorization's operations. It shares the package of the lengths of the columns. */
public final class FactorWork {
  private FactorWork() {}

  public static long flops(ColumnCounts columns) {
    return Arrays.stream(columns.counts).mapToLong(count -> (long) count * count).sum();
  }
}
