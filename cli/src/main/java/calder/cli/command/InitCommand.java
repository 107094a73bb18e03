package calder.cli.command;

import calder.cache.Json;
import calder.schemas.InputException;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Write a commented pipeline to start from.")
final class InitCommand extends Subcommand {
  private static final String USUAL_NAME = "pipeline.yaml";

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The file, which must be new; - for standard output. Default: pipeline.yaml.")
  Path file = Path.of(USUAL_NAME);

  @Override
  int run(Terminal terminal) {
    if (file.toString().equals("-")) {
      try {
        writeStarter(terminal.out());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return 0;
    }
    Path target = Files.isDirectory(file) ? file.resolve(USUAL_NAME) : file;
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(target + " exists already. Name another file: calder init FILE");
    }
    OutputFile.write(target, List.of(), InitCommand::writeStarter);
    if (json) {
      terminal.print(Json.Obj.EMPTY.with("path", target.toAbsolutePath().toString()));
    } else {
      terminal.print(
          "Wrote " + target + ". Run it with: calder run " + Words.argument(target.toString()));
    }
    return 0;
  }

  private static void writeStarter(OutputStream out) throws IOException {
    try (InputStream in = InitCommand.class.getResourceAsStream("starter.yaml")) {
      Objects.requireNonNull(in).transferTo(out);
    }
  }
}
