package calder.cache;

import calder.schemas.Parquet;
import calder.schemas.Sha256;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A result in the cache. */
public record Entry(Slot slot, Manifest manifest) {
  public String key() {
    return slot.key();
  }

  /** How a later stage refers to it. */
  public Recipe.Link link() {
    return new Recipe.Link(slot.type(), slot.key(), manifest.main().digest());
  }

  /** The Parquet file of the main table. */
  public Path path() {
    return path(Manifest.MAIN);
  }

  /** The Parquet file of the main table or of a side table. */
  public Path path(String table) {
    return slot.directory().resolve(Slot.fileName(table));
  }

  /** The names of the side tables. */
  public List<String> sides() {
    return manifest.tables().keySet().stream().filter(name -> !name.equals(Manifest.MAIN)).toList();
  }

  /** Reads the main table. */
  public Table table() {
    return table(Manifest.MAIN);
  }

  /** Reads the main table or a side table. */
  public Table table(String table) {
    return Parquet.read(bytes(table), path(table).toString());
  }

  /** The content of a Parquet file. These very bytes have matched the manifest's checksum. */
  public byte[] bytes(String table) {
    Manifest.Stored stored = manifest.tables().get(table);
    if (stored == null) {
      throw new IllegalArgumentException("no table named " + table);
    }
    try {
      byte[] bytes = Files.readAllBytes(path(table));
      if (!Sha256.of(bytes).equals(stored.sha256())) {
        throw new CacheException(
            path(table) + " does not match its checksum. `calder run` will recompute it.");
      }
      return bytes;
    } catch (IOException e) {
      throw new CacheException("Cannot read the cache: " + CacheException.describe(e));
    }
  }
}
