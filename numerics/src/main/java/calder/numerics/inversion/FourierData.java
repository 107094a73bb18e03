package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Samples F of the transform ∫ q(x) e^(−iξ·x) dx on a plane or in a solid. Each has a weight W, by
 * which its residual is multiplied in the misfit |W(Eq − F)|². The arrays are not copied.
 *
 * @param xi by axis, then by sample
 */
public record FourierData(double[][] xi, double[] re, double[] im, double[] weight) {
  /** The {@link #widestGap} past which an image is partly a guess. Three directions leave 120. */
  public static final int WIDEST_GAP = 120;

  /** A bound on the numbers that keeps their squares, and products of those, finite. */
  private static final double LARGEST = 1e60;

  /** The directions, spread over the sphere, among which the emptiest is sought. */
  private static final int DIRECTIONS = 1000;

  public FourierData {
    if (xi[0].length == 0) {
      throw new InvalidProblemException("There are no Fourier data to invert.");
    }
    for (double[] column : new double[][] {xi[0], xi[1], xi[xi.length - 1], re, im, weight}) {
      if (column.length != xi[0].length) {
        throw new InvalidProblemException("The columns of the Fourier data differ in length.");
      }
      if (!(Vectors.maxAbs(column) < LARGEST)) {
        throw new InvalidProblemException(
            "Frequencies, Fourier data and weights must be numbers below 1e60 in size.");
      }
    }
  }

  /** Samples of weight 1 on a plane. */
  public static FourierData of(double[] xiX, double[] xiY, double[] re, double[] im) {
    return new FourierData(new double[][] {xiX, xiY}, re, im, Vectors.constant(re.length, 1));
  }

  public int dimension() {
    return xi.length;
  }

  public int size() {
    return re.length;
  }

  /** One component of every frequency; zeros for z on a plane. */
  public double[] component(int axis) {
    return axis < xi.length ? xi[axis] : new double[size()];
  }

  /** The same samples with other weights. */
  public FourierData weighted(double[] weights) {
    return new FourierData(xi, re, im, weights);
  }

  /** The size that each sample could have: the root mean square of all. */
  public double[] scales() {
    double norm = StrictMath.hypot(Vectors.norm(re), Vectors.norm(im));
    return Vectors.constant(size(), norm / Math.sqrt(size()));
  }

  /** The samples with x measured from another point: F e^(iξ·point). */
  public FourierData measuredFrom(double[] point) {
    FourierData moved = new FourierData(xi, new double[size()], new double[size()], weight);
    for (int k = 0; k < size(); k++) {
      double phase = 0;
      for (int a = 0; a < dimension(); a++) {
        phase += xi[a][k] * point[a];
      }
      double cos = StrictMath.cos(phase);
      double sin = StrictMath.sin(phase);
      moved.re[k] = re[k] * cos - im[k] * sin;
      moved.im[k] = re[k] * sin + im[k] * cos;
    }
    return moved;
  }

  private double radius(int sample) {
    double square = 0;
    for (double[] component : xi) {
      square += component[sample] * component[sample];
    }
    return Math.sqrt(square);
  }

  /** The greatest |ξ|. */
  public double bandwidth() {
    return IntStream.range(0, size()).mapToDouble(this::radius).max().orElseThrow();
  }

  /**
   * The widest angle around ξ = 0 that holds no sample, in degrees. In a solid it is the opening of
   * a cone, to a few degrees.
   *
   * @param mirrored whether ξ also stands for −ξ, as it does for real q
   */
  public double widestGap(boolean mirrored) {
    int[] samples = IntStream.range(0, size()).filter(k -> radius(k) > 0).toArray();
    if (samples.length == 0) {
      return 360;
    }
    return dimension() == 2 ? widestSector(samples, mirrored) : widestCone(samples, mirrored);
  }

