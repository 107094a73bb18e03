package calder.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.Json;
import calder.cli.figure.Figure;
import calder.engine.parameter.Shapes;
import calder.engine.run.SweepTable;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Home;
import calder.numerics.InvalidProblemException;
import calder.schemas.ArrowIpc;
import calder.schemas.Csv;
import calder.schemas.InputException;
import calder.schemas.Parquet;
import calder.schemas.Table;
import calder.schemas.export.Mat;
import calder.schemas.export.Npz;
import calder.schemas.source.Variable;
import calder.views.audit.JsonRows;
import calder.views.audit.Subject;
import calder.views.audit.Subjects;
import calder.views.audit.Workspace;
import calder.views.geometry.Vtu;
import calder.views.report.ColumnChoice;
import calder.views.report.Typeset;
import calder.views.study.Scores;
import calder.views.study.Wording;
import calder.views.terminal.Terminal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Write a stage's table or figure.")
final class ExportCommand extends SubjectCommand {
  private static final String FORMATS =
      "csv, parquet, arrow, npz, mat, latex, markdown, vtu, png, svg or pdf";

  enum Format {
    CSV(false),
    PARQUET(true),
    ARROW(true),
    NPZ(true),
    MAT(true),
    VTU(false),
    PNG(true),
    SVG(false),
    PDF(true),
    LATEX(false),
    MARKDOWN(false);

    final boolean binary;

    Format(boolean binary) {
      this.binary = binary;
    }

    String ending() {
      return this == LATEX ? ".tex" : this == MARKDOWN ? ".md" : "." + this;
    }

    @Override
    public String toString() {
      return Shapes.word(this);
    }
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "One of " + FORMATS + ". Default: by the ending of -o, or else csv.")
  @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The file to write. Default: standard output.")
  @Nullable Path output;

