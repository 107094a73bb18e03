package calder.numerics.sparse;

import calder.numerics.kernel.FlatRows;
import calder.numerics.kernel.Panel;
import calder.numerics.kernel.Prefetch;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;

/**
 * A triangular solve on many right-hand sides, as a list of steps: a few rows are replaced by sums
 * of multiples of themselves and of other rows. Row i, or the row that the sweep was made with,
 * holds one value of unknown i for each right-hand side.
 */
public final class Substitution {
  /**
   * Steps that run in turn, each the sums of one {@link Panel}. They lie end to end, so that the
   * processor fetches them ahead.
   *
   * @param heights how many of a step's first sources are its targets
   * @param starts the place of each step's first source, and then the end of the last step
   */
  record PackedSteps(int[] heights, int[] starts, int[] sources, double[] factors) {}

  /** A sweep of more entries than this comes from memory each time, and is fetched ahead. */
  private static final int CACHED_ENTRIES = 500_000;

  /** The sources that are fetched together, which fit the second cache. */
  private static final int AHEAD = 8192;

  private final Schedule schedule;

  private final long entries;

  /** The steps of each part of the schedule, by the part's first place. */
  private final PackedSteps[] parts;

  /** The number of unknowns whose rows lie side by side in a row of the caller's. */
  private final int perRow;

  Substitution(Schedule schedule, long entries, PackedSteps[] parts, int perRow) {
    this.schedule = schedule;
    this.perRow = perRow;
    this.entries = entries;
    this.parts = parts;
  }

  /** The same for rows that each hold so many unknowns, in equal parts. */
  Substitution onParts(int count) {
    return new Substitution(schedule, entries, parts, count);
  }

  /** The number of entries of the factor that it uses. Each costs two operations a column. */
  public int entries() {
    return (int) Math.min(Integer.MAX_VALUE, entries);
  }

  /** Runs on the whole of some rows, which are fastest in the order of elimination. */
  public void apply(FlatRows rows, Crew crew) {
    FlatRows single = new FlatRows(rows.values(), rows.width() / perRow);
    schedule.run(crew, (from, to) -> run(parts[from], single));
  }

  /** Fetches the next sources and their factors, and tells where they end. */
  private static int fetch(PackedSteps steps, int from, Prefetch prefetch) {
    int to = Math.min(steps.sources.length, from + AHEAD);
    prefetch.range(steps.sources, from, to);
    prefetch.range(steps.factors, Panel.HEIGHT * from, Panel.HEIGHT * to);
    return to;
  }

  private void run(PackedSteps steps, FlatRows rows) {
    Panel panel = new Panel();
    Prefetch prefetch = new Prefetch();
    int fetched = entries > CACHED_ENTRIES && Prefetch.pays() ? 0 : steps.sources.length;
    for (int i = 0; i < steps.heights.length; i++) {
      if (fetched < steps.starts[i + 1]) {
        fetched = fetch(steps, fetched, prefetch);
      }
      panel.aim(rows, steps.sources, steps.starts[i], steps.heights[i]).read(rows);
      panel.set(steps.sources, steps.factors, steps.starts[i], steps.starts[i + 1], rows.width());
    }
  }
}
