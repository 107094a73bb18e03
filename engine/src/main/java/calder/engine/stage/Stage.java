package calder.engine.stage;

import calder.schemas.Schema;
import calder.schemas.Variant;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A type of stage: a pure function from parameters and input tables to a table.
 *
 * <p>The same parameters and inputs must give the same bits on any thread, process or machine.
 * Types are found by {@link java.util.ServiceLoader}, and all are constructed at every start, so
 * only {@link #compute} should load anything large.
 *
 * @param <P> the record of parameters, each component marked with {@link Param}. Validation,
 *     defaults, the cache key, the reference and the JSON Schema all come from it.
 */
public interface Stage<P extends Record> {
  /** The name that YAML gives as {@code type}: lower-case words joined by hyphens. */
  String type();

  /** Part of the cache key. Raise it whenever the output for some input changes. */
  int version();

  /** One or two sentences for the reference. */
  String description();

  Class<P> parameters();

  /**
   * The tables that it reads. Each is wired to the stage of the same name unless told otherwise.
   */
  List<Input> inputs();

  /**
   * The sets of inputs that it can work from, starting with {@link #inputs}. A pipeline uses the
   * first set that has every input named under {@code inputs} and whose stages all exist. Only that
   * set enters the key, and {@link Context#inputNames} tells which it is.
   */
  default List<List<Input>> inputSets() {
    return List.of(inputs());
  }

  /**
   * The inputs that it also reads, with any set, where the pipeline has a stage of that name or
   * names one under {@code inputs}. One that is absent stays out of the key and of {@link
   * Context#inputNames}.
   */
  default List<Input> optionalInputs() {
    return List.of();
  }

  /** The variants that it reads rightly. The engine refuses an input in any other. */
  default Set<Variant> variants() {
    return Set.of();
  }

  /** The schema of the table that it makes. It may also make that dataset in a variant. */
  Schema output();

  /** The schema of the table that it makes, for a type whose parameters decide that. */
  default Schema output(P parameters) {
    return output();
  }

  /** Whether a pipeline may give it inputs beyond {@link #inputs}, under any name. */
  default boolean takesAnyInputs() {
    return false;
  }

  /**
   * The metadata that its table is certain to have, as far as that is known before any stage runs.
   * A type that can already tell that it will refuse an input throws here, which spares the user
   * the work of the stages before it.
   *
   * @param inputs what was foreseen of each input, by its name
   * @throws ParameterException as {@link #compute} would
   */
  default Map<String, String> foresee(P parameters, Function<String, Map<String, String>> inputs) {
    return Map.of();
  }

  /**
   * The files that it may read beyond its {@link InputFile} parameters.
   *
   * @param hasher hashes a file, once for the whole pipeline
   */
  default List<FoundFile> findFiles(P parameters, Function<Path, InputFile> hasher) {
    return List.of();
  }

  /** Whether it takes seconds, so that several of them are worth a Beam job. */
  default boolean heavy(P parameters) {
    return false;
  }

  /**
   * Computes the output.
   *
   * @throws calder.schemas.InputException if an input is wrong; see {@link ParameterException} and
   *     {@link RowException} for those that the engine adds a place to
   * @throws StageException if no trustworthy result was reached
   */
  Output compute(P parameters, Context context);

  /** Turns a failure of a library that the stage calls into one of those of {@link #compute}. */
  default RuntimeException explain(RuntimeException failure) {
    return failure;
  }

  /** Where in the user's file a row of the output came from, such as {@code data.csv:12}. */
  default Optional<String> locate(P parameters, int row) {
    return Optional.empty();
  }
}
