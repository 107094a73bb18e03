package calder.cli.command;

import calder.cache.Json;
import calder.cli.audit.Ancestor;
import calder.cli.audit.Comparison;
import calder.cli.audit.Subject;
import calder.cli.audit.Subjects;
import calder.cli.audit.Workspace;
import calder.cli.terminal.Columns;
import calder.cli.terminal.Terminal;
import calder.cli.terminal.Words;
import calder.engine.run.Change;
import calder.schemas.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    customSynopsis = {
      "calder diff [OPTIONS] FILE [OTHER] STAGE",
      "       calder diff [OPTIONS] KEY KEY"
    },
    description = {
      "Compare two results: their parameters, and their values on matching rows.",
      "--set applies to the second side. A cache key or a Parquet file can be either side."
    })
final class DiffCommand extends Subcommand {
  /** A parameter that differs, in the stage itself or in one behind it. */
  private record StageChange(String stage, Change change) {}

  @Parameters(arity = "2..3", paramLabel = "FILE", hidden = true)
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--set-first",
      paramLabel = "STAGE.PARAM=VALUE",
      description = "As --set, for the first side. Repeatable.")
  List<String> firstSets = new ArrayList<>();

  @Override
  int run(Terminal terminal) {
    String last = arguments.get(arguments.size() - 1);
    boolean twoResults = arguments.size() == 2 && Subjects.isDirect(arguments.get(0));
    if (twoResults && !Subjects.isDirect(last)) {
      throw new InputException(
          last
              + " is neither a cache key nor a Parquet file. After a pipeline, name its stage too.");
    }
    String other = twoResults ? last : arguments.get(arguments.size() - 2);
    try (Workspace workspace = workspace()) {
      Subject first =
          new Subjects(workspace, terminal, "--set-first")
              .find(List.of(arguments.get(0), last), firstSets);
      Subject second = new Subjects(workspace, terminal, "--set").find(List.of(other, last), sets);
      List<StageChange> changes = new ArrayList<>();
      if (hasLineage(first) && hasLineage(second)) {
        addChanges(Ancestor.of(first), Ancestor.of(second), new HashSet<>(), changes);
      }
      Comparison comparison = Comparison.of(first.table(), second.table());
      if (json) {
        terminal.print(toJson(changes, comparison));
      } else {
        terminal.print(text(changes, comparison));
      }
    }
    return 0;
  }

  private static boolean hasLineage(Subject subject) {
    return subject instanceof Subject.Cached
        || (subject instanceof Subject.Copied copy && copy.provenance().isPresent());
  }

  private static void addChanges(
      Ancestor first, Ancestor second, Set<List<Ancestor>> seen, List<StageChange> changes) {
    if (!seen.add(List.of(first, second))) {
      return;
    }
    first
        .inputs()
        .forEach(
            (name, input) -> {
              Ancestor other = second.inputs().get(name);
              if (other != null) {
                addChanges(input, other, seen, changes);
              }
            });
    if (first.provenance().isPresent() && second.provenance().isPresent()) {
      Change.between(first.provenance().get().recipe(), second.provenance().get().recipe())
          .forEach(change -> changes.add(new StageChange(second.name(), change)));
    } else if (!first.link().digest().equals(second.link().digest())) {
      Json before = Json.of(Words.key(first.link().digest()));
      Json after = Json.of(Words.key(second.link().digest()));
      changes.add(new StageChange(second.name(), new Change("digest", before, after)));
    }
  }

  private static String text(List<StageChange> changes, Comparison comparison) {
    List<String> lines = new ArrayList<>();
    changes.forEach(change -> lines.add(change.stage() + ": " + change.change()));
    if (changes.isEmpty()) {
      lines.add("No parameter differs.");
    }
    lines.add(
        "\n%s matched %s; %s only in the first, %s only in the second."
            .formatted(
                Words.count(comparison.matched(), "row", "rows"),
                comparison.keys().isEmpty()
                    ? "by position"
                    : "on " + String.join(", ", comparison.keys()),
                comparison.onlyFirst(),
                comparison.onlySecond()));
    if (!comparison.unshared().isEmpty()) {
      lines.add("Columns of one side only: " + String.join(", ", comparison.unshared()) + ".");
    }
    if (comparison.isEqual()) {
      lines.add("The tables are identical.");
    }
    if (comparison.matched() > 0 && !comparison.columns().isEmpty()) {
      Columns columns = new Columns().add("column", "rows that differ", "max", "rms");
      for (Comparison.Difference column : comparison.columns()) {
        columns.add(
            column.name(),
            String.valueOf(column.differing()),
            Words.number(column.max()),
            Words.number(column.rms()));
      }
      lines.add("\n" + columns);
    }
    return String.join("\n", lines);
  }

  private static Json toJson(List<StageChange> changes, Comparison comparison) {
    return Json.Obj.EMPTY
        .with("identical", comparison.isEqual())
        .with(
            "parameters",
            Json.array(
                changes,
                change ->
                    Json.Obj.EMPTY
                        .with("stage", change.stage())
                        .with("name", change.change().name())
                        .with("first", change.change().before())
                        .with("second", change.change().after())))
        .with("keys", Json.array(comparison.keys(), Json::of))
        .with("matched", comparison.matched())
        .with("only_first", comparison.onlyFirst())
        .with("only_second", comparison.onlySecond())
        .with("unshared_columns", Json.array(comparison.unshared(), Json::of))
        .with(
            "columns",
            Json.array(
                comparison.columns(),
                column ->
                    Json.Obj.EMPTY
                        .with("name", column.name())
                        .with("differing", column.differing())
                        .with("max", column.max())
                        .with("rms", column.rms())));
  }
}
