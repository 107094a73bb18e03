package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.schemas.Table;
import calder.views.plot.Numbers;
import calder.views.plot.Plot;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Plots against ε at a few frequencies, from the lowest |ξ| to the highest. */
final class ProbePlots {
  static final int SHOWN = 4;
  static final double WIDTH = 262;

  private ProbePlots() {}

  static Figure measurements(Table measured, Optional<Dataset> curves) {
    Optional<Table> fit = curves.map(Dataset::table);
    long[] probe = measured.longs("probe");
    IntFunction<List<PlotSeries>> parts =
        first -> {
          int[] own = rowsOf(probe, probe[first]);
          List<PlotSeries> traces = new ArrayList<>();
          for (String part : List.of("re", "im")) {
            int colour = PlotSeries.colour(part.equals("re") ? 0 : 1);
            int dots = fit.isPresent() ? PlotSeries.pale(colour) : colour;
            String label = part.equals("re") ? "Re I" : "Im I";
            traces.add(trace(label, dots, Style.DOTS, measured, part, own));
            if (fit.isPresent()) {
              int[] curve = rowsOf(fit.get().longs("probe"), probe[first]);
              traces.add(trace("fit", colour, Style.LINE, fit.get(), part, curve));
            }
          }
          return traces;
        };
    return new Figure(
        "The measurements I(ε) at a few frequencies"
            + (fit.isPresent() ? ", with the curve that is differentiated at ε = 0." : "."),
        List.of(row(measured, fit.orElse(measured), "I(ε)", parts)));
  }

  /**
   * A plot for each of a few probes.
   *
   * @param among a table that the probes must also be in
   * @param tracesAt the traces of the probe that a row belongs to
   */
  static List<Subplot> row(
      Table table, Table among, String label, IntFunction<List<PlotSeries>> tracesAt) {
    long[] probe = table.longs("probe");
    double[][] xi = FourierFigure.frequencies(table);
    Set<Long> allowed = Arrays.stream(among.longs("probe")).boxed().collect(Collectors.toSet());
    Map<Long, Integer> firstRows = new LinkedHashMap<>();
    for (int row = 0; row < probe.length; row++) {
      if (allowed.contains(probe[row])) {
        firstRows.putIfAbsent(probe[row], row);
      }
    }
    List<Integer> byRadius = new ArrayList<>(firstRows.values());
    byRadius.sort(Comparator.comparingDouble(row -> FourierFigure.radius(xi, row)));
    List<Subplot> panels = new ArrayList<>();
    for (int rank : spread(byRadius.size(), SHOWN)) {
      int row = byRadius.get(rank);
      double noise = 1e-12 * FourierFigure.radius(xi, row);
      String title =
          Arrays.stream(xi)
              .map(axis -> Numbers.brief(Math.abs(axis[row]) < noise ? 0 : axis[row], 3))
              .collect(Collectors.joining(", ", "ξ = (", ")"));
      panels.add(Plot.of(title, "ε", label, tracesAt.apply(row), WIDTH));
    }
    return panels;
  }

  /** At most so many places in a list, evenly from its first to its last. */
  static int[] spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count)
        .map(i -> (int) (i * (size - 1L) / Math.max(1, count - 1)))
        .toArray();
  }

  static int[] rowsOf(long[] probes, long probe) {
    return IntStream.range(0, probes.length).filter(row -> probes[row] == probe).toArray();
  }

  static PlotSeries trace(
      String label, int colour, Style style, Table table, String column, int[] rows) {
    return PlotSeries.sorted(
        label, colour, style, pick(table, "eps", rows), pick(table, column, rows));
  }

  static double[] pick(Table table, String column, int[] rows) {
    double[] values = table.doubles(column);
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
