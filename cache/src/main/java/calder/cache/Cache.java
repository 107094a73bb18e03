package calder.cache;

import calder.schemas.InputException;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * One user's view of a content-addressed store. Every key that it has looked up or written is safe
 * from clean-up until it is closed. There is no index: an entry is a directory that appears whole,
 * by one rename.
 *
 * <pre>
 * calder.lock
 * entries/TYPE/KEY/{manifest.json, data.parquet, side-NAME.parquet}
 * tmp/KEY.RANDOM/
 * tmp/PROCESS.{run, gc}
 * </pre>
 */
public final class Cache implements AutoCloseable {
  private static final Pattern ENTRY = Pattern.compile("[0-9a-f]{64}(\\.v\\d+)?");
  private static final Pattern SCRATCH = Pattern.compile("[0-9a-f]{64}\\.[0-9a-f]+");
  private static final int KEY_LENGTH = 64;

  private final Path root;
  private final Sharing sharing;

  private Cache(Path root, boolean create) {
    this.root = root.toAbsolutePath().normalize();
    if (Files.exists(root) && !Files.isDirectory(root)) {
      throw new InputException("The cache " + root + " is not a directory.");
    }
    this.sharing = new Sharing(this.root, create);
  }

  /** Opens a cache without creating anything. */
  public static Cache openExisting(Path root) {
    return new Cache(root, false);
  }

  /** Opens a cache, and creates it if need be. One that is read-only still serves what it has. */
  public static Cache open(Path root) {
    return new Cache(root, true);
  }

  public Path root() {
    return root;
  }

  /**
   * Shows, until this cache is closed, that a run uses it, even to a clean-up that its locks do not
   * reach. If such a clean-up is under way, it says so and waits.
   */
  public void attend(Consumer<String> notice) {
    sharing.beginRun(notice);
  }

  /** A notice, if a run that {@link #attend}s has found that locks do not keep runs apart. */
  public Optional<String> lockFailure() {
    return sharing.locksHaveFailed()
        ? Optional.of(
            "File locks do not work in %s, or hold on one node only. Results are still right, but"
                    .formatted(root)
                + " runs may repeat each other's work.")
        : Optional.empty();
  }

  Sharing sharing() {
    return sharing;
  }

  /**
   * Looks a key up and checks the checksums. An entry of a later release counts as {@link
   * State.Newer} only while this release has none of its own beside it.
   */
  public State lookup(String type, String key) {
    return lookup(type, key, Slot::verify);
  }

  private State lookup(String type, String key, Function<Slot, State> check) {
    pin(key);
    State state = check.apply(primary(type, key));
    if (state instanceof State.Newer) {
      State beside = check.apply(beside(type, key));
      return beside instanceof State.Absent ? state : beside;
    }
    return state;
  }

  /** The entry of a key, if it is sound. */
  public Optional<Entry> find(String type, String key) {
    return lookup(type, key) instanceof State.Sound sound
        ? Optional.of(sound.entry())
        : Optional.empty();
  }

  /** The main table of a key, if that is sound. It is read only once, and counts as used. */
  public Optional<Table> recall(String type, String key) {
    if (!(lookup(type, key, Slot::readManifest) instanceof State.Sound found)) {
      return Optional.empty();
    }
    try {
      Table table = found.entry().table();
      touch(found.entry());
      return Optional.of(table);
    } catch (CacheException damaged) {
      return Optional.empty();
    }
  }

  /** Records that a run has used an entry, for clean-up by age or size. */
  public void touch(Entry entry) {
    try {
      Files.setLastModifiedTime(
          entry.slot().directory(), FileTime.fromMillis(System.currentTimeMillis()));
    } catch (IOException readOnly) {
      // The entry is as good as before.
    }
  }

  /**
   * Takes the right to compute a key, unless another process has it. Where the file system has no
   * locks everyone gets it, which costs time but not correctness.
   */
  public Optional<Lease> tryClaim(String key) {
    return sharing.tryClaim(key);
  }

  /** Fails now, rather than after the work, if nothing can be committed. */
  public void requireWritable(String key) {
    Disk.deleteOwn(scratch(key));
  }

