package calder.engine.pipeline;

import calder.cache.Json;
import calder.cache.Recipe;
import calder.engine.parameter.Arguments;
import calder.engine.parameter.Binder;
import calder.engine.stage.Input;
import calder.engine.stage.InputFile;
import calder.engine.stage.Stage;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A stage of a pipeline: a type with valid parameters, and the names of the stages that feed it.
 *
 * @param name the user's name for it
 * @param yaml what it was read from, for the places of errors
 * @param stage its type
 * @param plugin the SHA-256 of the jar that defines the type, or empty
 * @param arguments its parameters
 * @param wiring the name of the stage that feeds each input
 */
public record Step<P extends Record>(
    String name,
    Node.Mapping yaml,
    Stage<P> stage,
    String plugin,
    Arguments<P> arguments,
    Map<String, String> wiring) {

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
    return new Step<>(name, yaml, stage, plugin, arguments, wiring(name, yaml, stage));
  }

  private static Map<String, String> wiring(String name, Node.Mapping yaml, Stage<?> stage) {
    Map<String, String> wiring = new LinkedHashMap<>();
    for (Input input : stage.inputs()) {
      wiring.put(input.name(), input.name());
    }
    for (Node.Member given : givenInputs(name, yaml).members().values()) {
      if (!wiring.containsKey(given.name()) && !stage.takesAnyInputs()) {
        String known = wiring.isEmpty() ? "none" : String.join(", ", wiring.keySet());
        String advice = Suggestion.of(given.name(), wiring.keySet(), " It takes " + known + ".");
        throw given.place().error(name + " has no input \"" + given.name() + "\"." + advice);
      }
      if (!given.value().isNull()) {
        wiring.put(given.name(), given.value().asText("an input", "the name of a stage"));
      }
    }
    return Collections.unmodifiableMap(wiring);
  }

  /** The {@code inputs} mapping. The list {@code [a, b]} is short for {@code {a: a, b: b}}. */
  private static Node.Mapping givenInputs(String name, Node.Mapping yaml) {
    Node given = yaml.get(Document.INPUTS).orElse(Node.Mapping.empty(yaml.place()));
    if (given instanceof Node.Sequence list) {
      Node.Mapping same = Node.Mapping.empty(list.place());
      for (Node item : list.items()) {
        String source = item.asText("an input", "the name of a stage");
        same = same.with(new Node.Member(source, item.place(), item));
      }
      return same;
    }
    return given.asMapping(name + ".inputs", "{fourier: other}");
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
    return stage.inputs().stream()
        .filter(declared -> declared.name().equals(input))
        .map(Input::schema)
        .findFirst()
        .orElse(Schema.ANY);
  }

  /** Where an input is wired: under "inputs", or else by the stage as a whole. */
  Place placeOf(String input) {
    return givenInputs(name, yaml).get(input).map(Node::place).orElse(yaml.place());
  }

  /** What decides its result, given these inputs. */
  public Recipe recipe(Map<String, Recipe.Link> inputs) {
    return new Recipe(type(), stage.version(), plugin, arguments.canonical(), inputs);
  }

  /** The stage with nothing left to defaults or {@code extends}. */
  public Json.Obj resolved() {
    Map<String, Json> members = new LinkedHashMap<>();
    members.put(Document.TYPE, Json.of(type()));
    members.putAll(arguments.resolved().members());
    Map<String, String> explicit = new LinkedHashMap<>(wiring);
    for (Input input : stage.inputs()) {
      explicit.remove(input.name(), input.name());
    }
    if (!explicit.isEmpty()) {
      members.put(Document.INPUTS, Json.object(explicit, Json::of));
    }
    return new Json.Obj(members);
  }
}
