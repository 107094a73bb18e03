package calder.engine.pipeline;

import calder.engine.yaml.Node;
import calder.engine.yaml.Node.Mapping;
import calder.engine.yaml.Node.Member;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The named variants of a pipeline. Each is a mapping of what {@code --set} would take.
 *
 * @param byName the cases in the order written
 */
record Cases(Mapping byName) {
  static final String KEY = "cases";

  private static final int LONGEST_NAME = 100;
  private static final int MOST = 1_000;

  /** With the value of a key {@code cases} merged in. Null drops them all. */
  Cases merged(Node given) {
    if (given.isNull()) {
      return new Cases(Mapping.empty(given.place()));
    }
    Cases cases = this;
    for (Member one : given.asMapping(KEY, "{fine: {grid.cells: 300}}").members().values()) {
      cases = cases.with(one);
    }
    return cases;
  }

  /** With one case added, or merged entry by entry into that of its name. Null removes it. */
  Cases with(Member change) {
    String name = change.name();
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)) {
      throw change
          .place()
          .error("a case's name has 1 to 100 characters, and no control characters.");
    }
    if (change.value().isNull()) {
      if (!names().contains(name)) {
        throw change
            .place()
            .error(
                "\"%s\" is empty, but there is no such case to remove.%s"
                    .formatted(
                        name,
                        Suggestion.of(
                            name, names(), " Write {} for a case that changes nothing.")));
      }
      return new Cases(byName.without(name));
    }
    if (names().size() == MOST && !names().contains(name)) {
      throw change.place().error("the cases pass the limit of 1,000.");
    }
    Mapping given = change.value().asMapping("the case \"" + name + "\"", "{grid.cells: 300}");
    Mapping merged = Mapping.empty(change.place());
    for (Assignment entry : Assignment.joined(under(name, entries(given)))) {
      merged = merged.with(new Member(entry.target(), entry.place(), entry.value()));
    }
    return new Cases(byName.with(new Member(name, change.place(), merged)));
  }

  /** Only the cases that a name, or a list of names, picks. They keep the order of the list. */
  Cases picked(Node choice, Path file) {
    List<Node> wanted = choice instanceof Node.Sequence list ? list.items() : List.of(choice);
    if (wanted.isEmpty()) {
      throw choice.place().error("name one case or more.");
    }
    Mapping picked = Mapping.empty(byName.place());
    for (Node one : wanted) {
      String name = one.asText("a case", "a name");
      Member found = byName.members().get(name);
      if (found == null) {
        String advice =
            isEmpty() ? " It has no cases." : " It has " + String.join(", ", names()) + ".";
        throw new InputException(
            "%s has no case \"%s\".%s".formatted(file, name, Suggestion.of(name, names(), advice)));
      }
      picked = picked.with(found);
    }
    return new Cases(picked);
  }

  boolean isEmpty() {
    return names().isEmpty();
  }

  Set<String> names() {
    return byName.members().keySet();
  }

  /** The entries of a case that some later assignments leave standing, and then those. */
  List<Assignment> under(String name, List<Assignment> later) {
    List<Assignment> all = new ArrayList<>();
    byName.get(name).ifPresent(own -> all.addAll(entries((Mapping) own)));
    all.removeIf(entry -> later.stream().anyMatch(other -> other.supersedes(entry)));
    all.addAll(later);
    return all;
  }

  /** An error that arose in one case, with the case's name and place added. */
  InputException blame(String name, InputException error) {
    Member one = byName.members().get(name);
    return one == null
        ? error
        : new InputException(
            "%s\n  in the case \"%s\" (%s)".formatted(error.getMessage(), name, one.place()));
  }

  private static List<Assignment> entries(Mapping mapping) {
    return mapping.members().values().stream()
        .map(entry -> new Assignment(entry.name(), entry.place(), entry.value()))
        .toList();
  }
}
