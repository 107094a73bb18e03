package calder.numerics.forward;

import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.Queue;

/**
 * Several complex functions, the columns, at the quadrature points.
 *
 * <p>Real and imaginary parts lie in separate chunks of one length, which come from a pool and go
 * back on {@link #close}. A chunk holds whole points, the column innermost. Its rest is zero.
 */
final class Values implements AutoCloseable {
  static final int CHUNK = 512;

  final int points;
  final int columns;
  final int pointsPerChunk;
  final double[][] re;
  final double[][] im;
  private final Queue<double[]> pool;

  /** Zeros. */
  Values(int points, int columns, Queue<double[]> pool) {
    this.points = points;
    this.columns = columns;
    this.pool = pool;
    pointsPerChunk = CHUNK / columns;
    int chunks = (points + pointsPerChunk - 1) / pointsPerChunk;
    re = new double[chunks][];
    im = new double[chunks][];
    for (int k = 0; k < chunks; k++) {
      re[k] = take();
      im[k] = take();
    }
  }

  private double[] take() {
    double[] chunk = pool.poll();
    if (chunk == null) {
      return new double[CHUNK];
    }
    Arrays.fill(chunk, 0);
    return chunk;
  }

  @Override
  public void close() {
    pool.addAll(Arrays.asList(re));
    pool.addAll(Arrays.asList(im));
  }

  Values zeros() {
    return new Values(points, columns, pool);
  }

  Values copy() {
    Values copy = zeros();
    for (int k = 0; k < re.length; k++) {
      System.arraycopy(re[k], 0, copy.re[k], 0, CHUNK);
      System.arraycopy(im[k], 0, copy.im[k], 0, CHUNK);
    }
    return copy;
  }

  /** Copies a point's real parts and then its imaginary parts to a row. */
  void get(int point, double[] row) {
    int chunk = point / pointsPerChunk;
    int at = (point - chunk * pointsPerChunk) * columns;
    System.arraycopy(re[chunk], at, row, 0, columns);
    System.arraycopy(im[chunk], at, row, columns, columns);
  }

  /** The inverse of {@link #get}. */
  void set(int point, double[] row) {
    int chunk = point / pointsPerChunk;
    int at = (point - chunk * pointsPerChunk) * columns;
    System.arraycopy(row, 0, re[chunk], at, columns);
    System.arraycopy(row, columns, im[chunk], at, columns);
  }

  /** Closes these values and gives some of their columns. */
  Values keep(int[] kept) {
    Values narrow = new Values(points, kept.length, pool);
    for (int point = 0; point < points; point++) {
      narrow.pick(point, this, kept);
    }
    close();
    return narrow;
  }

  private void pick(int point, Values wide, int[] kept) {
    double[] fromRe = wide.re[point / wide.pointsPerChunk];
    double[] fromIm = wide.im[point / wide.pointsPerChunk];
    double[] toRe = re[point / pointsPerChunk];
    double[] toIm = im[point / pointsPerChunk];
    int from = point % wide.pointsPerChunk * wide.columns;
    int to = point % pointsPerChunk * columns;
    for (int c = 0; c < columns; c++) {
      toRe[to + c] = fromRe[from + kept[c]];
      toIm[to + c] = fromIm[from + kept[c]];
    }
  }

  /** Overwrites one column with that of other values. */
  void assign(int column, Values source) {
    for (int k = 0; k < re.length; k++) {
      for (int i = column; i < CHUNK; i += columns) {
        re[k][i] = source.re[k][i];
        im[k][i] = source.im[k][i];
      }
    }
  }

  /** Adds x times a factor for each column. */
  void add(Complex[] factors, Values x) {
    double[] factorRe = new double[CHUNK];
    double[] factorIm = new double[CHUNK];
    for (int i = 0; i < pointsPerChunk * columns; i++) {
      factorRe[i] = factors[i % columns].re();
      factorIm[i] = factors[i % columns].im();
    }
    for (int k = 0; k < re.length; k++) {
      addProduct(re[k], im[k], factorRe, factorIm, x.re[k], x.im[k]);
    }
  }

  /** Adds x times one factor. */
  void add(double factor, Values x) {
    Complex[] factors = new Complex[columns];
    Arrays.fill(factors, new Complex(factor, 0));
    add(factors, x);
  }

  /** The pointwise product. */
  Values times(Values x) {
    return convolution(new Values[] {this}, new Values[] {x}, 0);
  }

  /** Σ a[i]·b[n − i] for i from 0 to n: coefficient n of the product of two series. */
  static Values convolution(Values[] a, Values[] b, int n) {
    Values sum = a[0].zeros();
    for (int k = 0; k < sum.re.length; k++) {
      sum.convolve(k, a, b, n);
    }
    return sum;
  }

  private void convolve(int k, Values[] a, Values[] b, int n) {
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
        Values middle = a[n / 2];
        addProduct(re[k], im[k], middle.re[k], middle.im[k], middle.re[k], middle.im[k]);
      }
    }
  }

  /** Σ this·x over the points, for each column. */
  Complex[] dot(Values x) {
    double[] sumRe = new double[CHUNK];
    double[] sumIm = new double[CHUNK];
    for (int k = 0; k < re.length; k++) {
      addProduct(sumRe, sumIm, re[k], im[k], x.re[k], x.im[k]);
    }
    return fold(sumRe, sumIm);
  }

  /** Σ conj(this)·x over the points, for each column. */
  Complex[] inner(Values x) {
    double[] sumRe = new double[CHUNK];
    double[] sumIm = new double[CHUNK];
    for (int k = 0; k < re.length; k++) {
      addSum(sumRe, re[k], x.re[k], im[k], x.im[k]);
      addDifference(sumIm, re[k], x.im[k], im[k], x.re[k]);
    }
    return fold(sumRe, sumIm);
  }

  /** The Euclidean norm of each column. */
  double[] norms() {
    return Arrays.stream(inner(this)).mapToDouble(z -> Math.sqrt(z.re())).toArray();
  }

  /** Σ |this|·|x| over the points, for each column, where |z| is |Re z| + |Im z|. */
  double[] absoluteDot(Values x) {
    double[] sum = new double[CHUNK];
    for (int k = 0; k < re.length; k++) {
      addAbsolute(sum, re[k], im[k], x.re[k], x.im[k]);
    }
    return Arrays.stream(fold(sum, sum)).mapToDouble(Complex::re).toArray();
  }

  private Complex[] fold(double[] sumRe, double[] sumIm) {
    Complex[] sums = new Complex[columns];
    for (int c = 0; c < columns; c++) {
      double real = 0;
      double imaginary = 0;
      for (int i = c; i < pointsPerChunk * columns; i += columns) {
        real += sumRe[i];
        imaginary += sumIm[i];
      }
      sums[c] = new Complex(real, imaginary);
    }
    return sums;
  }

  private static void addProduct(
      double[] re, double[] im, double[] aRe, double[] aIm, double[] bRe, double[] bIm) {
    addDifference(re, aRe, bRe, aIm, bIm);
    addSum(im, aRe, bIm, aIm, bRe);
  }

  private static void addSum(double[] sum, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i] + c[i] * d[i];
    }
  }

  private static void addDifference(double[] sum, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i] - c[i] * d[i];
    }
  }

  private static void addAbsolute(double[] sum, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += (Math.abs(a[i]) + Math.abs(b[i])) * (Math.abs(c[i]) + Math.abs(d[i]));
    }
  }

  private static void twice(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] += values[i];
    }
  }
}
