package calder.engine.pipeline;

import calder.engine.yaml.Node;
import calder.schemas.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A pipeline file with its {@code --set}s sorted out, before any stage is bound.
 *
 * @param cases the file's cases as the {@code --set}s leave them
 * @param sweep the file's sweep as the {@code --set}s leave it
 * @param fixed those that hold at every point
 */
record Draft(Document document, Cases cases, Node.Mapping sweep, List<Assignment> fixed) {
  private static final String SWEEP = "sweep";

  static Draft read(Path file, List<String> sets) {
    Document document = Document.read(file);
    Cases cases = document.cases();
    Node.Mapping sweep = document.sweep();
    List<Assignment> fixed = new ArrayList<>();
    Optional<Node> choice = Optional.empty();
    boolean sweepIsStage = document.stages().members().containsKey(SWEEP);
    boolean casesIsStage = document.stages().members().containsKey(Cases.KEY);
    for (String text : sets) {
      Assignment set = Assignment.parse(text);
      if (picksCases(set)) {
        choice = Optional.of(set.value());
      } else if (!casesIsStage && set.target().equals(Cases.KEY)) {
        cases = new Cases(Node.Mapping.empty(set.place())).merged(set.value());
      } else if (!casesIsStage && set.isWithin(Cases.KEY)) {
        cases = cases.with(set.within(Cases.KEY));
      } else if (!sweepIsStage && set.target().equals(SWEEP)) {
        sweep =
            set.value().isNull()
                ? Node.Mapping.empty(set.place())
                : set.value().asMapping(SWEEP, "{inversion.lambda: [1e-9, 1e-8]}");
      } else if (!sweepIsStage && set.isWithin(SWEEP)) {
        Node.Member axis = set.within(SWEEP);
        sweep =
            set.value().isNull()
                ? Document.remove(sweep, axis, "swept parameter")
                : sweep.with(axis);
      } else if (sweep.members().containsKey(set.target())) {
        Node only = new Node.Sequence(set.place(), List.of(set.value()));
        sweep = sweep.with(new Node.Member(set.target(), set.place(), only));
      } else {
        fixed.add(set);
      }
    }
    for (Assignment set : fixed) {
      for (String axis : sweep.members().keySet()) {
        if (set.reaches(axis)) {
          throw set.place()
              .error("%s is swept. Fix it with a --set %s=VALUE of its own.".formatted(axis, axis));
        }
      }
    }
    return new Draft(
        document, choice.isPresent() ? cases.picked(choice.get(), file) : cases, sweep, fixed);
  }

  /** A mapping or null would be the value of a stage of that name. */
  private static boolean picksCases(Assignment set) {
    return set.target().equals(Study.CASE)
        && !set.value().isNull()
        && !(set.value() instanceof Node.Mapping);
  }

  /**
   * What holds at every point of a case: its entries, and then the {@code --set}s. An argument has
   * the last word, also one that sweeps. Between a case and a file's sweep neither has.
   */
  List<Assignment> fixedIn(String name) {
    List<Assignment> all = cases.under(name, fixed);
    for (Node.Member axis : sweep.members().values()) {
      all.removeIf(entry -> axis.place().isArgument() && entry.target().equals(axis.name()));
    }
    try {
      all.forEach(this::requireNotSwept);
    } catch (InputException e) {
      throw cases.blame(name, e);
    }
    return all;
  }

  private void requireNotSwept(Assignment entry) {
    if (!document.stages().members().containsKey(SWEEP)
        && (entry.target().equals(SWEEP) || entry.isWithin(SWEEP))) {
      throw entry.place().error("a case cannot change the sweep: all cases run at all its points.");
    }
    for (Node.Member axis : sweep.members().values()) {
      if (entry.target().equals(axis.name()) || entry.reaches(axis.name())) {
        throw entry
            .place()
            .error(
                "%s is swept (%s), so this value would be ignored. Remove one of the two."
                    .formatted(axis.name(), axis.place()));
      }
      if (!entry.place().isArgument() && sets(axis, entry.target())) {
        throw entry
            .place()
            .error(
                "the sweep of %s (%s) sets %s too, so its value would be ignored. Remove one of the two."
                    .formatted(axis.name(), axis.place(), entry.target()));
      }
    }
  }

  /** Whether a swept stage or mapping has a value with this part. */
  private static boolean sets(Node.Member axis, String part) {
    return axis.value() instanceof Node.Sequence values
        && values.items().stream()
            .anyMatch(value -> new Assignment(axis.name(), axis.place(), value).reaches(part));
  }
}
