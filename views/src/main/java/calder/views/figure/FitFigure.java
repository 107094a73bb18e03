package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;

/** The side table of a derivatives stage, which is drawn as its stage is. */
public final class FitFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.FIT;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    return new DerivativesFigure().draw(Captions.owner(dataset), selection);
  }
}
