package calder.stages.measurement;

import calder.engine.stage.Input;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.NumericStage;
import java.util.List;

/** A stage that turns measurements into derivatives. */
interface DerivativeStage<P extends Record> extends NumericStage<P> {
  @Override
  default List<Input> inputs() {
    return List.of(Input.of(Datasets.MEASUREMENTS));
  }

  @Override
  default Schema output() {
    return Datasets.DERIVATIVES;
  }
}
