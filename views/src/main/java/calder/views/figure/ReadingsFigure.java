package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;

/** Readings without their linear term, with the fit of a later stage if there is one. */
public final class ReadingsFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.READINGS;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    return PairPlots.of(
        dataset.table(), dataset.consumers(Datasets.RESPONSES).findFirst(), selection);
  }
}
