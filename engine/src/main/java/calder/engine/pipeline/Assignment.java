package calder.engine.pipeline;

import calder.engine.parameter.Shapes;
import calder.engine.yaml.Node;
import calder.engine.yaml.Node.Mapping;
import calder.engine.yaml.Node.Member;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import calder.schemas.Suggestion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A value for {@code stage.parameter}, from {@code --set}, a case or a sweep. The target may also
 * be a whole stage, or go deeper, as in {@code forward.eps.count}.
 */
record Assignment(String target, Place place, Node value) {
  /** Parses the argument of {@code --set}. */
  static Assignment parse(String argument) {
    Place place = Place.argument("--set " + argument);
    int equals = argument.indexOf('=');
    if (equals <= 0) {
      throw place.error("write it as stage.parameter=VALUE.");
    }
    String value = argument.substring(equals + 1);
    if (value.isBlank()) {
      throw place.error("the value is missing. To go back to the default, write null.");
    }
    return new Assignment(
        argument.substring(0, equals).strip(), place, YamlReader.parse(value, place));
  }

  /** Whether the value has a part that is {@code path}, such as {@code inversion.lambda}. */
  boolean reaches(String path) {
    return value instanceof Mapping parts
        && parts.members().values().stream()
            .map(part -> new Assignment(target + "." + part.name(), place, part.value()))
            .anyMatch(part -> part.target.equals(path) || part.reaches(path));
  }

  /** Whether the target is a part of {@code path}. */
  boolean isWithin(String path) {
    return target.startsWith(path + ".");
  }

  /** The value under the name that it has within {@code path}. */
  Member within(String path) {
    return new Member(target.substring(path.length() + 1), place, value);
  }

  /** Whether this leaves nothing of an earlier assignment. */
  boolean supersedes(Assignment earlier) {
    return reaches(earlier.target)
        || (!merges() && (earlier.target.equals(target) || earlier.isWithin(target)));
  }

  /** A mapping merges into a stage, and replaces a parameter. */
  private boolean merges() {
    return value instanceof Mapping && target.indexOf('.') < 0;
  }

  /** The assignments with one for each target, as the keys of a mapping must be. */
  static List<Assignment> joined(List<Assignment> assignments) {
    Map<String, Assignment> byTarget = new LinkedHashMap<>();
    assignments.forEach(one -> byTarget.merge(one.target, one, Assignment::then));
    return List.copyOf(byTarget.values());
  }

  private Assignment then(Assignment later) {
    return merges() && later.merges()
        ? new Assignment(
            target, later.place, Document.merge((Mapping) value, (Mapping) later.value))
        : later;
  }

  /** Applies stages, then types, then parameters, then their parts: each may discard the next. */
  static Mapping applyAll(List<Assignment> assignments, Mapping stages, Catalog catalog) {
    List<Assignment> ordered = new ArrayList<>(assignments);
    ordered.sort(Comparator.comparingInt(assignment -> assignment.rank(stages)));
    Mapping result = stages;
    for (Assignment assignment : ordered) {
      result = assignment.applyTo(result, catalog);
    }
    return result;
  }

  private int rank(Mapping stages) {
    if (isWholeStage(stages)) {
      return 0;
    }
    return target.endsWith("." + Document.TYPE) ? 1 : 1 + target.split("\\.", -1).length;
  }

  private boolean isWholeStage(Mapping stages) {
    return stages.members().containsKey(target) || merges();
  }

  private Mapping applyTo(Mapping stages, Catalog catalog) {
    if (isWholeStage(stages)) {
      return Document.mergeStage(stages, new Member(target, place, value));
    }
    Member stage = stage(stages).orElseThrow(() -> unknownStage(stages));
    Mapping old = (Mapping) stage.value();
    List<String> path = List.of(target.substring(stage.name().length() + 1).split("\\.", -1));
    Mapping changed = set(old, path);
    if (!Document.type(changed).equals(Document.type(old))) {
      // What both types take stays, so that a sweep over types compares like with like.
      List<String> kept = new ArrayList<>(List.of(Document.TYPE, Document.INPUTS));
      for (Catalog.Kind kind : catalog.all()) {
        if (Document.type(changed).equals(Optional.of(kind.stage().type()))) {
          kept.addAll(Shapes.of(kind.stage().parameters()).names());
        }
      }
      for (String name : old.members().keySet()) {
        changed = kept.contains(name) ? changed : changed.without(name);
      }
      changed = new Mapping(place, changed.members());
    }
    return stages.with(new Member(stage.name(), stage.place(), changed));
  }

  /** The stage with the longest name that starts the target, since a name may hold dots. */
  private Optional<Member> stage(Mapping stages) {
    return stages.members().values().stream()
        .filter(stage -> isWithin(stage.name()))
        .max(Comparator.comparingInt(stage -> stage.name().length()));
  }

  private RuntimeException unknownStage(Mapping stages) {
    int dot = target.indexOf('.');
    String name = dot < 0 ? target : target.substring(0, dot);
    Set<String> known = stages.members().keySet();
    String advice = " Write stage.parameter, with one of " + String.join(", ", known) + ".";
    return place.error("there is no stage \"" + name + "\"." + Suggestion.of(name, known, advice));
  }

  private Mapping set(Mapping mapping, List<String> path) {
    String name = path.get(0);
    if (path.size() == 1) {
      return mapping.with(new Member(name, place, value));
    }
    Node inner = mapping.get(name).orElse(Mapping.empty(place));
    if (!(inner instanceof Mapping parts)) {
      throw place.error(name + " is " + inner.describe() + " and has no parts. Set it as a whole.");
    }
    return mapping.with(new Member(name, place, set(parts, path.subList(1, path.size()))));
  }
}
