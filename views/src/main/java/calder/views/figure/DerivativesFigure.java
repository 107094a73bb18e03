package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.util.Optional;

/** The fit if its measurements are at hand, or else the derivatives themselves. */
public final class DerivativesFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.DERIVATIVES;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Optional<Dataset> measurements = dataset.input(Datasets.MEASUREMENTS);
    if (measurements.isPresent() && measurements.get().table().rows() > 0) {
      return ProbePlots.measurements(measurements.get().table(), dataset.side(Datasets.FIT));
    }
    return new Figure(
        "The derivatives of I at ε = 0.", FourierFigure.parts(dataset.table(), "", "I⁽ᵖ⁾(0)"));
  }
}
