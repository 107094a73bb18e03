package calder.cli.command;

import calder.cache.Json;
import calder.schemas.InputException;
import calder.views.audit.Subject;
import calder.views.audit.Workspace;
import calder.views.terminal.Terminal;
import picocli.CommandLine.Command;

@Command(description = "Print the path of a stage's Parquet file.")
final class PathCommand extends SubjectCommand {
  @Override
  void run(Subject subject, Workspace workspace, Terminal terminal) {
    Json.Obj found = Json.Obj.EMPTY.with("name", subject.name());
    if (subject instanceof Subject.Cached cached) {
      found =
          found
              .with("key", cached.entry().key())
              .with("path", cached.entry().path(cached.tableName()).toString());
    } else if (subject instanceof Subject.Copied copy) {
      found = found.with("path", copy.file().toAbsolutePath().toString());
    } else {
      throw new InputException(
          "The table of a sweep has no file of its own. Pick one point with --set, or write the"
              + " table with `calder export FILE sweep -o sweep.parquet`.");
    }
    if (json) {
      terminal.print(found);
    } else {
      terminal.print(found.get("path").asText());
    }
  }
}
