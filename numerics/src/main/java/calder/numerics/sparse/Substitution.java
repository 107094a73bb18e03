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
  record Steps(int[] heights, int[] starts, int[] sources, double[] factors) {}

  /** Turns a panel to the rows, with some of a step's sources as its targets. */
  private interface Aim {
    void at(Panel panel, int[] sources, int first, int height);
  }

  /** A sweep of more entries than this comes from memory each time, and is fetched ahead. */
  private static final int CACHED_ENTRIES = 500_000;

  /** The sources that are fetched together, which fit the second cache. */
  private static final int AHEAD = 8192;

  private final Schedule schedule;
  private final int[] targets;
  private final long entries;

  /** The steps of each part of the schedule, by the part's first place. */
  private final Steps[] parts;

  Substitution(Schedule schedule, int[] targets, long entries, Steps[] parts) {
    this.schedule = schedule;
    this.targets = targets;
    this.entries = entries;
    this.parts = parts;
  }

  /** The number of entries of the factor that it uses. Each costs two operations a column. */
  public int entries() {
    return (int) Math.min(Integer.MAX_VALUE, entries);
  }

  /** The rows that it reads and writes. The others may be missing. */
  public int[] rows() {
    return targets.clone();
  }

  /** Runs on the first {@code width} values of each row. */
  public void apply(double[][] rows, int width) {
    apply(rows, width, Crew.ALONE);
  }

  /** The same, with the help of a crew. */
  public void apply(double[][] rows, int width, Crew crew) {
    run(
        crew,
        width,
        (panel, sources, at, height) -> panel.aim(rows, sources, at, height).read(rows));
  }

  /** The same on the whole of flat rows, which are fastest in the order of elimination. */
  public void apply(FlatRows rows, Crew crew) {
    run(
        crew,
        rows.width(),
        (panel, sources, at, height) -> panel.aim(rows, sources, at, height).read(rows));
  }

  /** Fetches the next sources and their factors, and tells where they end. */
  private static int fetch(Steps steps, int from, Prefetch prefetch) {
    int to = Math.min(steps.sources.length, from + AHEAD);
    prefetch.range(steps.sources, from, to);
    prefetch.range(steps.factors, Panel.HEIGHT * from, Panel.HEIGHT * to);
    return to;
  }

  private void run(Crew crew, int width, Aim aim) {
    schedule.run(crew, (from, to) -> run(parts[from], width, aim));
  }

  private void run(Steps steps, int width, Aim aim) {
    Panel panel = new Panel();
    Prefetch prefetch = new Prefetch();
    int fetched = entries > CACHED_ENTRIES && Prefetch.pays() ? 0 : steps.sources.length;
    for (int i = 0; i < steps.heights.length; i++) {
      if (fetched < steps.starts[i + 1]) {
        fetched = fetch(steps, fetched, prefetch);
      }
      aim.at(panel, steps.sources, steps.starts[i], steps.heights[i]);
      panel.set(steps.sources, steps.factors, steps.starts[i], steps.starts[i + 1], width);
    }
  }
}
