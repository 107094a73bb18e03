package calder.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks and prints a Markdown table. */
final class KernelTable {
  /** The kernels take turns, so that each meets the machine at its fastest as the peak does. */
  private static final int ROUNDS = 4;

  private KernelTable() {}

  public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
    CommandLineOptions given = new CommandLineOptions(arguments);
    Map<String, Double> best = new LinkedHashMap<>();
    List<RunResult> results = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      results.addAll(run(given, "Peak|DenseProduct|SeriesKernels", 5, 30));
    }
    results.addAll(run(given, "Factorization", 5, 12));
    results.addAll(run(given, "WholeForward", 0, 3));
    results.forEach(result -> best.merge(cells(result), gigaflops(result), Math::max));
    double peak = Collections.max(best.values());
    System.out.println("| Kernel | Domain | GFlop/s | Of the peak |\n|---|---|---|---|");
    best.forEach(
        (cells, rate) ->
            System.out.printf(
                Locale.ROOT, "| %s | %.1f | %.0f %% |%n", cells, rate, 100 * rate / peak));
  }

  private static Collection<RunResult> run(
      CommandLineOptions given, String classes, int warmUps, int iterations)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .parent(given)
                .include("\\.(" + classes + ")\\.")
                // The launcher's collector and pages.
                .jvmArgsPrepend("-XX:+UseSerialGC", "-XX:+UseTransparentHugePages")
                .warmupIterations(given.getWarmupIterations().orElse(warmUps))
                .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(200)))
                .measurementIterations(given.getMeasurementIterations().orElse(iterations))
                .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(50)))
                .timeUnit(TimeUnit.NANOSECONDS)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run();
  }

  /** The kernel and the domain, as two cells of the table. */
  private static String cells(RunResult result) {
    String name = result.getParams().getBenchmark();
    String domain = Objects.requireNonNullElse(result.getParams().getParam("domain"), "");
    return name.substring(name.lastIndexOf('.') + 1) + " | " + domain.toLowerCase(Locale.ROOT);
  }

  /** The best iteration, which other processes disturbed least. */
  private static double gigaflops(RunResult result) {
    return Objects.requireNonNull(result.getSecondaryResults().get("flops"))
        .getStatistics()
        .getMax();
  }
}
