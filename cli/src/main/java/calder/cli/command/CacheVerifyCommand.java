package calder.cli.command;

import calder.cache.Cache;
import calder.cache.Json;
import calder.cache.Slot;
import calder.cache.State;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "Check every file in the cache against its checksum. Exits 1 on damage.")
final class CacheVerifyCommand extends Subcommand {
  @Override
  int run(Terminal terminal) {
    List<Json.Obj> damaged = new ArrayList<>();
    List<Json.Obj> newer = new ArrayList<>();
    int sound = 0;
    try (Cache store = Cache.openExisting(cacheDirectory())) {
      if (!Files.isDirectory(store.root())) {
        terminal.note("warning: there is no cache at " + store.root() + ".");
      }
      for (Slot slot : store.slots()) {
        State state = slot.verify();
        if (state instanceof State.Damaged) {
          // An entry that another process removes while it is read looks damaged, once.
          state = slot.verify();
        }
        if (state instanceof State.Damaged damage) {
          damaged.add(describe(slot, damage.problem()));
        } else if (state instanceof State.Newer later) {
          newer.add(describe(slot, later.notice()));
        } else if (state instanceof State.Sound) {
          sound++;
        }
      }
      newer.forEach(entry -> terminal.note(entry.get("problem").asText()));
      if (json) {
        terminal.print(
            Json.Obj.EMPTY
                .with("sound", sound)
                .with("damaged", Json.array(damaged, entry -> entry))
                .with("newer", Json.array(newer, entry -> entry)));
      } else {
        damaged.forEach(entry -> terminal.print("damaged: " + entry.get("problem").asText()));
        terminal.print(
            Words.count(sound, "sound entry", "sound entries")
                + " in "
                + store.root()
                + (damaged.isEmpty()
                    ? "."
                    : ", and %s damaged. `calder run` recomputes those that it needs, and `calder cache gc` removes them."
                        .formatted(damaged.size())));
      }
    }
    return damaged.isEmpty() ? 0 : 1;
  }

  private static Json.Obj describe(Slot slot, String problem) {
    return Json.Obj.EMPTY
        .with("key", slot.key())
        .with("type", slot.type())
        .with("problem", problem);
  }
}
