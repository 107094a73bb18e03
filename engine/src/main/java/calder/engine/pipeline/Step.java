package calder.engine.pipeline;

import calder.cache.Json;
import calder.cache.Recipe;
import calder.engine.parameter.Arguments;
import calder.engine.parameter.Binder;
import calder.engine.stage.FoundFile;
import calder.engine.stage.Input;
import calder.engine.stage.InputFile;
import calder.engine.stage.Stage;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.schemas.InputException;
import calder.schemas.Schema;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A stage of a pipeline: a type with valid parameters, and the names of the stages that feed it.
 *
 * @param name the user's name for it
 * @param yaml what it was read from, for the places of errors
 * @param stage its type
 * @param plugin the SHA-256 of the jar that defines the type, or empty
 * @param arguments its parameters
 * @param found the files that it may read beyond those parameters
 * @param wiring the name of the stage that feeds each input
 */
public record Step<P extends Record>(
    String name,
    Node.Mapping yaml,
    Stage<P> stage,
    String plugin,
    Arguments<P> arguments,
    List<FoundFile> found,
    Map<String, String> wiring) {
  /** The member of a recipe's parameters that holds the found files. No parameter has a space. */
  public static final String FOUND = "found files";

  /** Validates the YAML of one stage, apart from whether its sources exist and fit. */
  public static Step<?> of(
      String name, Node.Mapping yaml, Catalog catalog, Function<Path, InputFile> hasher) {
    Node type =
        yaml.get(Document.TYPE).orElseThrow(() -> yaml.place().error(name + " needs a type."));
    String typeName = type.asText(Document.TYPE, "the name of a stage type");
    Catalog.Kind kind;
    try {
      kind = catalog.get(typeName);
    } catch (InputException e) {
      throw type.place().error(String.valueOf(e.getMessage()));
    }
    return bind(name, yaml, kind.stage(), kind.plugin(), hasher);
  }

  private static <P extends Record> Step<P> bind(
      String name,
      Node.Mapping yaml,
      Stage<P> stage,
      String plugin,
      Function<Path, InputFile> hasher) {
    Node.Member misspelt = yaml.members().get("input");
    if (misspelt != null) {
      throw misspelt.place().error(name + " has no parameter \"input\". Did you mean \"inputs\"?");
    }
    Node.Mapping parameters = yaml.without(Document.TYPE).without(Document.INPUTS);
    Arguments<P> arguments =
        Binder.bind(stage.parameters(), parameters, name, hasher, stage::explain);
    Map<String, String> wiring = new Wiring(name, yaml, stage).candidates().get(0);
    return new Step<>(
        name, yaml, stage, plugin, arguments, stage.findFiles(arguments.value(), hasher), wiring);
  }

  /** The step with the set of inputs that it uses in a pipeline of these stages. */
  Step<P> among(Set<String> stages) {
    Set<String> others = new HashSet<>(stages);
    others.remove(name);
    Map<String, String> wires = ways().withOptional(ways().among(stages), others);
    return new Step<>(name, yaml, stage, plugin, arguments, found, wires);
  }

  /** The step with the one set of inputs that has these names. */
  public Step<P> reading(Set<String> inputs) {
    return ways().candidates().stream()
        .map(wires -> ways().withOptional(wires, inputs))
        .filter(wires -> wires.keySet().equals(inputs))
        .findFirst()
        .map(wires -> new Step<>(name, yaml, stage, plugin, arguments, found, wires))
        .orElse(this);
  }

  Wiring ways() {
    return new Wiring(name, yaml, stage);
  }

  /** The set of its type's inputs that it uses, and then the optional ones that it has. */
  public List<Input> inputs() {
    List<Input> chosen =
        stage.inputSets().stream()
            .filter(set -> set.stream().allMatch(input -> wiring.containsKey(input.name())))
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    return Stream.concat(chosen.stream(), stage.optionalInputs().stream())
        .filter(input -> wiring.containsKey(input.name()))
        .toList();
  }

  public String type() {
    return stage.type();
  }

  /** The schema of its table. */
  public Schema output() {
    return stage.output(arguments.value());
  }

  public boolean isHeavy() {
    return stage.heavy(arguments.value());
  }

  /** Where in the user's file a row of its table came from, if it read one. */
  public Optional<String> locate(int row) {
    return stage.locate(arguments.value(), row);
  }

  /** What an input must be. */
  Schema needs(String input) {
    return inputs().stream()
        .filter(declared -> declared.name().equals(input))
        .map(Input::schema)
        .findFirst()
        .orElse(Schema.ANY);
  }

  /** Where an input is wired: under "inputs", or else by the stage as a whole. */
  Place placeOf(String input) {
    return ways().placeOf(input);
  }

  /** What decides its result, given these inputs. */
  public Recipe recipe(Map<String, Recipe.Link> inputs) {
    Json.Obj files = Json.Obj.EMPTY;
    for (FoundFile one : found) {
      files = files.with(one.name(), Recipe.file(one.file().digest()));
    }
    Json.Obj parameters = arguments.canonical();
    return new Recipe(
        type(),
        stage.version(),
        plugin,
        found.isEmpty() ? parameters : parameters.with(FOUND, files),
        inputs);
  }

  /** Every file whose content is in its key. */
  public List<InputFile> files() {
    return Stream.concat(arguments.files().stream(), found.stream().map(FoundFile::file)).toList();
  }

  /** The stage with nothing left to defaults or {@code extends}. */
  public Json.Obj resolved() {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put(Document.TYPE, Json.of(type()));
    members.putAll(arguments.resolved().members());
    Map<String, String> explicit = ways().named();
    // Naming an input of another set may be what chose that set.
    if (inputs().equals(stage.inputs())) {
      stage.inputs().forEach(input -> explicit.remove(input.name(), input.name()));
    }
    if (!explicit.isEmpty()) {
      members.put(Document.INPUTS, Json.object(explicit, Json::of));
    }
    return new Json.Obj(members);
  }
}
