package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import java.util.Arrays;
import java.util.List;

/** The singular values, which show how ill-posed the problem is. */
public final class SpectrumFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.SPECTRUM;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Regularization", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    double[] index = Arrays.stream(dataset.table().longs("index")).asDoubleStream().toArray();
    double[] value =
        Arrays.stream(dataset.table().doubles("value")).map(v -> v > 0 ? v : Double.NaN).toArray();
    boolean survey = dataset.input(Datasets.SURVEY).isPresent();
    return new Figure(
        "The singular values σ of " + (survey ? "the survey's operator." : "the Fourier matrix E."),
        new Plot(
            "Singular values of " + (survey ? "the survey" : "E"),
            PlotAxis.fitting("index", index),
            PlotAxis.fitting("σ", value),
            List.of(PlotSeries.sorted("", PlotSeries.colour(0), Style.LINE_AND_DOTS, index, value)),
            Plot.WIDE));
  }
}
