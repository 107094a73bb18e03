package calder.stages.measurement;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.TableImport;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A user's measurements in the order of probe, ε and value, so that the order of the file's rows
 * changes no bit of a result. Probes that the file does not number go by ξ, x component first.
 */
final class MeasurementsFile {
  private final String name;
  private final TableImport source;

  /** The row of the file for each row of the output. */
  private final int[] rows;

  private final long[] probe;

  MeasurementsFile(InputFile file) {
    name = file.name();
    source = ProbeFile.read(file, Datasets.MEASUREMENTS);
    Table read = source.table();
    long[] numbers = read.has("probe") ? read.longs("probe") : new long[read.rows()];
    Comparator<Integer> byProbe =
        read.has("probe")
            ? Comparator.comparingLong(row -> numbers[row])
            : by("xi_x").thenComparing(by("xi_y"));
    Comparator<Integer> order = byProbe;
    for (String column : List.of("eps", "re", "im", "sigma")) {
      order = read.has(column) ? order.thenComparing(by(column)) : order;
    }
    rows = IntStream.range(0, read.rows()).boxed().sorted(order).mapToInt(row -> row).toArray();
    probe = new long[rows.length];
    Arrays.setAll(probe, i -> numbers[rows[i]]);
    for (int i = 1; i < rows.length && !read.has("probe"); i++) {
      probe[i] = probe[i - 1] + (byProbe.compare(rows[i - 1], rows[i]) == 0 ? 0 : 1);
    }
  }

  /** Adding 0 makes −0 the same as 0. */
  private Comparator<Integer> by(String column) {
    double[] values = source.table().doubles(column);
    return (a, b) -> Double.compare(values[a] + 0.0, values[b] + 0.0);
  }

  /** Where a row of the output stands in the file. */
  String place(int row) {
    return source.place(rows[row]);
  }

  Output output(int power) {
    Table read = source.table();
    String written = read.metadata().get(Datasets.POWER);
    if (written != null && !written.equals(Integer.toString(power))) {
      throw new ParameterException(
          "power",
          "%s was written for power %s, but power is %s. Set power: %s."
              .formatted(name, written, power, written));
    }
    Table.Builder builder =
        Table.builder(Datasets.MEASUREMENTS)
            .column("probe", probe)
            .metadata(Datasets.POWER, Integer.toString(power));
    for (String column : List.of("xi_x", "xi_y", "eps", "re", "im", "sigma")) {
      if (read.has(column)) {
        double[] values = read.doubles(column);
        builder.column(column, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
      }
    }
    Table table = builder.build();
    try {
      ProbeRows probes = new ProbeRows(table, name);
      if (table.has("sigma")) {
        requireNoiseThroughout(probes, table.doubles("sigma"));
      }
      return ProbeFile.output(table, source).summary("probes", probes.count());
    } catch (RowException e) {
      throw new InputException(place(e.row()) + ": " + e.getMessage());
    }
  }

  /** A sigma of 0 among positive ones may mean exact or unknown. At ε = 0, I is known to vanish. */
  private void requireNoiseThroughout(ProbeRows probes, double[] sigma) {
    for (int j = 0; j < probes.count(); j++) {
      boolean noisy = Arrays.stream(sigma, probes.start(j), probes.end(j)).anyMatch(s -> s > 0);
      for (int row = probes.start(j); noisy && row < probes.end(j); row++) {
        if (sigma[row] == 0 && probes.eps[row] != 0) {
          throw new RowException(
              name, row, "sigma is 0 here, but not in the probe's other rows. Give its value.");
        }
      }
    }
  }
}
