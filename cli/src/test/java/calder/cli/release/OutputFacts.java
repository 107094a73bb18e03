package calder.cli.release;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cli.Calder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The JSON fields and the columns that real runs give, as the lines of a {@link Promise}. */
final class OutputFacts {
  /** Objects whose members are named by the run and not by Calder. */
  private static final Set<String> FREE = Set.of("workers", "sources", "parameters", "definitions");

  private OutputFacts() {}

  /** Runs every command with {@code --json} on a small experiment in an empty folder. */
  static Set<String> ofCommands(Path folder) {
    Calder calder = new Calder(folder);
    String file = calder.write("p.yaml", Calder.SMALL);
    String sweep = "--set=sweep.measurements.seed=[1, 2]";
    String other = "--set=measurements.seed=2";
    Set<String> facts = new TreeSet<>();
    for (List<String> command :
        List.of(
            List.of("plan", file),
            List.of("run", file, sweep, "--threads=1"),
            List.of("run", file, "--set=derivatives.window=99"),
            List.of("plan", file, sweep, "--set=inversion.lambda=1"),
            List.of("show", file, "inversion"),
            List.of("show", file, "sweep", sweep),
            List.of("export", file, "metrics"),
            List.of("export", file, "metrics", "-o", folder.resolve("m.csv").toString()),
            List.of("path", file, "fourier"),
            List.of("lineage", file, "metrics"),
            List.of("diff", file, "fourier", other),
            List.of("report", file, "-o", folder.resolve("r.html").toString()),
            List.of("pack", file, "-o", folder.resolve("p.zip").toString()),
            List.of("cache", "ls"),
            List.of("cache", "verify"),
            List.of("cache", "gc", file, "--dry-run"),
            List.of("stages"),
            List.of("stages", "tikhonov"),
            List.of("init", folder.resolve("new.yaml").toString()))) {
      String name = command.get(0).equals("cache") ? "cache/" + command.get(1) : command.get(0);
      String[] arguments = command.toArray(new String[command.size() + 1]);
      arguments[command.size()] = "--json";
      facts.addAll(fields(name + ":", calder.call(arguments).json()));
    }
    return facts;
  }

  /** The summary, the tables' columns and their metadata, for every result of a cache. */
  static Set<String> ofResults(Path directory) {
    Set<String> facts = new TreeSet<>();
    try (Cache cache = Cache.openExisting(directory)) {
      cache.slots().stream()
          .filter(slot -> !slot.type().startsWith("_"))
          .forEach(slot -> add(cache.find(slot.type(), slot.key()).orElseThrow(), facts));
    }
    return facts;
  }

  private static void add(Entry entry, Set<String> facts) {
    String type = entry.slot().type();
    facts.addAll(fields(type + ":summary", entry.manifest().notes().summary()));
    for (String table : entry.manifest().tables().keySet()) {
      String subject = type + ":" + table;
      facts.addAll(StageFacts.columns(subject, entry.table(table).schema()));
      entry
          .table(table)
          .metadata()
          .keySet()
          .forEach(key -> facts.add(subject + " has the metadata " + key));
    }
  }

  static Set<String> fields(String path, Json json) {
    Set<String> facts = new TreeSet<>();
    if (json instanceof Json.Obj object) {
      facts.add(path + " is an object");
      if (!FREE.contains(path.substring(path.lastIndexOf('.') + 1))) {
        object.members().forEach((name, value) -> facts.addAll(fields(path + "." + name, value)));
      }
    } else if (json instanceof Json.Array array) {
      facts.add(path + " is a list");
      array.items().forEach(item -> facts.addAll(fields(path + "[]", item)));
    } else {
      facts.add(path + " is " + (json.isNumber() ? "Number" : json.getClass().getSimpleName()));
    }
    return facts;
  }
}
