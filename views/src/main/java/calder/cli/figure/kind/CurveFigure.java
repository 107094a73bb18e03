package calder.cli.figure.kind;

import calder.cache.Json;
import calder.cli.figure.Axis;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Numbers;
import calder.cli.figure.Panel;
import calder.cli.figure.Plot;
import calder.cli.figure.Selection;
import calder.cli.figure.Trace;
import calder.cli.figure.Trace.Style;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The rule's score, the misfit and the penalty against λ, with a ring at the chosen one. */
public final class CurveFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.CURVE;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table curve = dataset.table();
    Json chosen = dataset.summary().get("lambda");
    double[] lambda = curve.doubles("lambda");
    List<Panel> panels = new ArrayList<>();
    for (String column : List.of("score", "misfit", "penalty")) {
      double[] values = curve.doubles(column);
      List<Trace> traces = new ArrayList<>();
      traces.add(Trace.sorted("", Trace.colour(0), Style.LINE_AND_DOTS, lambda, values));
      if (chosen.isNumber()) {
        int row =
            IntStream.range(0, lambda.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(lambda[i] - chosen.asDouble())))
                .orElseThrow();
        String label = "chosen: λ = " + Numbers.brief(chosen.asDouble(), 3);
        double[] at = {lambda[row]};
        traces.add(new Trace(label, Trace.colour(1), Style.RINGS, at, new double[] {values[row]}));
      }
      String title =
          switch (column) {
            case "score" -> "Score of the rule";
            case "misfit" -> "Misfit to the data";
            default -> "Penalty";
          };
      panels.add(
          new Plot(
              title, Axis.fitting("λ", lambda), Axis.fitting(column, values), traces, Plot.NARROW));
    }
    return new Figure(
        "The values of λ that were tried, judged by the data alone.", List.of(panels));
  }
}
