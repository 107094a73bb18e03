package calder.cli.command;

import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.engine.yaml.Home;
import calder.schemas.InputException;
import calder.views.audit.Workspace;
import calder.views.figure.Gallery;
import calder.views.terminal.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A command, with the options that all of them take. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand {
  @Option(
      names = "--set",
      paramLabel = "STAGE.PARAM=VALUE",
      order = 1,
      description = "Override a parameter; VALUE is YAML. Repeatable.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--case",
      paramLabel = "NAME",
      order = 1,
      description = "Take only this one of the pipeline's cases. Repeatable.")
  List<String> cases = new ArrayList<>();

  @Option(
      names = "--cache",
      paramLabel = "DIR",
      order = 2,
      description = "The cache. Default: $CALDER_CACHE, or else .calder here.")
  @Nullable Path cache;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      order = 3,
      description = "Load stage types and figures from a jar. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(names = "--json", order = 4, description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 5,
      description = "Show this help.")
  boolean help;

  /** Returns the exit status. */
  abstract int run(Terminal terminal);

  /** The arguments of {@code --set}, and the one that {@code --case} stands for. */
  List<String> sets() {
    List<String> sets = new ArrayList<>(assignments);
    if (!cases.isEmpty()) {
      sets.add(Study.picking(cases));
    }
    return sets;
  }

  /** The cache and the stage types that the options name. Nothing is created. */
  Workspace workspace() {
    return new Workspace(cacheDirectory(), plugins);
  }

  /** The built-in figures and those of the plugins. */
  Gallery gallery() {
    return new Gallery(Catalog.load(plugins).all().stream().map(Catalog.Kind::stage));
  }

  Path cacheDirectory() {
    if (cache != null) {
      if (cache.toString().isEmpty()) {
        throw new InputException("--cache is empty. Name a directory.");
      }
      return cache;
    }
    String fromEnvironment = System.getenv("CALDER_CACHE");
    return Home.expand(
        fromEnvironment == null || fromEnvironment.isEmpty() ? ".calder" : fromEnvironment);
  }
}
