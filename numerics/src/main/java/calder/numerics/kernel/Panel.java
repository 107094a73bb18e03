package calder.numerics.kernel;

import static java.lang.Math.min;

/**
 * Up to four target rows that become sums of multiples of the same source rows:
 *
 * <pre>target[t][c] = Σ factors[4 k + t] · rows[sources[k]][c]</pre>
 *
 * Each sum runs in the order of k, by fused multiply-adds, and no column affects another. So the
 * bits depend neither on the width nor on the processor. Widths that are multiples of {@link
 * #padded 8} are fastest, and so are {@link FlatRows}. A panel belongs to one thread, and is aimed
 * again and again.
 */
public final class Panel {
  /** The number of targets. */
  public static final int HEIGHT = 4;

  /** What the sums of a scalar strip start from in {@link #set}. */
  static final double[] ZEROS = new double[2];

  /** The sources of one pass over the columns. They stay in the first cache meanwhile. */
  private static final int DEPTH = 48;

  /** Rows up to this width are too short to need that. */
  private static final int ONE_PASS = 64;

  private static final int PADDING = 8;

  private static final double[] NO_ROW = new double[0];
  private static final double[][] NO_ROWS = new double[0][];

  // The kernels read bare fields. Java 17 inlines no more calls into a method full of vectors, and
  // saves every vector to memory around each call.

  /** The arrays of the targets. Those past the height are {@link #spare}. */
  double[] first = NO_ROW;

  double[] second = NO_ROW;
  double[] third = NO_ROW;
  double[] fourth = NO_ROW;

  /** Where the targets start in their arrays. */
  int firstAt;

  int secondAt;
  int thirdAt;
  int fourthAt;

  /** Source s starts at s · stride in {@link #flat}, or is {@link #rows}[s] if the stride is 0. */
  int stride;

  double[] flat = NO_ROW;
  double[][] rows = NO_ROWS;
  boolean fromZero;

  private double[] spare = NO_ROW;
  private int height;

  /** The least fast width that holds so many columns. Narrow rows are left as they are. */
  public static int padded(int width) {
    return width <= PADDING / 2 ? width : (width + PADDING - 1) / PADDING * PADDING;
  }

  /** Makes a multiple of some consecutive entries the factors of target t. */
  public static void pack(
      double scale, double[] entries, int from, int count, int t, double[] factors) {
    for (int k = 0; k < count; k++) {
      factors[HEIGHT * k + t] = scale * entries[from + k];
    }
  }

  /**
   * Makes multiples of one row after another, from a place on, the factors of so many targets. It
   * is written out, since Java compiles a loop of four for longer than it runs.
   */
  public static void packAcross(
      double[] scales,
      double[][] rows,
      int from,
      int count,
      int place,
      int height,
      double[] factors) {
    int last = place + height - 1;
    for (int k = 0; k < count; k++) {
      double[] row = rows[from + k];
      factors[HEIGHT * k] = scales[k] * row[place];
      factors[HEIGHT * k + 1] = scales[k] * row[min(place + 1, last)];
      factors[HEIGHT * k + 2] = scales[k] * row[min(place + 2, last)];
      factors[HEIGHT * k + 3] = scales[k] * row[last];
    }
  }

  /** Announces sums of so many sources times columns, so that the best kernel is ready in time. */
  public static void foresee(long work) {
    Kernels.fastest(work);
  }

  /** Takes rows[from] and the next as targets, {@code count} in all. */
  public Panel aim(double[][] rows, int from, int count) {
    int last = from + count - 1;
    aimIn(rows[from], rows[min(from + 1, last)], rows[min(from + 2, last)], rows[last]);
    return aimAt(0, 0, 0, 0, count);
  }

  /** Takes rows[indices[from]] and the next as targets, which must differ. */
  public Panel aim(double[][] rows, int[] indices, int from, int count) {
    int last = from + count - 1;
    aimIn(
        rows[indices[from]],
        rows[indices[min(from + 1, last)]],
        rows[indices[min(from + 2, last)]],
        rows[indices[last]]);
    return aimAt(0, 0, 0, 0, count);
  }

  /** The same in flat rows. */
  public Panel aim(FlatRows rows, int[] indices, int from, int count) {
    int last = from + count - 1;
    aimIn(rows.values(), rows.values(), rows.values(), rows.values());
    return aimAt(
        rows.start(indices[from]),
        rows.start(indices[min(from + 1, last)]),
        rows.start(indices[min(from + 2, last)]),
        rows.start(indices[last]),
        count);
  }

  private void aimIn(double[] a, double[] b, double[] c, double[] d) {
    first = a;
    second = b;
    third = c;
    fourth = d;
  }

  private Panel aimAt(int a, int b, int c, int d, int count) {
    firstAt = a;
    secondAt = b;
    thirdAt = c;
    fourthAt = d;
    height = count;
    return this;
  }

  /** Takes the rows that the sources of the next sums name. */
  public Panel read(double[][] from) {
    rows = from;
    stride = 0;
    return this;
  }

  /** The same from flat rows. */
  public Panel read(FlatRows from) {
    flat = from.values();
    stride = from.width();
    return this;
  }

  /** Adds the sums over k in [from, to) to the first {@code width} entries of the targets. */
  public void add(int[] sources, double[] factors, int from, int to, int width) {
    run(Kernels.fastest((long) (to - from) * width), false, sources, factors, from, to, width);
  }

  /** Overwrites those entries instead. The targets may be among the first four sources. */
  public void set(int[] sources, double[] factors, int from, int to, int width) {
    run(Kernels.fastest((long) (to - from) * width), true, sources, factors, from, to, width);
  }

  void run(
      Kernel kernel,
      boolean overwrite,
      int[] sources,
      double[] factors,
      int from,
      int to,
      int width) {
    if (height < HEIGHT) {
      divertUnused(width);
    }
    int start = from;
    do {
      int end = width <= ONE_PASS ? to : min(to, start + DEPTH);
      fromZero = overwrite && start == from;
      kernel.run(this, sources, factors, start, end, 0, width);
      start = end;
    } while (start < to);
  }

  private void divertUnused(int width) {
    if (spare.length < width) {
      spare = new double[width];
    }
    aimIn(first, height > 1 ? second : spare, height > 2 ? third : spare, spare);
    aimAt(firstAt, height > 1 ? secondAt : 0, height > 2 ? thirdAt : 0, 0, height);
  }
}
