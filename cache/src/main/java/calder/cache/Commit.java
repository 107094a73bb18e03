package calder.cache;

import calder.schemas.Parquet;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes an entry aside, syncs it if it was costly, and renames it into place. */
record Commit(Cache cache, Slot slot, Path draft, Notes notes, int threads) {
  private static final int ATTEMPTS = 5;

  /**
   * An entry's syncs take tens of milliseconds, which is longer than most small stages. One that a
   * power cut has damaged fails its checksums and is computed again, so only costly ones are
   * synced.
   */
  private static final double SECONDS_WORTH_A_SYNC = 0.25;

  Entry run(Recipe recipe, Map<String, Table> tables) throws IOException {
    Map<String, Manifest.Stored> stored = new LinkedHashMap<>();
    for (Map.Entry<String, Table> table : tables.entrySet()) {
      stored.put(table.getKey(), write(table.getKey(), table.getValue(), recipe));
    }
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    Manifest manifest = new Manifest(recipe, notes, Release.VERSION, now, stored);
    Disk.write(
        draft.resolve(Slot.MANIFEST), isCostly(), out -> out.write(manifest.toSealedBytes()));
    if (isCostly()) {
      Disk.syncDirectory(draft);
    }
    for (int attempt = 1; ; attempt++) {
      try {
        return publish(manifest);
      } catch (IOException e) {
        // Without locks, another process may have filled or emptied the place in between.
        if (attempt == ATTEMPTS) {
          throw e;
        }
        Names.revalidate(slot.directory());
      }
    }
  }

  private boolean isCostly() {
    return notes.seconds() >= SECONDS_WORTH_A_SYNC;
  }

  private Manifest.Stored write(String name, Table table, Recipe recipe) throws IOException {
    if (!name.matches("[a-z_]+")) {
      throw new IllegalArgumentException("the name of a side table is a-z and _, not " + name);
    }
    String digest = table.digest();
    Map<String, String> footer = new Provenance(recipe, Release.VERSION, digest).toFooter();
    Disk.Written file =
        Disk.write(
            draft.resolve(Slot.fileName(name)),
            isCostly(),
            out -> Parquet.write(table, out, footer, threads));
    return new Manifest.Stored(
        table.schema().name(), table.rows(), digest, file.bytes(), file.sha256());
  }

  private Entry publish(Manifest manifest) throws IOException {
    Path parent = Objects.requireNonNull(slot.directory().getParent());
    Files.createDirectories(parent);
    State before = slot.verify();
    if (before instanceof State.Sound sound && sameTables(sound.entry().manifest(), manifest)) {
      return sound.entry();
    }
    if (slot.holdsForeignFiles()) {
      replaceFiles(manifest);
    } else {
      if (!(before instanceof State.Absent)) {
        cache.remove(slot);
      }
      try {
        Files.move(draft, slot.directory(), StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        if (slot.verify() instanceof State.Sound winner) {
          return winner.entry();
        }
        throw e;
      }
    }
    // A power cut must not bring back what --force has replaced: that would pass its checksums.
    if (isCostly() || before instanceof State.Sound) {
      Disk.syncDirectory(parent);
      Disk.syncDirectory(slot.directory());
    }
    return new Entry(slot, manifest);
  }

  /** Leaves a user's own files where they are. An interruption shows as damage, and is redone. */
  private void replaceFiles(Manifest manifest) throws IOException {
    for (String table : manifest.tables().keySet()) {
      replaceFile(Slot.fileName(table));
    }
    replaceFile(Slot.MANIFEST);
  }

  private void replaceFile(String name) throws IOException {
    Files.move(draft.resolve(name), slot.directory().resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  private static boolean sameTables(Manifest one, Manifest other) {
    return digests(one).equals(digests(other));
  }

  private static List<String> digests(Manifest manifest) {
    return manifest.tables().values().stream().map(Manifest.Stored::digest).toList();
  }
}
