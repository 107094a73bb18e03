package calder.numerics.sparse;

import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;

/**
 * A triangular solve on many right-hand sides, as a list of steps: a row gains multiples of other
 * rows and is then scaled. Row i holds one value of unknown i for each right-hand side.
 */
public final class Sweep {
  private final Schedule schedule;
  private final int[] targets;
  private final double[] scales;
  private final int[] starts;
  private final int[] sources;
  private final double[] factors;

  Sweep(
      Schedule schedule,
      int[] targets,
      double[] scales,
      int[] starts,
      int[] sources,
      double[] factors) {
    this.schedule = schedule;
    this.targets = targets;
    this.scales = scales;
    this.starts = starts;
    this.sources = sources;
    this.factors = factors;
  }

  /** The number of entries of the factor that it uses. Each costs two operations a column. */
  public int entries() {
    return sources.length + targets.length;
  }

  /** The rows that it reads and writes. The others may be missing. */
  public int[] rows() {
    return targets.clone();
  }

  /** Runs on the first {@code width} values of each row, an even number. */
  public void apply(double[][] rows, int width) {
    apply(rows, width, Crew.ALONE);
  }

  /** The same, with the help of a crew. */
  public void apply(double[][] rows, int width, Crew crew) {
    schedule.run(crew, (from, to) -> apply(rows, width, from, to));
  }

  private void apply(double[][] rows, int width, int from, int to) {
    for (int step = from; step < to; step++) {
      double[] target = rows[targets[step]];
      Rows.add(target, rows, sources, factors, starts[step], starts[step + 1], width);
      Rows.scale(target, scales[step], width);
    }
  }
}