  private double widestSector(int[] samples, boolean mirrored) {
    double turn = mirrored ? 180 : 360;
    double[] angles =
        Arrays.stream(samples)
            .mapToDouble(k -> (Math.toDegrees(StrictMath.atan2(xi[1][k], xi[0][k])) + 360) % turn)
            .sorted()
            .toArray();
    double widest = angles[0] + turn - angles[angles.length - 1];
    for (int k = 1; k < angles.length; k++) {
      widest = Math.max(widest, angles[k] - angles[k - 1]);
    }
    return widest;
  }

  private double widestCone(int[] samples, boolean mirrored) {
    double farthest = 1;
    for (int n = 0; n < DIRECTIONS; n++) {
      double z = 1 - 2.0 * n / (DIRECTIONS - 1);
      double turn = n * Math.PI * (3 - Math.sqrt(5));
      double x = Math.sqrt(1 - z * z) * StrictMath.cos(turn);
      double y = Math.sqrt(1 - z * z) * StrictMath.sin(turn);
      double nearest = -1;
      for (int i = 0; i < samples.length && nearest < farthest; i++) {
        int k = samples[i];
        double cosine = (x * xi[0][k] + y * xi[1][k] + z * xi[2][k]) / radius(k);
        nearest = Math.max(nearest, mirrored ? Math.abs(cosine) : cosine);
      }
      farthest = Math.min(farthest, nearest);
    }
    return 2 * Math.toDegrees(StrictMath.acos(farthest));
  }

  /**
   * Regularizes the frequencies with |ξ| above a radius {@code factor} times as strongly as the
   * others, by dividing their squared weights by it. A frequency on the circle, to rounding, is
   * low.
   */
  public FourierData regularizedAbove(double radius, double factor) {
    double[] weights = weight.clone();
    for (int k = 0; k < weights.length; k++) {
      if (radius(k) > radius * (1 + 1e-9)) {
        weights[k] /= Math.sqrt(factor);
      }
    }
    return weighted(weights);
  }

  /**
   * For each frequency of other data, a row of these at that frequency, or −1 if there is none.
   * Frequencies that a file has rounded to seven digits still match.
   */
  public int[] rowsAt(FourierData other) {
    double tolerance = Math.max(1e-6 * bandwidth(), Double.MIN_NORMAL);
    Map<Cell, List<Integer>> cells = new HashMap<>();
    for (int row = 0; row < size(); row++) {
      cells.computeIfAbsent(cell(row, tolerance), key -> new ArrayList<>()).add(row);
    }
    int[] rows = new int[other.size()];
    Arrays.setAll(rows, k -> nearest(other, k, tolerance, cells));
    return rows;
  }

  /** A square of the tolerance's size around (ξ_x, ξ_y). */
  private record Cell(long column, long row) {}

  private Cell cell(int sample, double tolerance) {
    return new Cell((long) (xi[0][sample] / tolerance), (long) (xi[1][sample] / tolerance));
  }

  private int nearest(
      FourierData other, int sample, double tolerance, Map<Cell, List<Integer>> cells) {
    Cell own = other.cell(sample, tolerance);
    int best = -1;
    double least = tolerance;
    for (int near = 0; near < 9; near++) {
      Cell cell = new Cell(own.column + near % 3 - 1, own.row + near / 3 - 1);
      for (int row : cells.getOrDefault(cell, List.of())) {
        double distance = 0;
        for (int a = 0; a < dimension(); a++) {
          distance = Math.max(distance, Math.abs(xi[a][row] - other.xi[a][sample]));
        }
        if (distance < least) {
          best = row;
          least = distance;
        }
      }
    }
    return best;
  }

  FourierData slice(int from, int to) {
    return new FourierData(
        Arrays.stream(xi).map(part -> Arrays.copyOfRange(part, from, to)).toArray(double[][]::new),
        Arrays.copyOfRange(re, from, to),
        Arrays.copyOfRange(im, from, to),
        Arrays.copyOfRange(weight, from, to));
  }
}
