package calder.stages;

import calder.engine.stage.Input;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * All that is constant about a built-in stage type. {@link calder.engine.stage.Stage} says what
 * each part means.
 *
 * @param heavy whether it takes seconds whatever its parameters are
 */
public record Declaration<P extends Record>(
    String type,
    int version,
    Class<P> parameters,
    Schema output,
    String description,
    List<List<Input>> inputSets,
    List<Input> optionalInputs,
    Set<Variant> variants,
    boolean heavy) {

  /** A light type that reads nothing. */
  public static <P extends Record> Declaration<P> of(
      String type, int version, Class<P> parameters, Schema output, String description) {
    return new Declaration<>(
        type, version, parameters, output, description, List.of(), List.of(), Set.of(), false);
  }

  /** Adds a set of inputs that it can work from, each named after its dataset. */
  public Declaration<P> reads(Schema... datasets) {
    return reads(Arrays.stream(datasets).map(Input::of).toArray(Input[]::new));
  }

  /** Adds a set of inputs that it can work from. */
  public Declaration<P> reads(Input... inputs) {
    List<List<Input>> sets = new ArrayList<>(inputSets);
    sets.add(List.of(inputs));
    return new Declaration<>(
        type,
        version,
        parameters,
        output,
        description,
        List.copyOf(sets),
        optionalInputs,
        variants,
        heavy);
  }

  /** Adds the optional input {@code equation}, which {@code Equations.read} reads. */
  public Declaration<P> readsEquation() {
    List<Input> optional = List.of(Input.of(Datasets.EQUATION));
    return new Declaration<>(
        type, version, parameters, output, description, inputSets, optional, variants, heavy);
  }

  /** Names the variants of its inputs that it reads rightly. */
  public Declaration<P> accepts(Variant... accepted) {
    return new Declaration<>(
        type,
        version,
        parameters,
        output,
        description,
        inputSets,
        optionalInputs,
        Set.of(accepted),
        heavy);
  }

  public Declaration<P> alwaysHeavy() {
    return new Declaration<>(
        type, version, parameters, output, description, inputSets, optionalInputs, variants, true);
  }
}