  /**
   * Stores a result, in place of a damaged or different one. If an equal one is there, that stays.
   *
   * @param tables the table named {@link Manifest#MAIN}, and any side tables
   */
  public Entry commit(Recipe recipe, Notes notes, Map<String, Table> tables) {
    return commit(recipe, notes, tables, 1);
  }

  /** The same, with up to this many threads to compress long tables. */
  public Entry commit(Recipe recipe, Notes notes, Map<String, Table> tables, int threads) {
    String key = recipe.key();
    Slot slot = primary(recipe.type(), key);
    if (slot.readManifest() instanceof State.Newer) {
      slot = beside(recipe.type(), key);
    }
    Path draft = scratch(key);
    try {
      return new Commit(this, slot, draft, notes, threads).run(recipe, tables);
    } catch (IOException e) {
      throw unwritable(e);
    } finally {
      Disk.deleteOwn(draft);
    }
  }

  /** Removes an entry that only its maker needs, such as a shard that has been merged. */
  public void discard(String type, String key) {
    Slot slot = primary(type, key);
    if (!(slot.readManifest() instanceof State.Absent)) {
      try {
        remove(slot);
      } catch (IOException e) {
        // It stays until the next clean-up.
      }
    }
  }

  /**
   * A new directory for work in progress on a key. Clean-up takes it once the key is not in use.
   */
  public Path scratch(String key) {
    pin(key);
    try {
      return Files.createDirectories(scratchPath(key));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Deletes a directory from {@link #scratch}. */
  public void deleteScratch(Path scratch) {
    Disk.deleteOwn(scratch);
  }

  /** Every entry's directory, shards and other intermediate tables included. */
  public List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    for (Path type : Disk.list(root.resolve("entries"))) {
      slots.addAll(slots(String.valueOf(type.getFileName())));
    }
    return slots;
  }

  /** Those whose keys start so. A whole key is found at once, however large the cache. */
  public List<Slot> slotsOfKey(String prefix) {
    if (prefix.length() < KEY_LENGTH) {
      return slots().stream().filter(slot -> slot.key().startsWith(prefix)).toList();
    }
    return Disk.list(root.resolve("entries")).stream()
        .map(type -> primary(String.valueOf(type.getFileName()), prefix))
        .filter(slot -> Files.isDirectory(slot.directory(), LinkOption.NOFOLLOW_LINKS))
        .toList();
  }

  /** The directories of one stage type. */
  public List<Slot> slots(String type) {
    return directories(root.resolve("entries").resolve(type), ENTRY, type);
  }

  /** The directories of work in progress, or of work that was interrupted. */
  List<Slot> scratches() {
    return directories(root.resolve("tmp"), SCRATCH, "_unfinished");
  }

  /** Keeps clean-up away from a key until this cache is closed. */
  public void pin(String key) {
    sharing.pin(key);
  }

  /** Takes an entry out of view by one rename, then deletes it. */
  void remove(Slot slot) throws IOException {
    if (slot.holdsForeignFiles()) {
      throw new IOException(slot.directory() + " holds files that Calder did not write");
    }
    Path aside = scratchPath(slot.key());
    Files.createDirectories(root.resolve("tmp"));
    Files.move(slot.directory(), aside, StandardCopyOption.ATOMIC_MOVE);
    Disk.deleteOwn(aside);
  }

  @Override
  public void close() {
    sharing.close();
  }

  private Slot primary(String type, String key) {
    return new Slot(root.resolve("entries").resolve(type).resolve(key), type, key);
  }

  private Slot beside(String type, String key) {
    return new Slot(
        primary(type, key).directory().resolveSibling(key + ".v" + Manifest.FORMAT), type, key);
  }

  private Path scratchPath(String key) {
    return root.resolve("tmp")
        .resolve(key + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  private static List<Slot> directories(Path parent, Pattern names, String type) {
    List<Slot> slots = new ArrayList<>();
    for (Path child : Disk.list(parent)) {
      String name = String.valueOf(child.getFileName());
      if (names.matcher(name).matches() && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
        slots.add(new Slot(child, type, name.substring(0, KEY_LENGTH)));
      }
    }
    return slots;
  }

  private CacheException unwritable(IOException failure) {
    return new CacheException(
        "Cannot write to the cache %s (%s). Nothing in it is harmed. Make it writable, free some"
                .formatted(root, CacheException.describe(failure))
            + " space, or name another with --cache.");
  }
}
