package calder.cli.command;

import calder.cli.reference.JsonSchema;
import calder.engine.pipeline.Catalog;
import calder.views.terminal.Terminal;
import picocli.CommandLine.Command;

@Command(description = "Print the JSON Schema of pipeline files, for editors.")
final class SchemaCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    terminal.print(JsonSchema.of(Catalog.load(plugins)));
    return 0;
  }
}
