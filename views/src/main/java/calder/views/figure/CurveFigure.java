package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.plot.Numerals;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rule's score, the misfit and the penalty against λ, with a ring at the chosen one. */
public final class CurveFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.CURVE;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Regularization", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table curve = dataset.table();
    Json chosen = dataset.summary().get("lambda");
    double[] lambda = curve.doubles("lambda");
    List<Subplot> panels = new ArrayList<>();
    for (String column : List.of("score", "misfit", "penalty")) {
      double[] values = curve.doubles(column);
      List<PlotSeries> traces = new ArrayList<>();
      traces.add(PlotSeries.sorted("", PlotSeries.colour(0), Style.LINE_AND_DOTS, lambda, values));
      if (chosen.isNumber()) {
        int row =
            IntStream.range(0, lambda.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(lambda[i] - chosen.asDouble())))
                .orElseThrow();
        String label = "chosen: λ = " + Numerals.brief(chosen.asDouble(), 3);
        double[] at = {lambda[row]};
        traces.add(
            new PlotSeries(
                label, PlotSeries.colour(1), Style.RINGS, at, new double[] {values[row]}));
      }
      String title =
          switch (column) {
            case "score" -> "Score of the rule";
            case "misfit" -> "Misfit to the data";
            default -> "Penalty";
          };
      panels.add(
          new Plot(
              title,
              PlotAxis.fitting("λ", lambda),
              PlotAxis.fitting(column, values),
              traces,
              Plot.NARROW));
    }
    return new Figure(
        "The values of λ that were tried, judged by the data alone.", List.of(panels));
  }
}
