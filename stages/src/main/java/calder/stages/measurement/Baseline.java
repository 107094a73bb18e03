package calder.stages.measurement;

import calder.engine.stage.Output;
import calder.numerics.dense.Vectors;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.probe.Centre;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An earlier file of the same instrument, matched row by row to a later one. The term in εᵖ is
 * linear in q, so that of the difference belongs to the change in q.
 */
final class Baseline {
  static final String DESCRIPTION =
      "An earlier file of the same instrument, to subtract. The image is then the change in q";

  /** The columns in which a difference of readings keeps the baseline, for the calibration. */
  static final Column RE = Column.real("baseline_re", "The reading that was subtracted, real part");

  static final Column IM =
      Column.real("baseline_im", "The reading that was subtracted, imaginary part");

  private final SortedFile earlier;

  /** The later file's sorted rows that have a counterpart, and the sorted rows of those. */
  private final int[] kept;

  private final int[] counterparts;
  private final int unmatched;

  /**
   * Matches the rows by their frequency, or their drive and sensor, and by ε. Repeated rows are
   * matched in turn.
   *
   * @param file the baseline, whose {@code skip_gaps} also skips the rows that it lacks
   */
  Baseline(SortedFile later, SortedFile earlier, MeasuredFile file) {
    this.earlier = earlier;
    requireAlike(later.source.table(), earlier.source.table(), file.file().name());
    Map<List<Double>, List<Integer>> rows = new HashMap<>();
    List<List<Double>> keys = keys(earlier);
    for (int row = 0; row < keys.size(); row++) {
      rows.computeIfAbsent(keys.get(row), key -> new ArrayList<>()).add(row);
    }
    Map<List<Double>, Integer> used = new HashMap<>();
    int[] found =
        keys(later).stream()
            .mapToInt(
                key -> {
                  List<Integer> same = rows.getOrDefault(key, List.of(-1));
                  return same.get((used.merge(key, 1, Integer::sum) - 1) % same.size());
                })
            .toArray();
    kept = IntStream.range(0, found.length).filter(row -> found[row] >= 0).toArray();
    counterparts = Arrays.stream(kept).map(row -> found[row]).toArray();
    unmatched = found.length - kept.length;
    if (kept.length < (file.skipGaps() ? 1 : found.length)) {
      int first = IntStream.range(0, found.length).filter(r -> found[r] < 0).min().orElseThrow();
      throw new InputException(
          "%s: the baseline %s has no row with this %s and this eps.%s"
              .formatted(
                  later.place(first),
                  file.file().name(),
                  later.source.table().has("drive") ? "drive, this sensor" : "frequency",
                  kept.length == 0 ? "" : " To leave out such rows, set skip_gaps: true."));
    }
  }

  /** Files that Calder wrote say for which power and which centre of the probes. */
  private static void requireAlike(Table later, Table earlier, String name) {
    String power = earlier.metadata().get(Datasets.POWER);
    if (power != null && !power.equals(later.metadata().getOrDefault(Datasets.POWER, power))) {
      throw new InputException(
          "the baseline %s was written for power %s, and the later file for another."
              .formatted(name, power));
    }
    Centre centre = Centre.recordedIn(earlier, name);
    Centre other = Centre.recordedIn(later, name);
    if (centre != null && other != null && !centre.equals(other)) {
      throw new InputException(
          "the baseline %s was written for another centre of the probes than the later file."
              .formatted(name));
    }
  }

  private static List<List<Double>> keys(SortedFile file) {
    List<double[]> columns =
        Stream.of("drive", "sensor", "xi_x", "xi_y", "xi_z", "eps")
            .map(name -> column(file, name))
            .toList();
    return IntStream.range(0, file.source.table().rows())
        .mapToObj(row -> columns.stream().map(column -> column[row] + 0.0).toList())
        .toList();
  }

  /** In the sorted order; zeros if the file lacks it. */
  private static double[] column(SortedFile file, String name) {
    Table table = file.source.table();
    if (!table.has(name)) {
      return new double[table.rows()];
    }
    boolean whole = table.schema().column(name).orElseThrow().type() == Column.Type.INTEGER;
    return file.sweeps.sorted(
        whole ? Arrays.stream(table.longs(name)).asDoubleStream().toArray() : table.doubles(name));
  }

  /** The later file's sorted row that a row of the difference comes from. */
  int laterRow(int row) {
    return kept[row];
  }

  /**
   * The difference. A baseline without sigma is taken to be as noisy as the later file.
   *
   * @param later a stage's table of the later file
   * @param subtracted none, or the columns that keep the baseline's re and im
   */
  Table subtractedFrom(Table later, Column... subtracted) {
    Table matched = later.only(kept);
    Table.Builder difference =
        Table.builder(later.schema().with(subtracted))
            .metadata(later.metadata())
            .metadata(Datasets.BASELINE, "subtracted");
    for (Column column : later.schema().columns()) {
      String name = column.name();
      if (name.equals("re") || name.equals("im")) {
        double[] values = matched.doubles(name);
        Vectors.add(values, -1, values(name));
        difference.column(name, values);
      } else if (name.equals("sigma")) {
        double[] sigma = matched.doubles(name);
        double[] other = earlier.source.table().has(name) ? values(name) : sigma.clone();
        Arrays.setAll(sigma, row -> StrictMath.hypot(sigma[row], other[row]));
        difference.column(name, sigma);
      } else {
        difference.copy(matched, name);
      }
    }
    for (int part = 0; part < subtracted.length; part++) {
      difference.column(subtracted[part].name(), values(part == 0 ? "re" : "im"));
    }
    return difference.build();
  }

  /** Passes on the reader's warnings, and counts the rows that the baseline lacks. */
  void report(Output output) {
    earlier.source.warnings().forEach(output::warn);
    output.summary("unmatched_rows", unmatched);
  }

  private double[] values(String name) {
    double[] all = column(earlier, name);
    return Arrays.stream(counterparts).mapToDouble(row -> all[row]).toArray();
  }
}
