package calder.numerics.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Sets of drives, each a row with a weight for every patch. The largest of a row is ±1. */
public final class Patterns {
  private static final int MOST_OCTAVES = 12;

  private Patterns() {}

  /**
   * Gaussian mixtures with equal variance in each octave of distance, from the size of the layout
   * down to single patches. Around a circle, wave number k then has an amplitude near 1/√(1 + k).
   */
  public static double[][] smooth(List<Patch> patches, int drives, long seed) {
    int n = patches.size();
    DMatrixRMaj factor = covariance(patches);
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
      throw new IllegalStateException("the identity plus Gaussian kernels is positive definite");
    }
    Random random = new Random(seed);
    DMatrixRMaj white = new DMatrixRMaj(drives, n);
    Arrays.setAll(white.data, k -> random.nextGaussian());
    double[][] rows = CommonOps_DDRM.multTransB(white, factor, null).get2DData();
    return Arrays.stream(rows).map(Patterns::normalized).toArray(double[][]::new);
  }

  /** The signs of the {@link #smooth} drives, which give more signal at the same largest weight. */
  public static double[][] binary(List<Patch> patches, int drives, long seed) {
    return Arrays.stream(smooth(patches, drives, seed))
        .map(row -> Arrays.stream(row).map(weight -> weight < 0 ? -1 : 1).toArray())
        .toArray(double[][]::new);
  }

  private static DMatrixRMaj covariance(List<Patch> patches) {
    int n = patches.size();
    List<Position> centres = patches.stream().map(p -> new Position(p.x(), p.y(), p.z())).toList();
    double[][] distances = new double[n][n];
    double diameter = 0;
    double spacing = 0;
    for (int i = 0; i < n; i++) {
      Position centre = centres.get(i);
      Arrays.setAll(distances[i], j -> centre.minus(centres.get(j)).length());
      diameter = Math.max(diameter, Arrays.stream(distances[i]).max().orElse(0));
      spacing += Arrays.stream(distances[i]).filter(d -> d > 0).min().orElse(0) / n;
    }
    DMatrixRMaj covariance = CommonOps_DDRM.identity(n);
    double scale = diameter;
    // In a regular layout an octave may equal the spacing, and rounding must not decide that tie.
    for (int octave = 0;
        octave < MOST_OCTAVES && scale > 1.000001 * spacing;
        octave++, scale /= 2) {
      for (int k = 0; k < n * n; k++) {
        double ratio = distances[k / n][k % n] / scale;
        covariance.data[k] += StrictMath.exp(-ratio * ratio) / 2;
      }
    }
    return covariance;
  }

  /** Each patch alone. */
  public static double[][] single(int patches) {
    return CommonOps_DDRM.identity(patches).get2DData();
  }

  /** 1 on a patch and −1 on the next. In a ring, the first patch follows the last. */
  public static double[][] adjacent(int patches, boolean ring) {
    double[][] rows = new double[ring && patches > 2 ? patches : patches - 1][patches];
    for (int k = 0; k < rows.length; k++) {
      rows[k][k] = 1;
      rows[k][(k + 1) % patches] = -1;
    }
    return rows;
  }

  /** C(patches + p − 1, p), the number of {@link #complete} drives, rounded if it is huge. */
  public static double completeCount(int patches, int power) {
    double count = 1;
    for (int k = 1; k <= power; k++) {
      count = count * (patches - 1 + k) / k;
    }
    return count;
  }

  /**
   * Every sum of p patches, repeats included. A form of degree p is determined by its values there,
   * so the responses to these drives determine that of every product of p patches.
   */
  public static double[][] complete(int patches, int power) {
    List<double[]> rows = new ArrayList<>();
    addSums(new double[patches], 0, power, rows);
    return rows.toArray(double[][]::new);
  }

  private static void addSums(double[] sum, int first, int left, List<double[]> rows) {
    if (left == 0) {
      rows.add(normalized(sum));
      return;
    }
    for (int patch = first; patch < sum.length; patch++) {
      sum[patch]++;
      addSums(sum, patch, left - 1, rows);
      sum[patch]--;
    }
  }

  private static double[] normalized(double[] row) {
    double largest = Arrays.stream(row).map(Math::abs).max().orElseThrow();
    return Arrays.stream(row).map(weight -> weight / largest).toArray();
  }
}
