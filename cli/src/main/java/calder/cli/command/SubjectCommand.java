package calder.cli.command;

import calder.views.audit.Subject;
import calder.views.audit.Subjects;
import calder.views.audit.Workspace;
import calder.views.terminal.Terminal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A command on one table. */
abstract class SubjectCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "The pipeline; or alone, a cache key or a Parquet file.")
  String file = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "STAGE",
      description = "A stage, STAGE.SIDE for its side table, sweep, or sweep.seeds.")
  @Nullable String stage;

  abstract void run(Subject subject, Workspace workspace, Terminal terminal);

  Subject find(Subjects subjects) {
    return subjects.find(stage == null ? List.of(file) : List.of(file, stage), sets());
  }

  @Override
  final int run(Terminal terminal) {
    try (Workspace workspace = workspace()) {
      run(find(new Subjects(workspace, terminal, "--set")), workspace, terminal);
    }
    return 0;
  }
}
