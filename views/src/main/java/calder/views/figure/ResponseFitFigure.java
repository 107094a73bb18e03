package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import java.util.Optional;

/** The side table of {@code response-fit}, over the readings that it was fitted to. */
public final class ResponseFitFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.RESPONSE_FIT;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Dataset responses = Captions.owner(dataset);
    Dataset readings =
        responses
            .input(Datasets.READINGS)
            .orElseThrow(
                () -> new InputException("The readings of this fit are not in the cache."));
    return PairPlots.of(readings.table(), Optional.of(responses), selection);
  }
}
