package calder.engine.stage;

import calder.schemas.Table;
import java.util.List;
import java.util.function.Supplier;

/** What a stage sees besides its parameters. */
public interface Context {
  /** The names of the inputs, sorted. */
  List<String> inputNames();

  Table input(String name);

  /** The content digest of an input, for use in the keys below. The table is not read. */
  String digest(String input);

  /** What {@link Stage#findFiles} gave when the key was made. */
  default List<FoundFile> foundFiles() {
    return List.of();
  }

  /**
   * The threads that this process may keep at work, for all of its tasks together. A stage's output
   * must not depend on it.
   */
  default int threads() {
    return 1;
  }

  /**
   * A value that is built once per process and shared by shards and sweep points, such as a matrix
   * factor. Other threads wait while one builds it, and then use it at the same time. It may be
   * dropped and built again.
   *
   * @param key everything that the value depends on, besides its type
   */
  <T> T shared(Class<T> type, String key, Supplier<T> build);

  /**
   * An intermediate table that is kept in the cache for later runs, such as a reduced operator that
   * depends on neither the noise nor λ.
   *
   * @param key everything that the table depends on, with a version of the code that builds it
   */
  Table stored(String key, Supplier<Table> build);

  /**
   * The next step of a long computation, such as an iteration. Its table stays in the cache until
   * the stage's result is there. After a kill, {@link Stage#compute} starts again, and the calls
   * that had ended return their tables without building them. So a table holds all the state that
   * later steps need, and the calls come from one thread, in an order that the parameters and
   * inputs decide.
   *
   * <p>A {@link Stage#heavy} stage's steps are its progress. Those within a shard are not kept.
   *
   * @param what a few words for the user, such as the misfit so far; may be empty
   */
  default Table step(String what, Supplier<Table> build) {
    return build.get();
  }
}
