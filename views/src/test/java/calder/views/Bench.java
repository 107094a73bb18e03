package calder.views;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Cache;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.engine.beam.DirectBackend;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.engine.run.Listener;
import calder.engine.run.Result;
import calder.engine.run.Runner;
import calder.engine.run.StudyPoint;
import calder.schemas.Table;
import calder.views.audit.Subject;
import calder.views.audit.Subjects;
import calder.views.audit.Workspace;
import calder.views.figure.Gallery;
import calder.views.figure.Images;
import calder.views.figure.SweepFigure;
import calder.views.geometry.Vtu;
import calder.views.report.Report;
import calder.views.study.Scores;
import calder.views.study.Wording;
import calder.views.terminal.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** A folder and a cache, in which the engine computes what a test then looks at. */
public final class Bench {
  public static final Gallery GALLERY = new Gallery(Stream.empty());

  private final Path folder;

  public Bench(Path folder) {
    this.folder = folder;
  }

  /** Writes a file in the folder, and returns its path. */
  public String write(String name, String content) {
    try {
      Files.createDirectories(folder);
      return Files.writeString(folder.resolve(name), content).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Computes a pipeline, which must succeed, and returns its first point. */
  public StudyPoint run(String file, String... sets) {
    return run(Study.load(Path.of(file), List.of(sets), Catalog.load(List.of())));
  }

  public StudyPoint run(Study study) {
    try (Cache cache = Cache.open(folder.resolve("cache"))) {
      Result result =
          new Runner(study, cache, Set.of(), new DirectBackend(1), new Listener() {}).run();
      assertThat(result.points()).flatMap(StudyPoint::failures).isEmpty();
      return result.points().get(0);
    }
  }

  /** Looks at the table that these words name: a pipeline and a stage, a key or a Parquet file. */
  public <T> T look(List<String> words, Function<Subject, T> view, String... sets) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    try (Workspace workspace = workspace()) {
      Subjects subjects =
          new Subjects(workspace, new Terminal(nowhere, nowhere, false, false), "--set");
      return view.apply(subjects.find(words, List.of(sets)));
    }
  }

  public Table table(String file, String stage, String... sets) {
    return look(List.of(file, stage), Subject::table, sets);
  }

  public Figure figure(List<String> words, Selection selection) {
    return look(
        words,
        subject ->
            subject instanceof Subject.Swept swept
                ? SweepFigure.of(Scores.of(swept.sweep()).orElseThrow(), Wording.asTheyAre())
                : GALLERY.figure(subject, selection));
  }

  public Figure figure(String... words) {
    return figure(List.of(words), whole());
  }

  public Drawing svg(String... words) {
    return Drawing.of(figure(words).svg());
  }

  /** Some stages for one figure, under their own names. */
  public Images images(String file, String... stages) {
    return new Images(
        List.of(stages),
        Stream.of(stages).map(stage -> look(List.of(file, stage), Dataset::of)).toList());
  }

  public Drawing vtu(String... words) {
    StringWriter text = new StringWriter();
    try {
      look(List.of(words), Vtu::of).write(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Drawing.of(text.toString());
  }

  public String report(String file, String... sets) {
    return report(file, Map.of(), sets);
  }

  public String report(String file, Map<Integer, Double> planes, String... sets) {
    try (Workspace workspace = workspace()) {
      Result result = workspace.audit(Path.of(file), List.of(sets), stage -> true);
      return Report.html(result, GALLERY, Selection.forReport(planes));
    }
  }

  /** The choice that leaves everything to the figure. */
  public static Selection whole() {
    return new Selection(Map.of(), Optional.empty(), OptionalInt.empty(), OptionalInt.empty());
  }

  private Workspace workspace() {
    return new Workspace(folder.resolve("cache"), List.of());
  }
}
