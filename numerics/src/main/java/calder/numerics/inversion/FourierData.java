package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Samples F of the transform ∫ q(x) e^(−iξ·x) dx. Each has a weight W, by which its residual is
 * multiplied in the misfit |W(Eq − F)|². The arrays are not copied.
 */
public record FourierData(double[] xiX, double[] xiY, double[] re, double[] im, double[] weight) {
  /** A bound on the numbers that keeps their squares, and products of those, finite. */
  private static final double LARGEST = 1e60;

  public FourierData {
    if (xiX.length == 0) {
      throw new InvalidProblemException("There are no Fourier data to invert.");
    }
    for (double[] column : new double[][] {xiX, xiY, re, im, weight}) {
      if (column.length != xiX.length) {
        throw new InvalidProblemException("The columns of the Fourier data differ in length.");
      }
      if (!(Vectors.maxAbs(column) < LARGEST)) {
        throw new InvalidProblemException(
            "Frequencies, Fourier data and weights must be numbers below 1e60 in size.");
      }
    }
  }

  /** Samples of weight 1. */
  public static FourierData of(double[] xiX, double[] xiY, double[] re, double[] im) {
    double[] ones = new double[xiX.length];
    Arrays.fill(ones, 1);
    return new FourierData(xiX, xiY, re, im, ones);
  }

  public int size() {
    return xiX.length;
  }

  /** The same samples with other weights. */
  public FourierData weighted(double[] weights) {
    return new FourierData(xiX, xiY, re, im, weights);
  }

  /**
   * The same samples with weights 1/σ. No σ counts as less than 1e-4 of the median of those that
   * are noise, and the weights are 1 if none is.
   */
  public FourierData weightedByNoise(double[] sigma) {
    if (Arrays.stream(sigma).anyMatch(value -> !(value >= 0))) {
      throw new InvalidProblemException("A standard deviation sigma cannot be negative.");
    }
    double[] noise = noise(sigma);
    if (noise.length == 0) {
      return of(xiX, xiY, re, im);
    }
    double least = 1e-4 * noise[noise.length / 2];
    return weighted(Arrays.stream(sigma).map(value -> 1 / Math.max(value, least)).toArray());
  }

  /** Whether any of these standard deviations is noise, and not zero or a fit's rounding error. */
  public boolean isNoisy(double[] sigma) {
    return noise(sigma).length > 0;
  }

  private double[] noise(double[] sigma) {
    double rounding = 1e-10 * Math.max(Vectors.maxAbs(re), Vectors.maxAbs(im));
    return Arrays.stream(sigma).filter(value -> value > rounding).sorted().toArray();
  }

  /** |W F|. */
  public double norm() {
    double sum = 0;
    for (int k = 0; k < size(); k++) {
      sum += weight[k] * weight[k] * (re[k] * re[k] + im[k] * im[k]);
    }
    return Math.sqrt(sum);
  }

  /**
   * The widest angle around ξ = 0 that holds no sample, in degrees.
   *
   * @param mirrored whether ξ also stands for −ξ, as it does for real q
   */
  public double widestGap(boolean mirrored) {
    double turn = mirrored ? 180 : 360;
    double[] angles =
        IntStream.range(0, size())
            .filter(k -> xiX[k] != 0 || xiY[k] != 0)
            .mapToDouble(k -> (Math.toDegrees(StrictMath.atan2(xiY[k], xiX[k])) + 360) % turn)
            .sorted()
            .toArray();
    double widest = angles.length == 0 ? 360 : angles[0] + turn - angles[angles.length - 1];
    for (int k = 1; k < angles.length; k++) {
      widest = Math.max(widest, angles[k] - angles[k - 1]);
    }
    return widest;
  }

  /** The greatest |ξ|. */
  double bandwidth() {
    double square = 0;
    for (int k = 0; k < size(); k++) {
      square = Math.max(square, xiX[k] * xiX[k] + xiY[k] * xiY[k]);
    }
    return Math.sqrt(square);
  }

  /**
   * Regularizes the frequencies with |ξ| above a radius {@code factor} times as strongly as the
   * others, by dividing their squared weights by it. A frequency on the circle, to rounding, is
   * low.
   */
  public FourierData regularizedAbove(double radius, double factor) {
    double[] weights = weight.clone();
    for (int k = 0; k < weights.length; k++) {
      if (Math.sqrt(xiX[k] * xiX[k] + xiY[k] * xiY[k]) > radius * (1 + 1e-9)) {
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
      Cell cell = new Cell((long) (xiX[row] / tolerance), (long) (xiY[row] / tolerance));
      cells.computeIfAbsent(cell, key -> new ArrayList<>()).add(row);
    }
    int[] rows = new int[other.size()];
    Arrays.setAll(rows, k -> nearest(other.xiX[k], other.xiY[k], tolerance, cells));
    return rows;
  }

  private record Cell(long column, long row) {}

  private int nearest(double x, double y, double tolerance, Map<Cell, List<Integer>> cells) {
    int best = -1;
    double least = tolerance;
    for (int near = 0; near < 9; near++) {
      Cell cell =
          new Cell((long) (x / tolerance) + near % 3 - 1, (long) (y / tolerance) + near / 3 - 1);
      for (int row : cells.getOrDefault(cell, List.of())) {
        double distance = Math.max(Math.abs(xiX[row] - x), Math.abs(xiY[row] - y));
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
        Arrays.copyOfRange(xiX, from, to),
        Arrays.copyOfRange(xiY, from, to),
        Arrays.copyOfRange(re, from, to),
        Arrays.copyOfRange(im, from, to),
        Arrays.copyOfRange(weight, from, to));
  }
}
