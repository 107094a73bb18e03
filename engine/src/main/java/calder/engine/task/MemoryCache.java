package calder.engine.task;

import calder.cache.Entry;
import calder.schemas.Table;
import java.lang.ref.SoftReference;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a process keeps in memory between stages and tasks: recent tables, and the values that
 * stages share. Everything is keyed by content, so nothing here can be stale, and anything may be
 * dropped.
 */
public final class MemoryCache {
  private static final int MAX_SHARED = 32;
  private static final long MAX_CELLS = 6_000_000;

  private static final class Cell {
    private SoftReference<Object> value = new SoftReference<>(null);

    synchronized Object get(Supplier<?> build) {
      Object present = value.get();
      if (present == null) {
        present = build.get();
        value = new SoftReference<>(present);
      }
      return present;
    }
  }

  private static final Map<String, Cell> SHARED = new LinkedHashMap<>(16, 0.75f, true);
  private static final Map<String, Table> TABLES = new LinkedHashMap<>(16, 0.75f, true);
  private static long cells;

  private MemoryCache() {}

  /** Drops the shared values, which can be large. */
  public static void clear() {
    synchronized (SHARED) {
      SHARED.clear();
    }
  }

  /** Drops the tables too, once a run is over and the process may live on. */
  public static void clearAll() {
    clear();
    synchronized (TABLES) {
      TABLES.clear();
      cells = 0;
    }
  }

  static <T> T shared(Class<T> type, String key, Supplier<T> build) {
    Cell cell;
    synchronized (SHARED) {
      cell = SHARED.computeIfAbsent(type.getName() + "/" + key, unused -> new Cell());
      if (SHARED.size() > MAX_SHARED) {
        SHARED.remove(SHARED.keySet().iterator().next());
      }
    }
    return type.cast(cell.get(build));
  }

  /** The main table of an entry. */
  static Table table(Entry entry) {
    synchronized (TABLES) {
      Table kept = TABLES.get(entry.manifest().main().sha256());
      if (kept != null) {
        return kept;
      }
    }
    Table table = entry.table();
    keep(entry, table);
    return table;
  }

  /** Saves the next stage from reading a table back. The newest stays, whatever its size. */
  static void keep(Entry entry, Table table) {
    synchronized (TABLES) {
      if (TABLES.put(entry.manifest().main().sha256(), table) == null) {
        cells += size(table);
      }
      Iterator<Table> oldestFirst = TABLES.values().iterator();
      while (cells > MAX_CELLS && TABLES.size() > 1) {
        cells -= size(oldestFirst.next());
        oldestFirst.remove();
      }
    }
  }

  /** In cells, with an allowance for the table itself. */
  private static long size(Table table) {
    return 1_000 + (long) table.rows() * table.schema().columns().size();
  }
}
