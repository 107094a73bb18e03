package calder.stages.measurement;

import calder.engine.stage.RowException;
import calder.numerics.dense.Vectors;
import calder.numerics.probe.Frequency;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Axes;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a table cut into probes, each with its number and its frequency. */
final class ProbeRows extends SortedRows {
  private final long[] probe;

  /** For each axis, that component of each probe's frequency. */
  private final double[][] xi;

  /**
   * Sorts the rows.
   *
   * @param input the name of the table as an input, for errors
   * @throws RowException if a probe has two frequencies
   */
  ProbeRows(Table table, String input) {
    super(table.longs("probe"), table.doubles("eps"));
    int[] firsts = IntStream.range(0, count()).map(j -> row(start(j))).toArray();
    long[] probes = table.longs("probe");
    probe = Arrays.stream(firsts).mapToLong(row -> probes[row]).toArray();
    List<String> axes = Axes.frequency(Variant.dimension(table));
    double[][] columns = axes.stream().map(table::doubles).toArray(double[][]::new);
    xi =
        Arrays.stream(columns)
            .map(column -> Vectors.picked(column, firsts))
            .toArray(double[][]::new);
    for (int j = 0; j < count(); j++) {
      requireOneFrequency(j, columns, input);
    }
  }

  private void requireOneFrequency(int j, double[][] columns, String input) {
    for (int i = start(j); i < end(j); i++) {
      for (int axis = 0; axis < xi.length; axis++) {
        if (columns[axis][row(i)] != xi[axis][j]) {
          throw new RowException(
              input,
              row(i),
              "probe %s has ξ = %s here and ξ = %s in another row. Give each frequency its own probe number."
                  .formatted(probe[j], frequency(columns, row(i)), frequency(xi, j)));
        }
      }
    }
  }

  /** A component of a probe's frequency. On a plane the third is 0. */
  private double xi(int index, int axis) {
    return axis < xi.length ? xi[axis][index] : 0;
  }

  SweepKey key(int index) {
    return new SweepKey.Probe(
        probe[index], new Frequency(xi(index, 0), xi(index, 1), xi(index, 2)));
  }

  /** A probe as the subject of a message. */
  String describe(int index) {
    return "the probe at ξ = " + frequency(xi, index);
  }

  private static String frequency(double[][] components, int at) {
    return Arrays.stream(components)
        .map(component -> Decimal.format(component[at]))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
