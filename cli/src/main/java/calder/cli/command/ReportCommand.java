package calder.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.Json;
import calder.cli.audit.Workspace;
import calder.cli.terminal.Terminal;
import calder.engine.run.Result;
import calder.schemas.InputException;
import java.nio.file.Path;
import java.util.List;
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
      description = "The file to write. Default: report.html.")
  Path output = Path.of("report.html");

  @Override
  int run(Terminal terminal) {
    try (Workspace workspace = workspace()) {
      Result result = workspace.plan(file, sets);
      if (result.points().stream()
          .flatMap(point -> point.outcomes().stream())
          .allMatch(outcome -> outcome.result().isEmpty())) {
        throw new InputException(
            "Nothing of %s has been computed. Compute it with: %s"
                .formatted(file, workspace.runCommand(file, sets)));
      }
      String yaml = result.experiment().resolvedYaml();
      String page = "<!doctype html><pre>" + yaml.replace("&", "&amp;").replace("<", "&lt;");
      List<Path> spared = List.of(file, workspace.cache().root().resolve("entries"));
      OutputFile.write(output, spared, out -> out.write(page.getBytes(UTF_8)));
    }
    if (json) {
      terminal.print(Json.Obj.EMPTY.with("path", output.toAbsolutePath().toString()));
    } else {
      terminal.print(output.toString());
    }
    return 0;
  }
}
