package calder.stages;

import calder.engine.stage.Stage;
import calder.engine.stage.StageException;
import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.schemas.InputException;

/** A stage that calls {@code numerics}, whose failures it passes on to the user. */
public interface NumericStage<P extends Record> extends Stage<P> {
  @Override
  default RuntimeException explain(RuntimeException failure) {
    if (failure instanceof InvalidProblemException) {
      return new InputException(String.valueOf(failure.getMessage()));
    }
    if (failure instanceof NumericalException) {
      return new StageException(String.valueOf(failure.getMessage()));
    }
    return failure;
  }
}
