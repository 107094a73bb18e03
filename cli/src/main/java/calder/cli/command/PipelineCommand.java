package calder.cli.command;

import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.schemas.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code plan} share, so that a plan is of the very run that would follow. */
abstract class PipelineCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The pipeline.")
  Path file = Path.of("");

  @Option(
      names = "--until",
      paramLabel = "STAGE",
      description = "Take only this stage and what it needs. Repeatable.")
  List<String> until = new ArrayList<>();

  @Option(
      names = "--force",
      paramLabel = "STAGE",
      description = "Compute this stage even if it is cached. Repeatable.")
  List<String> force = new ArrayList<>();

  Study experiment() {
    Study whole = Study.load(file, sets(), Catalog.load(plugins));
    Study experiment = until.isEmpty() ? whole : whole.until(until);
    for (String name : force) {
      whole.requireStage(name);
      if (!experiment.stages().contains(name)) {
        throw new InputException("--force " + name + " names a stage that --until leaves out.");
      }
    }
    return experiment;
  }
}
