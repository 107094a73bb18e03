package calder.cli.command;

import calder.cache.Json;
import calder.cli.reference.StageReference;
import calder.engine.pipeline.Catalog;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "List the stage types, or describe one.")
final class StagesCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "TYPE", description = "The type to describe.")
  @Nullable String type;

  @Option(names = "--markdown", description = "Print the whole reference as Markdown.")
  boolean markdown;

  @Override
  int run(Terminal terminal) {
    Catalog catalog = Catalog.load(plugins);
    if (type != null) {
      StageReference reference = new StageReference(catalog.get(type).stage());
      if (json) {
        terminal.print(reference.toJson());
      } else {
        terminal.print(reference.text());
      }
    } else if (json) {
      terminal.print(
          Json.Obj.EMPTY.with(
              "stages", Json.array(StageReference.all(catalog), StageReference::toJson)));
    } else if (markdown) {
      terminal.print(StageReference.page(catalog));
    } else {
      Columns lines = new Columns();
      for (StageReference reference : StageReference.all(catalog)) {
        lines.add(
            reference.stage().type(), reference.stage().description().split("(?<=\\.) ", 2)[0]);
      }
      terminal.print(lines + "\n\n`calder stages TYPE` gives the parameters, inputs and columns.");
    }
    return 0;
  }
}
