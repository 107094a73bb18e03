package calder.stages;

import calder.engine.stage.Input;
import calder.engine.stage.Stage;
import calder.engine.stage.StageException;
import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Variant;
import java.util.List;
import java.util.Set;

/**
 * A stage type that is a {@link Declaration} and a {@code compute}. It passes the failures of
 * {@code numerics} on to the user.
 */
public abstract class BuiltInStage<P extends Record> implements Stage<P> {
  private final Declaration<P> declared;

  protected BuiltInStage(Declaration<P> declared) {
    this.declared = declared;
  }

  @Override
  public final String type() {
    return declared.type();
  }

  @Override
  public final int version() {
    return declared.version();
  }

  @Override
  public final String description() {
    return declared.description();
  }

  @Override
  public final Class<P> parameters() {
    return declared.parameters();
  }

  @Override
  public final List<Input> inputs() {
    return inputSets().get(0);
  }

  @Override
  public final List<List<Input>> inputSets() {
    return declared.inputSets().isEmpty() ? List.of(List.of()) : declared.inputSets();
  }

  @Override
  public final List<Input> optionalInputs() {
    return declared.optionalInputs();
  }

  @Override
  public final Set<Variant> variants() {
    return declared.variants();
  }

  @Override
  public final Schema output() {
    return declared.output();
  }

  @Override
  public boolean heavy(P parameters) {
    return declared.heavy();
  }

  @Override
  public RuntimeException explain(RuntimeException failure) {
    if (failure instanceof InvalidProblemException) {
      return new InputException(String.valueOf(failure.getMessage()));
    }
    if (failure instanceof NumericalException) {
      return new StageException(String.valueOf(failure.getMessage()));
    }
    return failure;
  }
}
