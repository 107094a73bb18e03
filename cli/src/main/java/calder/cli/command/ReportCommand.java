package calder.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.Json;
import calder.cli.figure.Selection;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.schemas.InputException;
import calder.views.audit.Subjects;
import calder.views.audit.Workspace;
import calder.views.report.Report;
import calder.views.terminal.Terminal;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write one self-contained HTML page on what the cache has of a pipeline.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The pipeline.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The file to write. Default: report.html; - for standard output.")
  Path output = Path.of("report.html");

  @Option(names = "--slice", paramLabel = "PLANES", description = FigureOptions.SLICE_HELP)
  @Nullable String slice;

  @Override
  int run(Terminal terminal) {
    Selection selection = Selection.forReport(FigureOptions.planes(slice));
    try (Workspace workspace = workspace()) {
      Result result = workspace.audit(file, sets(), stage -> true);
      List<Outcome> outcomes =
          result.points().stream().flatMap(point -> point.outcomes().stream()).toList();
      long missing = outcomes.stream().filter(outcome -> outcome.result().isEmpty()).count();
      if (missing == outcomes.size()) {
        throw new InputException(
            "Nothing of %s has been computed. Compute it with: %s"
                .formatted(file, workspace.runCommand(file, sets())));
      }
      String page = Report.html(result, gallery(), selection);
      FigureOptions.requireAsked(selection, "this report");
      write(page, workspace, terminal);
      Subjects.noteEarlier(result, terminal);
      if (missing > 0) {
        terminal.note(
            "warning: the report lacks stages that have not been computed. Compute them with: "
                + workspace.runCommand(file, sets()));
      }
    }
    return 0;
  }

  private void write(String page, Workspace workspace, Terminal terminal) {
    if (output.toString().equals("-")) {
      terminal.print(page.stripTrailing());
      return;
    }
    OutputFile.write(output, workspace.inputs(), out -> out.write(page.getBytes(UTF_8)));
    if (json) {
      terminal.print(Json.Obj.EMPTY.with("path", output.toAbsolutePath().toString()));
    } else {
      terminal.print(output.toString());
    }
  }
}
