package calder.cli.command;

import calder.cache.Release;
import calder.engine.yaml.Home;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import calder.views.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that a command line names, and runs it. */
public final class Commands {
  private static final List<String> NAMES =
      List.of(
          "run",
          "plan",
          "show",
          "export",
          "report",
          "pack",
          "path",
          "lineage",
          "diff",
          "cache",
          "stages",
          "init",
          "schema",
          "completion");
  private static final List<String> CACHE_NAMES = List.of("ls", "verify", "gc");
  private static final Set<String> OPTIONS_WITH_VALUE =
      Set.of("--cache", "--set", "--case", "--plugin");

  /** As a lambda it would keep all of picocli's converters out of the launcher's archive. */
  private static final class PathConverter implements CommandLine.ITypeConverter<Path> {
    @Override
    public Path convert(String text) {
      return Home.expand(text);
    }
  }

  private Commands() {}

  /** Returns the exit status. Wrong arguments are an InputException. */
  public static int execute(List<String> arguments, Terminal terminal) {
    List<String> rest = new ArrayList<>(arguments);
    String name = takeWord(rest);
    if (name.equals("help")) {
      rest.add("--help");
      name = takeWord(rest);
    }
    if (name.isEmpty()) {
      if (rest.contains("--version") || rest.contains("-V")) {
        terminal.print("calder " + Release.VERSION);
        return 0;
      }
      return usage(tree(), rest, terminal);
    }
    requireKnown(name, NAMES, "calder");
    if (name.equals("cache")) {
      String second = takeWord(rest);
      if (second.isEmpty()) {
        return usage(cacheTree().setCommandName("calder cache"), rest, terminal);
      }
      requireKnown(second, CACHE_NAMES, "calder cache");
      name = name + " " + second;
    }
    // Only this command is given to picocli: reading the annotations of all would slow every start.
    return run(name, rest, terminal);
  }

  /** Every command, for the help and for completion. */
  static CommandLine tree() {
    CommandLine root =
        group(
            "calder",
            "Recovers the potential q in -Δu + q u^p = 0 from boundary measurements.",
            "Start with `calder init`, or see `calder COMMAND --help`.");
    root.getCommandSpec()
        .addOption(
            CommandLine.Model.OptionSpec.builder("-V", "--version")
                .description("Print the version.")
                .build());
    for (String name : NAMES) {
      root.addSubcommand(name, name.equals("cache") ? cacheTree() : new CommandLine(create(name)));
    }
    return root;
  }

  private static CommandLine cacheTree() {
    CommandLine cache = group("cache", "List, verify or clean the cache.");
    CACHE_NAMES.forEach(name -> cache.addSubcommand(name, create("cache " + name)));
    return cache;
  }

  private static CommandLine group(String name, String... description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description);
    spec.addOption(
        CommandLine.Model.OptionSpec.builder("-h", "--help")
            .description("Show this help.")
            .build());
    return new CommandLine(spec);
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "plan" -> new PlanCommand();
      case "show" -> new ShowCommand();
      case "export" -> new ExportCommand();
      case "report" -> new ReportCommand();
      case "pack" -> new PackCommand();
      case "path" -> new PathCommand();
      case "lineage" -> new LineageCommand();
      case "diff" -> new DiffCommand();
      case "cache ls" -> new CacheListCommand();
      case "cache verify" -> new CacheVerifyCommand();
      case "cache gc" -> new CacheCleanCommand();
      case "stages" -> new StagesCommand();
      case "init" -> new InitCommand();
      case "schema" -> new SchemaCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int run(String name, List<String> arguments, Terminal terminal) {
    Subcommand command = create(name);
    CommandLine line =
        new CommandLine(command)
            .setCommandName("calder " + name)
            .registerConverter(Path.class, new PathConverter())
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setOverwrittenOptionsAllowed(true)
            .setCaseInsensitiveEnumValuesAllowed(true);
    if (asksForHelp(arguments)) {
      return usage(line, arguments, terminal);
    }
    try {
      line.parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException e) {
      String advice = " See `calder " + name + " --help`.";
      if (e instanceof UnmatchedArgumentException unmatched) {
        String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
        advice = Suggestion.of(word, line.getCommandSpec().optionsMap().keySet()) + advice;
      }
      throw new InputException(e.getMessage() + "." + advice);
    }
    return command.run(terminal);
  }

  private static int usage(CommandLine group, List<String> arguments, Terminal terminal) {
    String usage = group.getUsageMessage(Ansi.OFF).stripTrailing();
    if (!asksForHelp(arguments)) {
      throw new InputException("Name a command.\n" + usage);
    }
    terminal.print(usage);
    return 0;
  }

  /** It is answered whatever else is wrong with the arguments. */
  private static boolean asksForHelp(List<String> arguments) {
    return arguments.stream()
        .takeWhile(word -> !word.equals("--"))
        .anyMatch(Set.of("--help", "-h")::contains);
  }

  private static void requireKnown(String name, List<String> known, String group) {
    if (!known.contains(name)) {
      throw new InputException(
          "%s has no command \"%s\".%s It has %s."
              .formatted(group, name, Suggestion.of(name, known), String.join(", ", known)));
    }
  }

  /** Removes the first argument that is no option, so that options may precede the command. */
  private static String takeWord(List<String> arguments) {
    int index = 0;
    while (index < arguments.size() && arguments.get(index).startsWith("-")) {
      index += OPTIONS_WITH_VALUE.contains(arguments.get(index)) ? 2 : 1;
    }
    return index < arguments.size() ? arguments.remove(index) : "";
  }
}
