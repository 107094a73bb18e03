package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.plot.Numerals;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * I(ε) at a few frequencies, with its fit if there is one. The derivatives and their side table of
 * fitted curves are drawn as the measurements that they come from.
 */
public final class MeasurementsFigure implements Exhibit {
  @Override
  public Schema schema() {
    return Datasets.MEASUREMENTS;
  }

  @Override
  public List<Schema> kinds() {
    return List.of(schema(), Datasets.DERIVATIVES, Datasets.FIT);
  }

  @Override
  public void report(Findings findings) {
    findings.section("Measurements", findings.tables(Datasets.DERIVATIVES));
    findings.section("Measurements", findings.unread(schema(), Datasets.DERIVATIVES));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    if (dataset.is(schema())) {
      return measured(dataset.table(), dataset.consumers(Datasets.DERIVATIVES).findFirst());
    }
    Dataset derivatives = dataset.is(Datasets.FIT) ? Captions.owner(dataset) : dataset;
    return derivatives
        .input(schema())
        .filter(measurements -> measurements.table().rows() > 0)
        .map(measurements -> measured(measurements.table(), Optional.of(derivatives)))
        .orElseGet(
            () ->
                new Figure(
                    "The derivatives of I at ε = 0.",
                    FourierFigure.parts(derivatives.table(), "", "I⁽ᵖ⁾(0)")));
  }

  private static Figure measured(Table table, Optional<Dataset> derivatives) {
    Optional<Table> fit =
        derivatives.flatMap(stage -> stage.side(Datasets.FIT)).map(Dataset::table);
    AmplitudePlots dots = new AmplitudePlots(table, "probe");
    AmplitudePlots curves = fit.map(own -> new AmplitudePlots(own, "probe")).orElse(dots);
    List<List<Long>> probes = dots.keys().stream().filter(curves.keys()::contains).toList();
    Function<List<Long>, List<PlotSeries>> parts =
        probe -> {
          List<PlotSeries> series = new ArrayList<>();
          for (String part : List.of("re", "im")) {
            int colour = PlotSeries.colour(part.equals("re") ? 0 : 1);
            String label = part.equals("re") ? "Re I" : "Im I";
            int behind = fit.isPresent() ? PlotSeries.pale(colour) : colour;
            series.add(dots.series(probe, table.doubles(part), label, behind, Style.DOTS));
            fit.ifPresent(
                own ->
                    series.add(curves.series(probe, own.doubles(part), "fit", colour, Style.LINE)));
          }
          return series;
        };
    return new Figure(
        "The measurements I(ε) at a few frequencies"
            + (fit.isPresent() ? ", with the curve that is differentiated at ε = 0." : "."),
        List.of(byFrequency(table, dots, probes, "I(ε)", parts)));
  }

  /** A plot for each of a few of the probes, from the lowest |ξ| to the highest. */
  static List<Subplot> byFrequency(
      Table table,
      AmplitudePlots byProbe,
      Collection<List<Long>> probes,
      String up,
      Function<List<Long>, List<PlotSeries>> series) {
    double[][] xi = FourierFigure.frequencies(table);
    List<Subplot> plots = new ArrayList<>();
    for (List<Long> probe :
        AmplitudePlots.few(probes, key -> FourierFigure.radius(xi, byProbe.rows(key).get(0)))) {
      int row = byProbe.rows(probe).get(0);
      double rounding = 1e-12 * FourierFigure.radius(xi, row);
      String title =
          Arrays.stream(xi)
              .map(axis -> Numerals.brief(Math.abs(axis[row]) < rounding ? 0 : axis[row], 3))
              .collect(Collectors.joining(", ", "ξ = (", ")"));
      plots.add(AmplitudePlots.plot(title, up, series.apply(probe)));
    }
    return plots;
  }
}
