package calder.stages.measurement;

import calder.engine.stage.RowException;
import calder.schemas.Decimal;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The rows of a table in the order of probe and then ε, cut into probes. A <em>position</em> counts
 * rows in that order. Rows that tie keep the order of the table.
 */
final class ProbeRows {
  final long[] probe;
  final double[] xiX;
  final double[] xiY;
  final double[] eps;

  private final int[] rows;
  private final int[] starts;

  /**
   * Sorts the rows.
   *
   * @param input the name of the table as an input, for errors
   * @throws RowException if a probe has two frequencies
   */
  ProbeRows(Table table, String input) {
    long[] probes = table.longs("probe");
    double[] amplitudes = table.doubles("eps");
    rows = order(probes, amplitudes);
    eps = sorted(amplitudes);
    int[] found = new int[rows.length + 1];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      if (i == 0 || probes[rows[i]] != probes[rows[i - 1]]) {
        found[count++] = i;
      }
    }
    found[count] = rows.length;
    starts = Arrays.copyOf(found, count + 1);
    probe = new long[count];
    xiX = new double[count];
    xiY = new double[count];
    double[] x = table.doubles("xi_x");
    double[] y = table.doubles("xi_y");
    for (int j = 0; j < count; j++) {
      int first = rows[start(j)];
      probe[j] = probes[first];
      xiX[j] = x[first];
      xiY[j] = y[first];
      requireOneFrequency(j, x, y, input);
    }
  }

  private void requireOneFrequency(int j, double[] x, double[] y, String input) {
    for (int i = starts[j]; i < starts[j + 1]; i++) {
      int row = rows[i];
      if (x[row] != xiX[j] || y[row] != xiY[j]) {
        throw new RowException(
            input,
            row,
            "probe %s has ξ = %s here and ξ = %s in another row. Give each frequency its own probe number."
                .formatted(probe[j], frequency(x[row], y[row]), frequency(xiX[j], xiY[j])));
      }
    }
  }

  private static int[] order(long[] probe, double[] eps) {
    int[] rows = new int[probe.length];
    boolean ordered = true;
    for (int i = 1; i < rows.length; i++) {
      rows[i] = i;
      ordered &= probe[i - 1] < probe[i] || (probe[i - 1] == probe[i] && eps[i - 1] <= eps[i]);
    }
    if (ordered) {
      return rows;
    }
    return Arrays.stream(rows)
        .boxed()
        .sorted(Comparator.<Integer>comparingLong(i -> probe[i]).thenComparingDouble(i -> eps[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  int count() {
    return probe.length;
  }

  /** The first position of a probe. */
  int start(int index) {
    return starts[index];
  }

  /** The position after the last of a probe. */
  int end(int index) {
    return starts[index + 1];
  }

  /** The row of the table at a position. */
  int row(int position) {
    return rows[position];
  }

  /** A column by position. */
  double[] sorted(double[] column) {
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = column[rows[i]];
    }
    return values;
  }

  /** A probe as the subject of a message. */
  String describe(int index) {
    return "the probe at ξ = " + frequency(xiX[index], xiY[index]);
  }

  private static String frequency(double x, double y) {
    return "(" + Decimal.format(x) + ", " + Decimal.format(y) + ")";
  }
}
