package calder.numerics.block;

import static calder.numerics.block.Chunks.LENGTH;
import static calder.numerics.block.Chunks.SHORTEST_RANGE;
import static calder.numerics.block.Pointwise.addAbsolute;
import static calder.numerics.block.Pointwise.addDifference;
import static calder.numerics.block.Pointwise.addProduct;
import static calder.numerics.block.Pointwise.addSum;
import static calder.numerics.block.Pointwise.twice;

import calder.numerics.dense.Vectors;
import calder.numerics.kernel.Prefetch;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A few complex functions, the columns, at the quadrature points.
 *
 * <p>Real and imaginary parts lie in separate {@link Chunks}, which go back on {@link #close}. A
 * chunk holds whole points, the column innermost. Its rest is zero.
 */
public final class PointValues implements AutoCloseable {
  /** Adds what chunk k gives to the sums of each place in a chunk. */
  private interface ChunkSum {
    void add(int k, double[] sumRe, double[] sumIm);
  }

  public final int points;
  public final int columns;
  private final int pointsPerChunk;
  private final double[][] re;
  private final double[][] im;
  private final Chunks chunks;
  private boolean closed;

  /** Whatever the chunks held before, their rests too. */
  private PointValues(int points, int columns, Chunks chunks) {
    this.points = points;
    this.columns = columns;
    this.chunks = chunks;
    pointsPerChunk = LENGTH / columns;
    re = chunks.take((points + pointsPerChunk - 1) / pointsPerChunk);
    im = chunks.take(re.length);
  }

  /** Values whose every point the caller is to {@link #set}. */
  public static PointValues unset(int points, int columns, Chunks chunks) {
    PointValues values = new PointValues(points, columns, chunks);
    for (int k = 0; k < values.re.length; k++) {
      Arrays.fill(values.re[k], values.used(k), LENGTH, 0);
      Arrays.fill(values.im[k], values.used(k), LENGTH, 0);
    }
    return values;
  }

  private int used(int k) {
    return Math.min(pointsPerChunk, points - k * pointsPerChunk) * columns;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      chunks.giveBack(im);
      chunks.giveBack(re);
    }
  }

  public PointValues zeros() {
    PointValues zeros = new PointValues(points, columns, chunks);
    forEachChunk(zeros::clear);
    return zeros;
  }

  private void clear(int k) {
    Arrays.fill(re[k], 0);
    Arrays.fill(im[k], 0);
  }

  public PointValues copy() {
    PointValues copy = new PointValues(points, columns, chunks);
    forEachChunk(
        k -> {
          System.arraycopy(re[k], 0, copy.re[k], 0, LENGTH);
          System.arraycopy(im[k], 0, copy.im[k], 0, LENGTH);
        });
    return copy;
  }

  /** Copies a point's real parts and then its imaginary parts to a row. */
  public void get(int point, double[] row) {
    get(point, row, 0);
  }

  /** The same from a place of the row on. */
  public void get(int point, double[] row, int first) {
    int chunk = point / pointsPerChunk;
    int at = (point - chunk * pointsPerChunk) * columns;
    System.arraycopy(re[chunk], at, row, first, columns);
    System.arraycopy(im[chunk], at, row, first + columns, columns);
  }

  /** The inverse of {@link #get}. */
  public void set(int point, double[] row) {
    int chunk = point / pointsPerChunk;
    int at = (point - chunk * pointsPerChunk) * columns;
    System.arraycopy(row, 0, re[chunk], at, columns);
    System.arraycopy(row, columns, im[chunk], at, columns);
  }

  /** Adds a multiple of each column to arrays of its own, which go by point. */
  public void addTo(double[] factors, double[][] real, double[][] imaginary) {
    for (int k = 0; k < re.length; k++) {
      int first = k * pointsPerChunk;
      int end = Math.min(points, first + pointsPerChunk);
      for (int c = 0; c < columns; c++) {
        for (int point = first, i = c; point < end; point++, i += columns) {
          real[c][point] += factors[c] * re[k][i];
          imaginary[c][point] += factors[c] * im[k][i];
        }
      }
    }
  }

  /** Brings the chunks that start among the points in [from, to) into the cache. */
  public void fetch(int from, int to, Prefetch prefetch) {
    for (int k = (from + pointsPerChunk - 1) / pointsPerChunk; k * pointsPerChunk < to; k++) {
      prefetch.range(re[k], 0, LENGTH);
      prefetch.range(im[k], 0, LENGTH);
    }
  }

  /** Closes these values and gives some of their columns. */
  public PointValues keep(int[] kept) {
    PointValues narrow = select(kept);
    close();
    return narrow;
  }

  /** A copy of some columns, which may repeat. */
  public PointValues select(int[] kept) {
    PointValues narrow = unset(points, kept.length, chunks);
    int[] places = new int[narrow.pointsPerChunk * kept.length];
    Arrays.setAll(places, i -> i / kept.length * columns + kept[i % kept.length]);
    narrow.forEachChunk(k -> narrow.pick(k, this, places));
    return narrow;
  }

  /** Fills chunk k. Entry i of a run of points is at places[i] in the same run of the wide ones. */
  private void pick(int k, PointValues wide, int[] places) {
    for (int to = 0, count; to < used(k); to += count) {
      int point = k * pointsPerChunk + to / columns;
      int chunk = point / wide.pointsPerChunk;
      int skipped = point - chunk * wide.pointsPerChunk;
      count = Math.min(used(k) - to, (wide.pointsPerChunk - skipped) * columns);
      pick(wide.re[chunk], skipped * wide.columns, places, re[k], to, count);
      pick(wide.im[chunk], skipped * wide.columns, places, im[k], to, count);
    }
  }

  private static void pick(
      double[] source, int from, int[] places, double[] target, int to, int count) {
    for (int i = 0; i < count; i++) {
      target[to + i] = source[from + places[i]];
    }
  }

  /** Overwrites one column with that of other values. */
  public void assign(int column, PointValues source) {
    for (int k = 0; k < re.length; k++) {
      for (int i = column; i < LENGTH; i += columns) {
        re[k][i] = source.re[k][i];
        im[k][i] = source.im[k][i];
      }
    }
  }

  /** Adds x times a factor for each column. */
  public void add(Complex[] factors, PointValues x) {
    double[] factorRe = new double[LENGTH];
    double[] factorIm = new double[LENGTH];
    for (int i = 0; i < pointsPerChunk * columns; i++) {
      factorRe[i] = factors[i % columns].re();
      factorIm[i] = factors[i % columns].im();
    }
    forEachChunk(k -> addProduct(re[k], im[k], factorRe, factorIm, x.re[k], x.im[k]));
  }

  /** Adds x times one factor. */
  public void add(double factor, PointValues x) {
    Complex[] factors = new Complex[columns];
    Arrays.fill(factors, new Complex(factor, 0));
    add(factors, x);
  }

  /** The pointwise product. */
  public PointValues times(PointValues x) {
    return convolution(new PointValues[] {this}, new PointValues[] {x}, 0);
  }

  /** Σ a[i]·b[n − i] for i from 0 to n: coefficient n of the product of two series. */
  public static PointValues convolution(PointValues[] a, PointValues[] b, int n) {
    PointValues sum = new PointValues(a[0].points, a[0].columns, a[0].chunks);
    sum.forEachChunk(k -> sum.convolve(k, a, b, n));
    return sum;
  }

  /** Σ a[i]·conj(b[n − i]): the same with the conjugate of a series in a real variable. */
  public static PointValues convolutionWithConjugate(PointValues[] a, PointValues[] b, int n) {
    PointValues sum = a[0].zeros();
    sum.forEachChunk(
        k -> {
          for (int i = 0; i <= n; i++) {
            addSum(sum.re[k], a[i].re[k], b[n - i].re[k], a[i].im[k], b[n - i].im[k]);
            addDifference(sum.im[k], a[i].im[k], b[n - i].re[k], a[i].re[k], b[n - i].im[k]);
          }
        });
    return sum;
  }

  /** Changes the sign of the imaginary parts. */
  public void conjugate() {
    forEachChunk(k -> Vectors.scale(im[k], -1));
  }

  /** Zeroes the imaginary parts. */
  public void keepRealParts() {
    forEachChunk(k -> Arrays.fill(im[k], 0));
  }

  private void convolve(int k, PointValues[] a, PointValues[] b, int n) {
    clear(k);
    boolean square = a == b;
    for (int i = 0; i <= n; i++) {
      if (square && 2 * i >= n) {
        break;
      }
      addProduct(re[k], im[k], a[i].re[k], a[i].im[k], b[n - i].re[k], b[n - i].im[k]);
    }
    if (square) {
      twice(re[k]);
      twice(im[k]);
      if (n % 2 == 0) {
        PointValues middle = a[n / 2];
        addProduct(re[k], im[k], middle.re[k], middle.im[k], middle.re[k], middle.im[k]);
      }
    }
  }

  /** Σ this·x over the points, for each column. */
  public Complex[] dot(PointValues x) {
    return sum(products(x));
  }

  private ChunkSum products(PointValues x) {
    return (k, sumRe, sumIm) -> addProduct(sumRe, sumIm, re[k], im[k], x.re[k], x.im[k]);
  }

  /** Σ conj(this)·x over the points, for each column. */
  public Complex[] inner(PointValues x) {
    return sum(
        (k, sumRe, sumIm) -> {
          addSum(sumRe, re[k], x.re[k], im[k], x.im[k]);
          addDifference(sumIm, re[k], x.im[k], im[k], x.re[k]);
        });
  }

  /** The Euclidean norm of each column. */
  public double[] norms() {
    return Arrays.stream(inner(this)).mapToDouble(z -> Math.sqrt(z.re())).toArray();
  }

  /** Σ |this|·|x| over the points, for each column, where |z| is |Re z| + |Im z|. */
  public double[] absoluteDot(PointValues x) {
    return Arrays.stream(sum(sizes(x))).mapToDouble(Complex::re).toArray();
  }

  private ChunkSum sizes(PointValues x) {
    return (k, sumRe, sumIm) -> addAbsolute(sumRe, re[k], im[k], x.re[k], x.im[k]);
  }

  /** {@link #dot}, and then {@link #absoluteDot} as real parts. */
  public Complex[][] bothDots(PointValues x) {
    return sums(List.of(products(x), sizes(x)));
  }

  private void forEachChunk(IntConsumer work) {
    chunks.crew.inRanges(
        re.length,
        SHORTEST_RANGE,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            work.accept(k);
          }
        });
  }

  /** Each range of chunks has sums of its own, so that the order of additions is fixed. */
  private Complex[] sum(ChunkSum summand) {
    return sums(List.of(summand))[0];
  }

  /** Several sums in one pass, since reading the values costs more than adding them. */
  private Complex[][] sums(List<ChunkSum> summands) {
    int length = Crew.rangeLength(re.length, SHORTEST_RANGE);
    int size = pointsPerChunk * ((re.length + length - 1) / length);
    PointValues[] partial = new PointValues[summands.size()];
    Arrays.setAll(partial, s -> new PointValues(size, columns, chunks));
    chunks.crew.inRanges(
        re.length,
        SHORTEST_RANGE,
        (from, to) -> {
          int range = from / length;
          Arrays.stream(partial).forEach(sum -> sum.clear(range));
          for (int k = from; k < to; k++) {
            for (int s = 0; s < partial.length; s++) {
              summands.get(s).add(k, partial[s].re[range], partial[s].im[range]);
            }
          }
        });
    Complex[][] sums = new Complex[partial.length][columns];
    for (int s = 0; s < partial.length; s++) {
      Arrays.setAll(sums[s], partial[s]::columnSum);
      partial[s].close();
    }
    return sums;
  }

  private Complex columnSum(int column) {
    double real = 0;
    double imaginary = 0;
    for (int k = 0; k < re.length; k++) {
      for (int i = column; i < LENGTH; i += columns) {
        real += re[k][i];
        imaginary += im[k][i];
      }
    }
    return new Complex(real, imaginary);
  }
}
