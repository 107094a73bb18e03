package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.canvas.Canvas;
import calder.views.geometry.ComplexColumn;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How Gauss-Newton's misfit, image and λ settled, step by step. */
public final class StepsFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.STEPS;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Gauss-Newton", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table steps = dataset.table();
    return new Figure(
        "The steps of Gauss-Newton. A reduced misfit of about 1 or less is within the noise. A ring"
            + " marks a step that was shortened.",
        plot(steps, "Misfit to the data", "reduced_misfit", "reduced misfit"),
        plot(steps, "Change of the image", "change", "relative change"),
        plot(steps, "Weight of the prior", "lambda", "λ"));
  }

  private static Subplot plot(Table steps, String title, String column, String label) {
    double[] step = ComplexColumn.numbers(steps, "step");
    double[] values =
        Arrays.stream(steps.doubles(column)).map(v -> v > 0 ? v : Double.NaN).toArray();
    double[] length = steps.doubles("length");
    double[] shortened = new double[step.length];
    Arrays.setAll(shortened, row -> length[row] < 1 ? values[row] : Double.NaN);
    int last = (int) PlotAxis.finite(step).getMax();
    List<PlotSeries> traces = new ArrayList<>();
    if (column.equals("reduced_misfit")) {
      traces.add(
          new PlotSeries(
              "", Canvas.MUTED, Style.DASHES, new double[] {0.5, last + 0.5}, new double[] {1, 1}));
    }
    traces.add(PlotSeries.sorted("", PlotSeries.colour(0), Style.LINE_AND_DOTS, step, values));
    traces.add(new PlotSeries("", PlotSeries.colour(1), Style.RINGS, step, shortened));
    return new Plot(
        title,
        PlotAxis.counting("step", 1, last),
        PlotAxis.fitting(label, Plot.all(traces, PlotSeries::y)),
        traces,
        Plot.NARROW);
  }
}
