package calder.views.audit;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.Entry;
import calder.cache.Manifest;
import calder.cache.Provenance;
import calder.cache.Slot;
import calder.cache.State;
import calder.engine.stage.InputFile;
import calder.engine.yaml.Home;
import calder.schemas.InputException;
import calder.schemas.Parquet;
import calder.schemas.Suggestion;
import calder.schemas.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a result by its key or its Parquet file, with no pipeline. */
record StoredSubjects(Workspace workspace) {
  private static final Pattern KEY = Pattern.compile("([0-9a-f]{6,64})(?:\\.([a-z_]+))?");
  private static final Pattern IN_CACHE =
      Pattern.compile(
          "(.*)/entries/([^/]+)/([0-9a-f]{64})(?:\\.v\\d+)?/(?:side-)?([a-z_]+)\\.parquet");
  private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

  static boolean isKey(String argument) {
    return KEY.matcher(argument).matches()
        && !argument.matches(".*\\.(ya?ml|parquet)")
        && !Files.isRegularFile(Home.expand(argument));
  }

  static boolean isParquet(String argument) {
    if (argument.endsWith(".parquet")) {
      return true;
    }
    if (!Files.isRegularFile(Home.expand(argument))) {
      return false;
    }
    try (InputStream in = Files.newInputStream(Home.expand(argument))) {
      return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The name of a side table, if the entry has it. */
  static String side(Entry entry, String owner, String side) {
    if (!entry.sides().contains(side)) {
      throw new InputException(
          "%s has no side table \"%s\".%s It has %s."
              .formatted(
                  owner,
                  side,
                  Suggestion.of(side, entry.sides()),
                  entry.sides().isEmpty() ? "none" : String.join(", ", entry.sides())));
    }
    return side;
  }

  Subject find(String argument) {
    Matcher key = KEY.matcher(argument);
    return isKey(argument) && key.matches()
        ? byKey(key.group(1), Optional.ofNullable(key.group(2)))
        : byFile(Home.expand(argument));
  }

  private Subject byKey(String prefix, Optional<String> side) {
    Cache cache = workspace.cache();
    List<Slot> slots = cache.slotsOfKey(prefix);
    if (slots.isEmpty()) {
      throw new InputException(
          "No key in the cache %s starts with %s. `calder cache ls` lists them."
              .formatted(cache.root(), prefix));
    }
    if (slots.stream().map(Slot::key).distinct().count() > 1) {
      throw new InputException("Several keys start with " + prefix + ". Give more of it.");
    }
    return stored(cache, slots.get(0).type(), slots.get(0).key(), side);
  }

  private Subject byFile(Path file) {
    Matcher place = IN_CACHE.matcher(file.toAbsolutePath().normalize().toString());
    if (place.matches() && Files.isDirectory(file.resolveSibling("."))) {
      return stored(
          workspace.cacheAt(Path.of(place.group(1) + "/")),
          place.group(2),
          place.group(3),
          Optional.of(place.group(4)).filter(table -> !table.equals(Manifest.MAIN)));
    }
    byte[] bytes = InputFile.of(file).bytes();
    Table table = Parquet.read(bytes, file.toString());
    Optional<Provenance> provenance = Provenance.of(bytes, file.toString());
    if (provenance.isPresent() && !provenance.get().digest().equals(table.digest())) {
      throw new InputException(
          file + " is damaged or was edited: its values do not match the digest in its footer.");
    }
    return new Subject.Copied(file, workspace.cache(), table, provenance);
  }

  private static Subject stored(Cache cache, String type, String key, Optional<String> side) {
    State state = cache.lookup(type, key);
    if (state instanceof State.Sound sound) {
      Entry entry = sound.entry();
      String name = entry.manifest().notes().stage();
      return side.isEmpty()
          ? new Subject.Keyed(name, cache, entry, Manifest.MAIN)
          : new Subject.Keyed(name + "." + side.get(), cache, entry, side(entry, name, side.get()));
    }
    if (state instanceof State.Damaged damaged) {
      throw new CacheException(
          "The cached result is damaged: " + damaged.problem() + ". `calder run` recomputes it.");
    }
    throw new CacheException(
        state instanceof State.Newer newer ? newer.notice() : key + " has just been removed.");
  }
}
