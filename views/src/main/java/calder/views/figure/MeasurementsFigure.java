package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;

/** I(ε), with the fit of a later stage if there is one. */
public final class MeasurementsFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.MEASUREMENTS;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    return ProbePlots.measurements(
        dataset.table(),
        dataset.consumers(Datasets.DERIVATIVES).findFirst().flatMap(d -> d.side(Datasets.FIT)));
  }
}
