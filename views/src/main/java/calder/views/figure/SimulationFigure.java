package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.util.Optional;

/** Simulated readings without their linear term. */
public final class SimulationFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.SIMULATION;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    return PairPlots.of(dataset.table(), Optional.empty(), selection);
  }
}
