package calder.cli.command;

import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.engine.run.Listener;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.views.study.PointSet;
import calder.views.study.Scores;
import calder.views.terminal.Columns;
import calder.views.terminal.Progress;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the user sees of a run: a line per stage as it ends, then the figures and the failures. */
final class RunDisplay implements Listener {
  private final Terminal terminal;
  private final Progress progress;
  private final boolean json;
  private final boolean single;
  private int nameWidth;
  private int typeWidth;

  RunDisplay(Study experiment, Terminal terminal, boolean json) {
    this.terminal = terminal;
    this.progress = new Progress(terminal, System::nanoTime);
    this.json = json;
    this.single = experiment.points().size() == 1;
    for (Step<?> step : experiment.points().get(0).steps()) {
      nameWidth = Math.max(nameWidth, step.name().length());
      typeWidth = Math.max(typeWidth, step.type().length());
    }
  }

  @Override
  public void notice(String message) {
    terminal.note(message);
  }

  @Override
  public void progress(String activity, int done, int total) {
    progress.update(activity, done, total);
  }

  @Override
  public void step(String stage, String words) {
    progress.step(stage, words);
  }

  @Override
  public void settled(Outcome outcome) {
    if (single && outcome instanceof Outcome.Done done) {
      if (!json) {
        terminal.print(line(done));
      }
      RunMessages.warnings(done).distinct().forEach(this::warn);
    }
  }

  private void warn(String warning) {
    terminal.note("warning: " + warning);
  }

  void finish(Result result) {
    progress.end();
    if (!single) {
      RunMessages.warnings(result).forEach((text, place) -> warn(PointSet.placed(text, place)));
    }
    if (json) {
      terminal.print(RunJson.of(result));
    } else if (single) {
      Columns figures = new Columns();
      Json.Obj values = SweepTable.figures(result.points().get(0));
      for (Map.Entry<String, Json> figure : values.members().entrySet()) {
        figures.add(figure.getKey(), Words.value(figure.getValue()));
      }
      if (!values.members().isEmpty()) {
        terminal.print("\n" + figures);
      }
    } else {
      terminal.print(counts(result).toString());
      printTables(SweepTable.of(result));
    }
    RunMessages.errors(result)
        .forEach(
            (message, place) ->
                terminal.note(place.isEmpty() ? message : message + "\n  " + place));
  }

  private String line(Outcome.Done done) {
    Manifest manifest = done.entry().manifest();
    return String.join(
            "  ",
            Columns.pad(done.step().name(), nameWidth),
            Columns.pad(done.step().type(), typeWidth),
            done.computed() ? "computed" : "cached  ",
            Columns.pad(Words.count(manifest.main().rows(), "row", "rows"), 12),
            Columns.pad(done.computed() ? Words.seconds(manifest.notes().seconds()) : "", 7),
            Words.key(done.entry().key()))
        .stripTrailing();
  }

  /** For each stage, how many distinct results were computed and how many were found. */
  private Columns counts(Result result) {
    Columns lines = new Columns();
    for (String stage : result.experiment().stages()) {
      Set<String> keys = new HashSet<>();
      Set<String> types = new LinkedHashSet<>();
      int computed = 0;
      int failed = 0;
      for (StudyPoint point : result.points()) {
        if (point.pipeline().has(stage)) {
          Outcome outcome = point.outcome(stage);
          types.add(outcome.step().type());
          outcome.result().ifPresent(entry -> keys.add(entry.key()));
          computed += outcome instanceof Outcome.Done done && done.computed() ? 1 : 0;
          failed += outcome instanceof Outcome.Failed ? 1 : 0;
        }
      }
      lines.add(
          stage,
          String.join(", ", types),
          computed + " computed",
          (keys.size() - computed) + " cached",
          failed == 0 ? "" : "failed at " + Words.count(failed, "point", "points"));
    }
    return lines;
  }

  /**
   * Every figure of several methods would not fit a terminal, so they are compared by the error.
   */
  private void printTables(SweepTable table) {
    Optional<Scores> several = Scores.of(table).filter(scores -> scores.methods().size() > 1);
    print(table, several.map(Scores::leadingFigures).orElse(table.figures()));
    table
        .overSeeds()
        .ifPresent(
            spread -> several.ifPresentOrElse(this::print, () -> print(spread, spread.figures())));
  }

  private void print(SweepTable table, List<String> figures) {
    List<String> names = new ArrayList<>(table.parameters());
    names.addAll(figures);
    Columns columns = new Columns().add(names);
    for (Json.Obj row : table.rows()) {
      columns.add(names.stream().map(name -> Words.value(row.get(name))).toList());
    }
    terminal.print("\n" + columns);
  }

  private void print(Scores scores) {
    Columns columns = new Columns();
    scores.summary(Words::value, BigDecimal::toString).forEach(columns::add);
    terminal.print("\n" + scores.metric() + ", median and range over seeds\n" + columns);
  }
}
