package calder.views.figure;

import calder.schemas.Table;
import calder.views.plot.Plot;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of values against ε, of probes or of pairs of drive and sensor, as plots of a few. */
final class AmplitudePlots {
  private static final int SHOWN = 4;
  private static final double WIDTH = 262;

  private final double[] eps;
  private final List<long[]> keyColumns;
  private final Map<List<Long>, List<Integer>> rows;

  /** Groups the rows by their key, which is their values in the named columns. */
  AmplitudePlots(Table table, String... key) {
    eps = table.doubles("eps");
    keyColumns = Stream.of(key).map(table::longs).toList();
    rows =
        IntStream.range(0, table.rows())
            .boxed()
            .collect(Collectors.groupingBy(this::key, LinkedHashMap::new, Collectors.toList()));
  }

  private List<Long> key(int row) {
    return keyColumns.stream().map(column -> column[row]).toList();
  }

  /** In the order of the table. */
  Set<List<Long>> keys() {
    return rows.keySet();
  }

  List<Integer> rows(List<Long> key) {
    return rows.getOrDefault(key, List.of());
  }

  /** A column, or any value for each row, against ε at the rows of one key. */
  PlotSeries series(List<Long> key, double[] values, String label, int colour, Style style) {
    return PlotSeries.sorted(label, colour, style, pick(eps, key), pick(values, key));
  }

  private double[] pick(double[] values, List<Long> key) {
    return rows(key).stream().mapToDouble(row -> values[row]).toArray();
  }

  /** A few of the keys, from the one of least rank to the one of greatest. */
  static List<List<Long>> few(Collection<List<Long>> keys, ToDoubleFunction<List<Long>> rank) {
    List<List<Long>> sorted = keys.stream().sorted(Comparator.comparingDouble(rank)).toList();
    return Arrays.stream(PlotSeries.spread(sorted.size(), SHOWN)).mapToObj(sorted::get).toList();
  }

  /** One plot of a row of {@link #few}. */
  static Subplot plot(String title, String up, List<PlotSeries> series) {
    return Plot.of(title, "ε", up, series, WIDTH);
  }
}
