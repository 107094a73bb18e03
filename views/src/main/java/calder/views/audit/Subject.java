package calder.views.audit;

import calder.cache.Cache;
import calder.cache.Entry;
import calder.cache.Provenance;
import calder.engine.pipeline.Step;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.schemas.Table;
import java.nio.file.Path;
import java.util.Optional;

/** A table that the user has named for a look at it. {@link Subjects} finds it. */
public sealed interface Subject {
  /** What titles and messages call it. */
  String name();

  Table table();

  /** Whether {@link Ancestor#of} can tell how it was made. */
  default boolean hasLineage() {
    return this instanceof Cached || (this instanceof Copied copy && copy.provenance().isPresent());
  }

  /** A table of a cache entry. */
  sealed interface Cached extends Subject {
    Entry entry();

    /** {@link calder.cache.Manifest#MAIN} or the name of a side table. */
    String tableName();

    @Override
    default Table table() {
      return entry().table(tableName());
    }
  }

  /** A stage of a pipeline. The point has the outcomes of all its other stages too. */
  record Staged(String name, StudyPoint point, Step<?> step, Entry entry, String tableName)
      implements Cached {}

  /** An entry that was named by its key or its file. */
  record Keyed(String name, Cache cache, Entry entry, String tableName) implements Cached {}

  /** A Parquet file outside the cache. The cache may still have what it was made from. */
  record Copied(Path file, Cache cache, Table table, Optional<Provenance> provenance)
      implements Subject {
    @Override
    public String name() {
      return file.toString();
    }
  }

  /** The tidy table of a sweep, or its spread over seeds. */
  record Swept(String name, Result result, SweepTable sweep) implements Subject {
    @Override
    public Table table() {
      return sweep.toTable();
    }
  }
}
