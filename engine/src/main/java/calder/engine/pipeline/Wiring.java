package calder.engine.pipeline;

import calder.engine.stage.Input;
import calder.engine.stage.Stage;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.schemas.Suggestion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ways to feed a stage: each of its type's sets of inputs that has all the inputs which the
 * user names.
 *
 * @param name the stage's name
 * @param yaml the stage as it was written
 */
record Wiring(String name, Node.Mapping yaml, Stage<?> stage) {
  /** The stage that feeds each input, for each possible set, in the order of preference. */
  List<Map<String, String>> candidates() {
    Map<String, String> named = named();
    List<Map<String, String>> candidates = new ArrayList<>();
    for (List<Input> set : stage.inputSets()) {
      Map<String, String> wires = new LinkedHashMap<>();
      set.forEach(input -> wires.put(input.name(), input.name()));
      optional().filter(named::containsKey).forEach(input -> wires.put(input, input));
      if (stage.takesAnyInputs() || wires.keySet().containsAll(named.keySet())) {
        wires.putAll(named);
        candidates.add(Collections.unmodifiableMap(wires));
      }
    }
    if (candidates.isEmpty()) {
      throw given()
          .place()
          .error(
              "%s cannot read %s together.%s Remove an input that it inherits with null."
                  .formatted(name, String.join(" and ", named.keySet()), choices()));
    }
    return candidates;
  }

  private Stream<String> optional() {
    return stage.optionalInputs().stream().map(Input::name);
  }

  /** A candidate with those optional inputs too that have their names among some. */
  Map<String, String> withOptional(Map<String, String> candidate, Set<String> present) {
    Map<String, String> wires = new LinkedHashMap<>(candidate);
    optional().filter(present::contains).forEach(input -> wires.putIfAbsent(input, input));
    return Collections.unmodifiableMap(wires);
  }

  /**
   * The first candidate whose sources all exist. Failing that the nearest, so that the error names
   * what the user most likely left out.
   */
  Map<String, String> among(Set<String> stages) {
    return Collections.min(
        candidates(),
        Comparator.comparingLong(
            wires ->
                wires.values().stream()
                    .filter(source -> source.equals(name) || !stages.contains(source))
                    .count()));
  }

  /** The inputs that the user wired, with their sources. */
  Map<String, String> named() {
    List<String> known =
        Stream.concat(stage.inputSets().stream().flatMap(List::stream).map(Input::name), optional())
            .distinct()
            .toList();
    Map<String, String> named = new LinkedHashMap<>();
    for (Node.Member input : given().members().values()) {
      if (!known.contains(input.name()) && !stage.takesAnyInputs()) {
        String advice = Suggestion.of(input.name(), known, " It takes " + sets() + ".");
        throw input.place().error(name + " has no input \"" + input.name() + "\"." + advice);
      }
      if (!input.value().isNull()) {
        named.put(input.name(), input.value().asText("an input", "the name of a stage"));
      }
    }
    return named;
  }

  /** A sentence for errors that lists the sets, if there are several. */
  String choices() {
    return stage.inputSets().size() == 1
        ? ""
        : " The type " + stage.type() + " reads " + sets() + ".";
  }

  private String sets() {
    return stage.inputSets().stream()
        .map(set -> set.stream().map(Input::name).collect(Collectors.joining(", ")))
        .map(names -> names.isEmpty() ? "none" : names)
        .collect(Collectors.joining("; or "));
  }

  /** Where an input is wired: under "inputs", or else by the stage as a whole. */
  Place placeOf(String input) {
    return given().get(input).map(Node::place).orElse(yaml.place());
  }

  /** The {@code inputs} mapping. The list {@code [a, b]} is short for {@code {a: a, b: b}}. */
  private Node.Mapping given() {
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
}
