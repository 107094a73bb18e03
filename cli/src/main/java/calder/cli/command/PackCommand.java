package calder.cli.command;

import calder.cache.Entry;
import calder.cache.Json;
import calder.cli.pack.Pack;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.schemas.InputException;
import calder.views.audit.Workspace;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Put a pipeline and all that it needs in one zip archive.",
      "It holds the files that the pipeline extends and reads, its plugins and the values of --set."
    })
final class PackCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The pipeline.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PATH",
      description = "The file to write. Default: the pipeline's name with .zip, here.")
  @Nullable Path output;

  @Option(
      names = {"--results", "--with-results"},
      description =
          "Add its results from the cache, so that it runs as cached where it is unpacked.")
  boolean withResults;

  @Override
  int run(Terminal terminal) {
    try (Workspace workspace = workspace()) {
      Result plan = workspace.plan(file, sets());
      Map<String, Entry> results = withResults ? results(plan, workspace, terminal) : Map.of();
      Pack pack = new Pack(plan.experiment(), results.values());
      List<Path> spared = new ArrayList<>(workspace.inputs());
      spared.addAll(pack.originals());
      Path archive =
          output != null
              ? output
              : Path.of(String.valueOf(file.getFileName()).replaceFirst("\\.\\w*$", "") + ".zip");
      OutputFile.write(archive, spared, pack::writeTo);
      pack.warnings().forEach(warning -> terminal.note("warning: " + warning));
      print(pack, archive, results.size(), terminal);
    }
    return 0;
  }

  /** By key. A sweep with a failed point can be packed, so one that is missing is no error. */
  private Map<String, Entry> results(Result plan, Workspace workspace, Terminal terminal) {
    List<Outcome> outcomes =
        plan.points().stream().flatMap(point -> point.outcomes().stream()).toList();
    Map<String, Entry> results = new LinkedHashMap<>();
    outcomes.forEach(
        outcome -> outcome.result().ifPresent(entry -> results.put(entry.key(), entry)));
    List<String> missing =
        outcomes.stream()
            .filter(outcome -> outcome.result().isEmpty())
            .map(outcome -> outcome.step().name())
            .distinct()
            .toList();
    String advice = " Compute with: " + workspace.runCommand(file, sets());
    if (results.isEmpty()) {
      throw new InputException("Nothing of " + file + " has been computed." + advice);
    }
    if (!missing.isEmpty()) {
      terminal.note(
          "warning: the archive lacks results of " + String.join(", ", missing) + "." + advice);
    }
    return results;
  }

  private void print(Pack pack, Path archive, int results, Terminal terminal) {
    if (json) {
      terminal.print(
          Json.Obj.EMPTY
              .with("path", archive.toAbsolutePath().toString())
              .with("pipeline", pack.pipeline().toString())
              .with("command", pack.command())
              .with("files", Json.array(pack.files(), path -> Json.of(path.toString())))
              .with("results", results));
      return;
    }
    terminal.print(archive.toString());
    terminal.note(
        "It holds %s and %s. Where it is unpacked, run: %s"
            .formatted(
                Words.count(pack.files().size(), "file", "files"),
                withResults
                    ? Words.count(results, "result", "results")
                    : "no results (see --results)",
                pack.command()));
  }
}
