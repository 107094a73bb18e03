package calder.cli.command;

import calder.views.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Print the completion script. Load it with: source <(calder completion)")
final class CompletionCommand extends Subcommand {
  enum Shell {
    BASH,
    ZSH
  }

  @Parameters(arity = "0..1", paramLabel = "bash|zsh", description = "One script serves both.")
  Shell shell = Shell.BASH;

  @Override
  int run(Terminal terminal) {
    terminal.print(AutoComplete.bash("calder", Commands.tree()));
    return 0;
  }
}
