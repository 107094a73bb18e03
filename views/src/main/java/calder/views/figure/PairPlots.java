package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.engine.stage.RowException;
import calder.numerics.probe.Complex;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.measurement.ResponseFitStage;
import calder.views.geometry.ComplexColumn;
import calder.views.map.Maps;
import calder.views.plot.Plot;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Plots of the readings of a few pairs of drive and sensor. The linear term does not depend on q
 * and would hide the rest, so it is taken off.
 */
final class PairPlots {
  private record Pair(long drive, long sensor) {}

  private final Table readings;
  private final Map<Pair, List<Integer>> rows;
  private final Map<Pair, Complex> linear;
  private final Optional<Table> fit;
  private final Map<Pair, List<Integer>> curves;

  private PairPlots(Table readings, Optional<Dataset> responses) {
    this.readings = readings;
    rows = group(readings);
    Optional<Dataset> fitted =
        responses.filter(found -> found.table().has("linear_re") && found.table().has("linear_im"));
    linear = fitted.map(found -> stored(found.table())).orElseGet(() -> estimated(readings));
    fit = fitted.flatMap(found -> found.side(Datasets.RESPONSE_FIT)).map(Dataset::table);
    curves = fit.map(PairPlots::group).orElse(Map.of());
  }

  static Figure of(Table readings, Optional<Dataset> responses, Selection selection) {
    return new PairPlots(readings, responses).figure(selection);
  }

  private Figure figure(Selection selection) {
    OptionalInt drive = selection.drive();
    OptionalInt sensor = selection.sensor();
    Set<Pair> among =
        drive.isEmpty() && sensor.isEmpty() && !curves.isEmpty() ? curves.keySet() : rows.keySet();
    List<Pair> pairs = new ArrayList<>(among);
    pairs.removeIf(pair -> drive.isPresent() && pair.drive != drive.getAsInt());
    pairs.removeIf(pair -> sensor.isPresent() && pair.sensor != sensor.getAsInt());
    if (pairs.isEmpty()) {
      throw new InputException("There is no reading for this --drive and --sensor.");
    }
    double[] eps = readings.doubles("eps");
    ComplexColumn rest = withoutLinearTerm(eps);
    Map<Pair, Double> size = new HashMap<>();
    for (Pair pair : pairs) {
      IntToDoubleFunction modulus = row -> Math.hypot(rest.re()[row], rest.im()[row]);
      size.put(pair, Arrays.stream(of(rows, pair)).mapToDouble(modulus).max().orElse(0));
    }
    pairs.sort(Comparator.comparingDouble(pair -> -size.getOrDefault(pair, 0.0)));
    List<Pair> shown =
        Arrays.stream(ProbePlots.spread(pairs.size(), ProbePlots.SHOWN))
            .mapToObj(pairs::get)
            .toList();
    return new Figure(
        "The readings%s%s%s."
            .formatted(
                linear.isEmpty() ? "" : " less their linear term Lε",
                shown.size() > 1 ? ", for a few pairs from the strongest to the weakest" : "",
                shown.stream().anyMatch(curves::containsKey) ? ", with the fitted curves" : ""),
        List.of(shown.stream().map(pair -> plot(pair, eps, rest)).toList()));
  }

  private ComplexColumn withoutLinearTerm(double[] eps) {
    ComplexColumn rest = ComplexColumn.of(readings);
    linear.forEach(
        (pair, slope) -> {
          for (int row : of(rows, pair)) {
            rest.re()[row] -= slope.re() * eps[row];
            rest.im()[row] -= slope.im() * eps[row];
          }
        });
    return rest;
  }

  private Subplot plot(Pair pair, double[] eps, ComplexColumn rest) {
    int[] own = of(rows, pair);
    double[] x = Arrays.stream(own).mapToDouble(row -> eps[row]).toArray();
    List<PlotSeries> traces = new ArrayList<>();
    for (boolean imaginary : Maps.partsOf(rest.isComplex())) {
      int colour = PlotSeries.colour(imaginary ? 1 : 0);
      if (fit.isPresent() && curves.containsKey(pair)) {
        traces.add(
            ProbePlots.trace(
                "fit",
                PlotSeries.pale(colour),
                Style.LINE,
                fit.get(),
                imaginary ? "im" : "re",
                of(curves, pair)));
      }
      double[] y = Arrays.stream(own).mapToDouble(row -> rest.part(imaginary)[row]).toArray();
      String label = rest.isComplex() ? (imaginary ? "Im" : "Re") : "readings";
      traces.add(new PlotSeries(label, colour, Style.DOTS, x, y));
    }
    return Plot.of(
        "Drive %s, sensor %s".formatted(pair.drive, pair.sensor),
        "ε",
        linear.containsKey(pair) ? "reading − Lε" : "reading",
        traces,
        ProbePlots.WIDTH);
  }

  private static int[] of(Map<Pair, List<Integer>> groups, Pair pair) {
    return groups.getOrDefault(pair, List.of()).stream().mapToInt(row -> row).toArray();
  }

  private static Map<Pair, List<Integer>> group(Table table) {
    long[] drive = table.longs("drive");
    long[] sensor = table.longs("sensor");
    return IntStream.range(0, drive.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> new Pair(drive[row], sensor[row]), LinkedHashMap::new, Collectors.toList()));
  }

  private static Map<Pair, Complex> stored(Table responses) {
    double[] re = responses.doubles("linear_re");
    double[] im = responses.doubles("linear_im");
    Map<Pair, Complex> linear = new HashMap<>();
    group(responses)
        .forEach((pair, at) -> linear.put(pair, new Complex(re[at.get(0)], im[at.get(0)])));
    return linear;
  }

  /** As {@code response-fit} would find it; none if there are too few values of ε to tell. */
  private static Map<Pair, Complex> estimated(Table table) {
    try {
      return stored(ResponseFitStage.responses(table));
    } catch (RowException tooFew) {
      return Map.of();
    }
  }
}
