package calder.cli;

import calder.cache.CacheException;
import calder.cli.command.Commands;
import calder.engine.beam.WithoutOptionRegistrars;
import calder.engine.stage.StageException;
import calder.engine.task.Failure;
import calder.schemas.InputException;
import calder.views.terminal.Terminal;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The {@code calder} command. It exits 0 on success, 1 if work failed, and 2 on wrong input. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // No option is a date or a database, whose converters picocli would load by reflection.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    // It would search every jar for Groovy.
    System.setProperty("picocli.disable.closures", "true");
    if (!String.join(" ", arguments).contains("--flink-master")) {
      Thread.currentThread()
          .setContextClassLoader(new WithoutOptionRegistrars(Main.class.getClassLoader()));
    }
    if (arguments.length > 0 && arguments[0].equals(Session.OPTION)) {
      System.exit(Session.serve());
    }
    Terminal terminal = Terminal.ofProcess();
    String scratch = System.getProperty("calder.warm-up");
    System.exit(
        scratch == null
            ? execute(List.of(arguments), terminal)
            : warmUp(arguments[0], scratch, terminal));
  }

  /** Loads the classes that the usual commands need, for the launcher to archive. */
  private static int warmUp(String pipeline, String cache, Terminal terminal) {
    int status = 0;
    for (List<String> command :
        List.of(
            List.of("run", pipeline, "--threads=2"),
            List.of("run", pipeline, "--json"),
            List.of("plan", pipeline, "--set=inversion.lambda=1"),
            List.of("show", pipeline, "inversion"),
            List.of("export", pipeline, "metrics"),
            List.of("report", pipeline, "--output=" + cache + "/report.html"))) {
      List<String> arguments = new ArrayList<>(command);
      arguments.add("--cache=" + cache);
      status = Math.max(status, execute(arguments, terminal));
    }
    return status;
  }

  /** Runs a command line, and returns its exit status. */
  static int execute(List<String> arguments, Terminal terminal) {
    try {
      int status = Commands.execute(arguments, terminal);
      terminal.flush();
      return status;
    } catch (InputException e) {
      terminal.note(String.valueOf(e.getMessage()));
      return 2;
    } catch (CacheException | StageException e) {
      terminal.note(String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      String cause = e.getCause() == null ? "" : CacheException.describe(e.getCause());
      terminal.note("Cannot read or write: " + cause);
    } catch (OutOfMemoryError e) {
      terminal.note("The command stopped: " + Failure.outOfMemory());
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      terminal.note("The command stopped: " + Failure.bug(e));
    }
    return 1;
  }
}
