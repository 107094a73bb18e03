package calder.numerics.sparse;

/**
 * A triangular solve on many right-hand sides, as a list of steps: a row gains multiples of other
 * rows and is then scaled. Row i holds one value of unknown i for each right-hand side.
 */
public final class Sweep {
  private final int[] targets;
  private final double[] scales;
  private final int[] starts;
  private final int[] sources;
  private final double[] factors;

  Sweep(int[] targets, double[] scales, int[] starts, int[] sources, double[] factors) {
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

  /** Runs on the first {@code width} columns. */
  public void apply(double[][] rows, int width) {
    for (int step = 0; step < targets.length; step++) {
      double[] target = rows[targets[step]];
      Rows.add(target, rows, sources, factors, starts[step], starts[step + 1], width);
      Rows.scale(target, scales[step], width);
    }
  }
}
