package calder.cli.command;

import calder.cache.Cache;
import calder.cache.Collector;
import calder.cache.Json;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Study;
import calder.engine.run.Planner;
import calder.schemas.InputException;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Remove results from the cache.",
      "With pipelines alone, all that they do not need goes. With a limit, only what breaks it goes,"
          + " and never what the pipelines need. Damaged entries and leftovers go in any case."
    })
final class CacheCleanCommand extends Subcommand {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?) ?([a-z]*)");
  private static final Map<String, Double> SECONDS =
      Map.of("s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0, "w", 604_800.0);
  private static final Map<String, Double> BYTES =
      Map.ofEntries(
          Map.entry("", 1.0),
          Map.entry("b", 1.0),
          Map.entry("k", 1e3),
          Map.entry("kb", 1e3),
          Map.entry("kib", 0x1p10),
          Map.entry("m", 1e6),
          Map.entry("mb", 1e6),
          Map.entry("mib", 0x1p20),
          Map.entry("g", 1e9),
          Map.entry("gb", 1e9),
          Map.entry("gib", 0x1p30),
          Map.entry("t", 1e12),
          Map.entry("tb", 1e12),
          Map.entry("tib", 0x1p40));

  @Parameters(paramLabel = "FILE", description = "Pipelines whose results stay.")
  List<Path> files = new ArrayList<>();

  @Option(names = "--keep", paramLabel = "FILE", description = "The same as a FILE. Repeatable.")
  List<Path> kept = new ArrayList<>();

  @Option(
      names = "--older-than",
      paramLabel = "AGE",
      description = "Remove what no run has used for this long: 90s, 30m, 12h, 7d or 4w.")
  @Nullable String olderThan;

  @Option(
      names = "--max-size",
      paramLabel = "SIZE",
      description = "Remove the least recently used until the cache fits: 500MB or 2GB.")
  @Nullable String maxSize;

  @Option(names = "--dry-run", description = "Only say what would go.")
  boolean dryRun;

  @Override
  int run(Terminal terminal) {
    List<Pipeline> pipelines = pipelines();
    Instant usedBefore = pipelines.isEmpty() || maxSize != null ? Instant.MIN : Instant.MAX;
    if (olderThan != null) {
      double seconds = quantity("--older-than", olderThan, SECONDS, "12h or 7d");
      usedBefore = Instant.now().minusMillis((long) (1e3 * seconds));
    }
    long maxBytes =
        maxSize == null
            ? Long.MAX_VALUE
            : (long) quantity("--max-size", maxSize, BYTES, "500MB or 2GB");
    Collector.Policy policy =
        new Collector.Policy(
            entries -> Planner.neededKeys(pipelines, entries), usedBefore, maxBytes);
    try (Cache store = Cache.openExisting(cacheDirectory())) {
      print(Collector.collect(store, policy, dryRun), terminal);
    }
    if (pipelines.isEmpty() && olderThan == null && maxSize == null) {
      terminal.note("To remove sound results, name pipelines to keep, --older-than or --max-size.");
    }
    return 0;
  }

  /** Every point of every file whose results stay. */
  private List<Pipeline> pipelines() {
    return Stream.concat(files.stream(), kept.stream())
        .flatMap(file -> Study.load(file, sets(), Catalog.load(plugins)).points().stream())
        .toList();
  }

  private static double quantity(
      String option, String text, Map<String, Double> units, String example) {
    if (text.equals("0")) {
      return 0;
    }
    Matcher parts = QUANTITY.matcher(text.toLowerCase(Locale.ROOT));
    Double unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new InputException(
          "%s must be a number with a unit, such as %s, not \"%s\"."
              .formatted(option, example, text));
    }
    return unit * Double.parseDouble(parts.group(1));
  }

  private void print(Collector.Result result, Terminal terminal) {
    long freed = result.removed().stream().mapToLong(Collector.Item::bytes).sum();
    if (json) {
      terminal.print(
          Json.Obj.EMPTY
              .with("dry_run", dryRun)
              .with("removed", Json.array(result.removed(), CacheCleanCommand::toJson))
              .with("spared", Json.array(result.spared(), CacheCleanCommand::toJson))
              .with("freed_bytes", freed)
              .with("remaining_bytes", result.remainingBytes()));
      return;
    }
    Columns lines = new Columns();
    result.removed().forEach(item -> lines.add(line(dryRun ? "would remove" : "removed", item)));
    result.spared().forEach(item -> lines.add(line("left", item)));
    terminal.print(
        (lines
                + "\n%s %s, %s; %s left."
                    .formatted(
                        dryRun ? "Would remove" : "Removed",
                        Words.count(result.removed().size(), "entry", "entries"),
                        Words.bytes(freed),
                        Words.bytes(result.remainingBytes())))
            .strip());
  }

  private static List<String> line(String verb, Collector.Item item) {
    return List.of(
        verb,
        Words.key(item.slot().key()),
        item.slot().type(),
        Words.bytes(item.bytes()),
        item.reason());
  }

  private static Json toJson(Collector.Item item) {
    return Json.Obj.EMPTY
        .with("key", item.slot().key())
        .with("type", item.slot().type())
        .with("bytes", item.bytes())
        .with("reason", item.reason());
  }
}
