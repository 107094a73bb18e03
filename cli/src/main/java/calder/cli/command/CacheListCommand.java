package calder.cli.command;

import calder.cache.Cache;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.cache.Slot;
import calder.cache.State;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "List the results in the cache, the most recently used last.")
final class CacheListCommand extends Subcommand {
  @Option(names = "--all", description = "Also list shards and other intermediate tables.")
  boolean all;

  @Override
  int run(Terminal terminal) {
    try (Cache store = Cache.openExisting(cacheDirectory())) {
      List<Json.Obj> entries = new ArrayList<>();
      long bytes = 0;
      for (Slot slot : store.slots()) {
        bytes += slot.bytes();
        if (all || !slot.isIntermediate()) {
          entries.add(describe(slot));
        }
      }
      entries.sort(Comparator.comparing(entry -> entry.get("last_used").asText()));
      if (json) {
        terminal.print(
            Json.Obj.EMPTY
                .with("cache", store.root().toString())
                .with("bytes", bytes)
                .with("entries", Json.array(entries, entry -> entry)));
      } else {
        if (!entries.isEmpty()) {
          terminal.print(table(entries) + "\n");
        }
        terminal.print(
            "%s, %s in %s"
                .formatted(
                    Words.count(entries.size(), "entry", "entries"),
                    Words.bytes(bytes),
                    store.root()));
      }
    }
    return 0;
  }

  private static Json.Obj describe(Slot slot) {
    Json.Obj entry =
        Json.Obj.EMPTY
            .with("key", slot.key())
            .with("type", slot.type())
            .with("bytes", slot.bytes())
            .with("last_used", slot.lastUsed().truncatedTo(ChronoUnit.SECONDS).toString());
    State state = slot.readManifest();
    if (state instanceof State.Sound sound) {
      Manifest manifest = sound.entry().manifest();
      return entry
          .with("name", manifest.notes().stage())
          .with("rows", manifest.main().rows())
          .with("created", manifest.created())
          .with("path", sound.entry().path().toString())
          .with("parameters", manifest.recipe().parameters());
    }
    return entry.with("problem", state instanceof State.Newer ? "in a newer format" : "damaged");
  }

  private static Columns table(List<Json.Obj> entries) {
    Columns table =
        new Columns().add("key", "stage", "type", "rows", "size", "last used", "parameters");
    for (Json.Obj entry : entries) {
      table.add(
          Words.key(entry.get("key").asText()),
          Words.value(entry.get("name")),
          entry.get("type").asText(),
          Words.value(entry.get("rows")),
          Words.bytes(entry.get("bytes").asLong()),
          entry.get("last_used").asText(),
          Words.value(
              entry.get(entry.members().containsKey("problem") ? "problem" : "parameters")));
    }
    return table;
  }
}
