package calder.cli.figure.kind;

import calder.cli.figure.Axis;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Plot;
import calder.cli.figure.Selection;
import calder.cli.figure.Trace;
import calder.cli.figure.Trace.Style;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.util.Arrays;
import java.util.List;

/** The singular values, which show how ill-posed the problem is. */
public final class SpectrumFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.SPECTRUM;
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
            Axis.fitting("index", index),
            Axis.fitting("σ", value),
            List.of(Trace.sorted("", Trace.colour(0), Style.LINE_AND_DOTS, index, value)),
            Plot.WIDE));
  }
}
