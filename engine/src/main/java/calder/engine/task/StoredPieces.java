package calder.engine.task;

import calder.cache.Cache;
import calder.cache.CacheException;
import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.cache.Notes;
import calder.cache.Recipe;
import calder.schemas.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The numbered parts of one result, which stay in the cache until the result is there.
 *
 * <p>A part may vanish at any moment: where locks hold on one node only, another process computes
 * the same result and then discards the parts.
 *
 * @param kind "shard" or "step"
 * @param of the key of the result
 */
record StoredPieces(Cache cache, String stage, String kind, String of) {
  private static final String TYPE = "_shard";

  Optional<Entry> find(int number) {
    return cache.find(TYPE, recipe(number).key());
  }

  Optional<Table> read(int number) {
    try {
      return find(number).map(MemoryCache::table);
    } catch (CacheException vanished) {
      return Optional.empty();
    }
  }

  Table compute(int number, Supplier<Table> build) {
    long start = System.nanoTime();
    Table table = build.get();
    Notes notes = Notes.intermediate(stage, Evaluation.since(start), List.of(of));
    MemoryCache.keep(cache.commit(recipe(number), notes, Map.of(Manifest.MAIN, table)), table);
    return table;
  }

  /** How many there are before the first gap. */
  int leading() {
    int count = 0;
    while (find(count).isPresent()) {
      count++;
    }
    return count;
  }

  /** From the last, so that a kill leaves no gap. */
  void discard(int count) {
    for (int number = count - 1; number >= 0; number--) {
      cache.discard(TYPE, recipe(number).key());
    }
  }

  private Recipe recipe(int number) {
    return new Recipe(TYPE, 1, "", Json.Obj.EMPTY.with("of", of).with(kind, number), Map.of());
  }
}
