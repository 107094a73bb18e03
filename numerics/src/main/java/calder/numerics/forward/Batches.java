package calder.numerics.forward;

import calder.numerics.discrete.MediumOperators;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groups work into batches that are each worth a task. A small job is one batch. */
public final class Batches {
  /** Columns times unknowns that take about a fifth of a second. */
  private static final long WORK = 1_000_000;

  private static final int MOST = 256;

  private Batches() {}

  /** Splits the drives of an instrument into runs that can be solved side by side. */
  public static List<int[]> ofDrives(int drives, Mesh mesh, int degree) {
    long[] columns = new long[drives];
    Arrays.fill(columns, 1);
    int[] batchOf = assign(columns, MediumOperators.WIDTH, Space.size(mesh, degree));
    return IntStream.rangeClosed(0, batchOf[drives - 1])
        .mapToObj(b -> IntStream.range(0, drives).filter(d -> batchOf[d] == b).toArray())
        .toList();
  }

  /**
   * The batch of each piece of work, given its columns. Batches hold consecutive pieces, and no
   * fewer columns than given.
   */
  static int[] assign(long[] columns, int fewest, int unknowns) {
    long total = Arrays.stream(columns).sum();
    long unit = Math.max(fewest, WORK / unknowns);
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