  @Option(
      names = "--columns",
      paramLabel = "A,B=LABEL",
      description = "The columns of the table, in this order, each renamed if it has a label.")
  @Nullable String columns;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "What a sweep's figure or typeset table compares. Default: the error.")
  @Nullable String metric;

  @Mixin FigureOptions options = new FigureOptions();

  @Override
  Subject find(Subjects subjects) {
    if (options.extent == null) {
      return super.find(subjects);
    }
    if (Subjects.isDirect(file)) {
      throw new InputException("--gallery needs a pipeline, and " + file + " is one result.");
    }
    return subjects.atEveryPoint(
        Home.expand(file), stage == null ? SweepTable.NAME : stage, sets());
  }

  @Override
  void run(Subject subject, Workspace workspace, Terminal terminal) {
    Format chosen = format == null ? formatOf(output) : format;
    requireEffect(subject, chosen);
    Subjects subjects = new Subjects(workspace, terminal, "--set");
    Supplier<Figure> figure =
        () -> options.draw(subject, gallery(), this::scores, other -> beside(other, subjects));
    if (output != null && !output.toString().equals("-")) {
      OutputFile.Content content = content(subject, chosen, figure);
      List<Path> spared = new ArrayList<>(workspace.inputs());
      spared.add(Home.expand(file));
      options.others.forEach(other -> spared.add(Home.expand(other)));
      OutputFile.write(output, spared, content);
      if (json) {
        terminal.print(
            Json.Obj.EMPTY
                .with("name", subject.name())
                .with("format", chosen.toString())
                .with("path", output.toAbsolutePath().toString()));
      }
    } else if (json && format == null) {
      JsonRows rows = new JsonRows(table(subject));
      List<Integer> all = IntStream.range(0, rows.count()).boxed().toList();
      terminal.print(
          Json.Obj.EMPTY.with("name", subject.name()).with("rows", Json.array(all, rows::get)));
    } else if (chosen.binary && terminal.outIsScreen()) {
      throw new InputException(
          chosen + " is not text. Name a file with -o, or redirect the output.");
    } else {
      try {
        content(subject, chosen, figure).writeTo(terminal.out());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void requireEffect(Subject subject, Format chosen) {
    boolean drawn = List.of(Format.PNG, Format.SVG, Format.PDF).contains(chosen);
    boolean typeset = chosen == Format.LATEX || chosen == Format.MARKDOWN;
    boolean worded = typeset && subject instanceof Subject.Swept;
    if (!drawn && (options.isAnyButLabels() || !(worded || options.labels.isEmpty()))) {
      throw new InputException(
          "The options for a figure have no effect on " + chosen + ". Choose png, svg or pdf.");
    }
    if (columns != null && (drawn || chosen == Format.VTU)) {
      throw new InputException("--columns has no effect on " + chosen + ". It is for tables.");
    }
    if (metric != null
        && !(subject instanceof Subject.Swept && (typeset || (drawn && options.extent == null)))) {
      throw new InputException(
          "--metric has no effect here. It is for a sweep's figure, and its table as latex or markdown.");
    }
  }

  private Scores scores(Subject.Swept swept) {
    SweepTable points = SweepTable.of(swept.result());
    return metric == null ? Scores.of(points).orElseThrow() : Scores.of(points, metric);
  }

  private Optional<ColumnChoice> choice() {
    return Optional.ofNullable(columns).map(ColumnChoice::parse);
  }

  private Table table(Subject subject) {
    return choice().map(chosen -> chosen.of(subject.table())).orElseGet(subject::table);
  }

  /** The table that a {@code --with} names. Another pipeline is taken as it is written. */
  private Subject beside(String other, Subjects subjects) {
    int colon = other.lastIndexOf(':');
    if (colon > 0 && Files.isRegularFile(Home.expand(other.substring(0, colon)))) {
      return subjects.find(
          List.of(other.substring(0, colon), other.substring(colon + 1)), List.of());
    }
    if (stage != null && other.contains("=")) {
      List<String> changed = Stream.concat(sets().stream(), Stream.of(other)).toList();
      return subjects.find(List.of(file, stage), changed);
    }
    if (colon > 0 && other.substring(0, colon).matches(".*\\.ya?ml")) {
      throw new InputException(
          "--with " + other + ": there is no file " + other.substring(0, colon) + ".");
    }
    return subjects.find(stage == null ? List.of(other) : List.of(file, other), sets());
  }

  private static Format formatOf(@Nullable Path output) {
    String name = String.valueOf(output).toLowerCase(Locale.ROOT);
    for (Format known : Format.values()) {
      if (name.endsWith(known.ending())) {
        return known;
      }
    }
    if (name.matches(".*\\.(eps|jpe?g|tiff?|html|json|xlsx?|tsv|npy|h5|vtk|msh|feather|gz|zip)")) {
      throw new InputException(
          "The ending of %s names no format of Calder's. Choose %s, by the ending or with --format."
              .formatted(output, FORMATS));
    }
    return Format.CSV;
  }

  private OutputFile.Content content(Subject subject, Format format, Supplier<Figure> figure) {
    try {
      return prepare(subject, format, figure);
    } catch (InvalidProblemException e) {
      throw new InputException(subject.name() + " cannot be drawn: " + e.getMessage());
    }
  }

  private static OutputFile.Content bytes(byte[] bytes) {
    return out -> out.write(bytes);
  }

  private static OutputFile.Content arrays(Table table, Format format) {
    List<Variable> images = ImageArrays.of(table);
    return format == Format.NPZ
        ? out -> Npz.write(table, images, out)
        : out -> Mat.write(table, images, out);
  }

  private static OutputFile.Content vtu(Vtu grid) {
    return out -> grid.write(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
  }

  private OutputFile.Content prepare(Subject subject, Format format, Supplier<Figure> figure) {
    return switch (format) {
      case CSV -> out -> Csv.write(table(subject), new OutputStreamWriter(out, UTF_8));
      case ARROW -> out -> ArrowIpc.write(table(subject), out);
      case NPZ, MAT -> arrays(table(subject), format);
      case PARQUET -> parquet(subject);
      case VTU -> vtu(Vtu.of(subject));
      case PNG -> bytes(figure.get().png());
      case SVG -> bytes(figure.get().svg().getBytes(UTF_8));
      case PDF -> bytes(figure.get().pdf());
      case LATEX -> typeset(subject, Typeset.LATEX);
      case MARKDOWN -> typeset(subject, Typeset.MARKDOWN);
    };
  }

  private OutputFile.Content typeset(Subject subject, Typeset style) {
    Wording names = new Wording(options.labels);
    String text =
        subject instanceof Subject.Swept swept
            ? style.of(scores(swept), swept.sweep(), choice(), names)
            : style.of(subject.table(), choice());
    names.requireAllUsed();
    return bytes(text.getBytes(UTF_8));
  }

  /** Of a whole table, the stored bytes where there are any, so that the provenance goes along. */
  private OutputFile.Content parquet(Subject subject) {
    if (columns == null && subject instanceof Subject.Cached cached) {
      return out -> out.write(cached.entry().bytes(cached.tableName()));
    }
    if (columns == null && subject instanceof Subject.Copied copy) {
      return out -> out.write(InputFile.of(copy.file()).bytes());
    }
    return out -> Parquet.write(table(subject), out, Map.of());
  }
}
