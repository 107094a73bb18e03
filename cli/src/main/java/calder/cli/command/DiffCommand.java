package calder.cli.command;

import calder.cache.Json;
import calder.engine.pipeline.Study;
import calder.engine.run.Change;
import calder.engine.yaml.Home;
import calder.schemas.InputException;
import calder.views.audit.Ancestor;
import calder.views.audit.Subject;
import calder.views.audit.Subjects;
import calder.views.audit.TableComparison;
import calder.views.audit.Workspace;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.nio.file.Files;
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
      "       calder diff [OPTIONS] FILE STAGE KEY",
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
    List<List<String>> sides = sides();
    try (Workspace workspace = workspace()) {
      Subject first =
          find(new Subjects(workspace, terminal, "--set-first"), sides.get(0), firstSets());
      Subject second = find(new Subjects(workspace, terminal, "--set"), sides.get(1), sets());
      List<StageChange> changes = new ArrayList<>();
      boolean traced = first.hasLineage() && second.hasLineage();
      if (traced) {
        addChanges(Ancestor.of(first), Ancestor.of(second), new HashSet<>(), changes);
      }
      TableComparison comparison = TableComparison.of(first.table(), second.table());
      if (json) {
        terminal.print(toJson(changes, comparison));
      } else {
        terminal.print(text(traced, changes, comparison));
      }
    }
    return 0;
  }

  /** Two sides from one file are of one case, unless --set-first picks another. */
  private List<String> firstSets() {
    List<String> sets = new ArrayList<>(firstSets);
    if (!cases.isEmpty()
        && (arguments.size() == 2 || !Files.isRegularFile(Home.expand(arguments.get(1))))) {
      sets.add(0, Study.picking(cases));
    }
    return sets;
  }

  /** The arguments that name each side: a result alone, or a pipeline and a stage. */
  private List<List<String>> sides() {
    String first = arguments.get(0);
    String second = arguments.get(1);
    if (arguments.size() == 2) {
      return Subjects.isDirect(first)
          ? List.of(List.of(first), List.of(second))
          : List.of(arguments, arguments);
    }
    String third = arguments.get(2);
    // A stage may be named like a key, as "decade" is, so FILE OTHER STAGE has the first say.
    boolean endsInResult =
        Subjects.isDirect(third)
            && !Subjects.isDirect(first)
            && !Files.isRegularFile(Home.expand(second));
    return endsInResult
        ? List.of(List.of(first, second), List.of(third))
        : List.of(List.of(first, third), List.of(second, third));
  }

  /** Other commands take FILE KEY for the key. Here that would compare a result with itself. */
  private static Subject find(Subjects subjects, List<String> side, List<String> sets) {
    Subject subject = subjects.find(side, sets);
    if (!Subjects.isDirect(side.get(0))
        && (subject instanceof Subject.Keyed || subject instanceof Subject.Copied)) {
      throw new InputException(
          "%s has no stage \"%s\". To compare a stage with that result, write FILE STAGE %2$s."
              .formatted(side.get(0), side.get(1)));
    }
    return subject;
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

  private static String text(
      boolean traced, List<StageChange> changes, TableComparison comparison) {
    List<String> lines = new ArrayList<>();
    changes.forEach(change -> lines.add(change.stage() + ": " + change.change()));
    if (changes.isEmpty()) {
      lines.add(
          traced
              ? "No parameter differs."
              : "Parameters are not compared, since one side has no lineage.");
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
      for (TableComparison.ColumnDifference column : comparison.columns()) {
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

  private static Json toJson(List<StageChange> changes, TableComparison comparison) {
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
