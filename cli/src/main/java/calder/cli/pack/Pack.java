package calder.cli.pack;

import calder.cache.Entry;
import calder.cache.Manifest;
import calder.cache.Release;
import calder.cache.Slot;
import calder.engine.pipeline.Study;
import calder.engine.stage.InputFile;
import calder.views.terminal.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/**
 * A zip archive of an experiment.
 *
 * <pre>
 * README.txt          the command that runs it
 * …                   the pipeline files and input files
 * plugins/NAME.jar
 * .calder/entries/…   results, as a cache
 * </pre>
 */
public final class Pack {
  private static final Path CACHE = Path.of(".calder");

  private final Sources sources;
  private final SortedMap<Path, Item> items;
  private final List<String> command;

  /**
   * Decides what goes where.
   *
   * @param results the entries to take along
   */
  public Pack(Study experiment, Collection<Entry> results) {
    sources = new Sources(experiment);
    items = sources.items();
    String file = pipeline().toString();
    command = new ArrayList<>(List.of("calder", "run", file.startsWith("-") ? "./" + file : file));
    for (InputFile jar : experiment.catalog().plugins()) {
      Path place = free(Path.of("plugins").resolve(jar.path().getFileName()));
      items.put(place, new Item.Copy(jar));
      command.addAll(List.of("--plugin", place.toString()));
    }
    results.forEach(this::add);
    items.put(free(Path.of("README.txt")), new Item.Text(readMe(!results.isEmpty())));
  }

  /** The path in the archive of the file to run. */
  public Path pipeline() {
    return sources.pipeline();
  }

  /** What runs the pipeline in the folder where the archive is unpacked. */
  public String command() {
    return command.stream().map(Words::argument).collect(Collectors.joining(" "));
  }

  /** The paths in the archive of all its files but the results. */
  public List<Path> files() {
    return items.keySet().stream()
        .filter(path -> !path.startsWith(CACHE) && !(items.get(path) instanceof Item.Folder))
        .toList();
  }

  /** The files that are read to write it. */
  public List<Path> originals() {
    return items.values().stream()
        .filter(Item.Copy.class::isInstance)
        .map(item -> ((Item.Copy) item).file().path())
        .toList();
  }

  /** What may keep it from running elsewhere. */
  public List<String> warnings() {
    return sources.warnings();
  }

  public void writeTo(OutputStream out) throws IOException {
    // Java's own zip writer cannot say that a script is executable.
    ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
    for (Map.Entry<Path, Item> placed : items.entrySet()) {
      Item item = placed.getValue();
      ZipArchiveEntry entry =
          new ZipArchiveEntry(placed.getKey() + (item instanceof Item.Folder ? "/" : ""));
      entry.setUnixMode(item.mode());
      entry.setLastModifiedTime(FileTime.from(item.time()));
      zip.putArchiveEntry(entry);
      item.writeTo(zip);
      zip.closeArchiveEntry();
    }
    zip.finish();
  }

  private void add(Entry result) {
    Slot slot = result.slot();
    Path folder = CACHE.resolve("entries").resolve(slot.type()).resolve(slot.key());
    Item.Copy manifest = Item.Copy.of(slot.directory().resolve("manifest.json"));
    items.put(folder.resolve("manifest.json"), manifest);
    for (Map.Entry<String, Manifest.Stored> table : result.manifest().tables().entrySet()) {
      Path file = result.path(table.getKey());
      items.put(
          folder.resolve(file.getFileName()),
          new Item.Copy(new InputFile(file, file.toString(), table.getValue().sha256())));
    }
    // The folder's time tells the report whether the last run found the result. Zip keeps seconds.
    Instant made = Instant.ofEpochMilli(manifest.file().path().toFile().lastModified());
    items.put(folder, new Item.Folder(slot.wasReused() ? made.plusSeconds(2) : made));
  }

  private Path free(Path wanted) {
    Path path = wanted;
    for (int number = 2; items.containsKey(path); number++) {
      path = wanted.resolveSibling(number + "-" + wanted.getFileName());
    }
    return path;
  }

  private String readMe(boolean withResults) {
    return """
        An experiment for Calder, packed by version %s. In this folder, run:

            %s

        %s
        A plugin, or a stage of the type `command`, runs its author's code. Read it first.
        """
        .formatted(
            Release.VERSION,
            command(),
            withResults
                ? "Its results are in .calder, the default cache, so nothing has to be computed"
                    + (sources.keepsKeys() ? "." : " but its `command` stages.")
                : "It holds no results, so that command computes them.");
  }
}
