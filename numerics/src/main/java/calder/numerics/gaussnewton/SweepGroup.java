package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.forward.AmplitudeBasis;
import calder.numerics.forward.Curve;
import calder.numerics.forward.ReadingRequest;
import calder.numerics.probe.Complex;
import calder.numerics.sweep.SweepKey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sweeps that are predicted from the same readings, in two linear steps. A <em>signal</em> is a
 * weighted sum of readings, as a probe is of its branches. A sweep is a real combination of
 * signals, which interpolates along a line of frequencies. A pair of a survey is one signal of one
 * reading.
 */
final class SweepGroup {
  /**
   * A signal's coordinate with a smaller share of its square outside the others depends on them.
   */
  private static final double INDEPENDENT = 1e-13;

  /**
   * One reading in a signal.
   *
   * @param reading its place among the group's
   * @param conjugate whether it is conjugated before it takes the weight
   * @param reversed whether it is taken at −ε
   */
  record Summand(int reading, Complex weight, boolean conjugate, boolean reversed) {}

  final List<WeightedSweep> sweeps;
  private final AmplitudeBasis basis;
  private final List<SweepKey.Pair> readings;
  private final List<List<Summand>> signals;

  /** By sweep, then by signal. */
  private final double[][] mixture;

  private final int[][] indices;

  /** For each reading, the norm in σ by which the data move if its first coordinate moves by 1. */
  private final double[] precision;

  /**
   * The triangular R with RᵀR = TᵀT, where T takes the signals' coordinates, the function
   * innermost, to weighted samples. The row of a coordinate that depends on the others is zero.
   */
  private final double[][] root;

  SweepGroup(
      AmplitudeBasis basis,
      List<SweepKey.Pair> readings,
      List<List<Summand>> signals,
      List<WeightedSweep> sweeps,
      double[][] mixture) {
    this.basis = basis;
    this.readings = readings;
    this.signals = signals;
    this.sweeps = sweeps;
    this.mixture = mixture;
    indices =
        sweeps.stream()
            .map(one -> Arrays.stream(one.sweep.eps()).mapToInt(basis::indexOf).toArray())
            .toArray(int[][]::new);
    double[][] gram = new double[signals.size() * basis.size()][signals.size() * basis.size()];
    for (int t = 0; t < sweeps.size(); t++) {
      addToGram(gram, t);
    }
    precision = new double[readings.size()];
    for (int s = 0; s < signals.size(); s++) {
      for (Summand summand : signals.get(s)) {
        double own = summand.weight.abs() * Math.sqrt(gram[s * basis.size()][s * basis.size()]);
        precision[summand.reading] = StrictMath.hypot(precision[summand.reading], own);
      }
    }
    root = factor(gram);
  }

  private void addToGram(double[][] gram, int t) {
    int count = basis.size();
    double[][] weighted = new double[count][];
    Arrays.setAll(weighted, k -> sweeps.get(t).weigh(basis.function(k), indices[t]));
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        double product = Vectors.dot(weighted[k], weighted[l]);
        for (int s = 0; s < signals.size(); s++) {
          for (int other = 0; other < signals.size(); other++) {
            gram[s * count + k][other * count + l] += mixture[t][s] * mixture[t][other] * product;
          }
        }
      }
    }
  }

  /** Cholesky's method in place, for a matrix that may be singular. */
  private static double[][] factor(double[][] gram) {
    for (int j = 0; j < gram.length; j++) {
      double whole = gram[j][j];
      for (int i = 0; i < j; i++) {
        Vectors.add(gram[j], -gram[i][j], gram[i]);
      }
      Arrays.fill(gram[j], 0, j, 0);
      Vectors.scale(gram[j], gram[j][j] > INDEPENDENT * whole ? 1 / Math.sqrt(gram[j][j]) : 0);
    }
    return gram;
  }

  /** The number of readings. */
  int size() {
    return readings.size();
  }

  /** The norm in σ by which the data move if a coordinate of a reading moves by 1, roughly. */
  double precision(int reading) {
    return precision[reading];
  }

  /** Asks for its readings, each of which may move the data by {@code error} σ. */
  List<ReadingRequest> requests(double error) {
    return IntStream.range(0, size())
        .mapToObj(
            r ->
                new ReadingRequest(
                    readings.get(r).drive(),
                    readings.get(r).sensor(),
                    basis,
                    error / (precision[r] * basis.leadingCoordinate())))
        .toList();
  }

  /** The weighted data less the prediction from its readings, by sweep, part and sample. */
  double[][][] residuals(List<Curve> curves) {
    int size = basis.amplitudes();
    double[][][] values = new double[2][signals.size()][size];
    for (int s = 0; s < signals.size(); s++) {
      for (Summand summand : signals.get(s)) {
        for (int e = 0; e < size; e++) {
          Complex flux = curves.get(summand.reading).flux(summand.reversed ? size - 1 - e : e);
          Complex term = summand.weight.times(summand.conjugate ? flux.conjugate() : flux);
          values[0][s][e] += term.re();
          values[1][s][e] += term.im();
        }
      }
    }
    double[][][] residuals = new double[sweeps.size()][][];
    for (int t = 0; t < residuals.length; t++) {
      WeightedSweep sweep = sweeps.get(t);
      residuals[t] = new double[sweep.parts.length][];
      for (int part = 0; part < sweep.parts.length; part++) {
        double[] predicted = new double[size];
        Vectors.addAll(predicted, mixture[t], values[part], 0, size);
        residuals[t][part] = sweep.parts[part].clone();
        Vectors.add(residuals[t][part], -1, sweep.weigh(predicted, indices[t]));
      }
    }
    return residuals;
  }

  /**
   * Adds the rows R C to a Jacobian, where C are the kernels of the signals' coordinates. They give
   * the same least squares as the rows T C of all its samples.
   *
   * @param kernels for each reading, what {@link WeightedJacobian#absorb} gave
   * @return for each part, the row of the first coordinate, or −1 if it has none
   */
  int[] addTo(WeightedJacobian jacobian, List<double[][]> kernels, double[][][] residuals) {
    int[] leadingRows = new int[sweeps.get(0).parts.length];
    Arrays.fill(leadingRows, -1);
    for (int part = 0; part < leadingRows.length; part++) {
      double[][] coordinates = new double[root.length][jacobian.unknowns()];
      for (int s = 0; s < signals.size(); s++) {
        for (Summand summand : signals.get(s)) {
          // The imaginary part of a number is the real part of −i times it.
          Complex weight = part == 0 ? summand.weight : summand.weight.times(new Complex(0, -1));
          double[][] kernel = kernels.get(summand.reading);
          for (int k = 0; k < basis.size(); k++) {
            Complex signed = summand.reversed && k % 2 == 1 ? weight.times(-1) : weight;
            jacobian.addRealPart(
                coordinates[s * basis.size() + k],
                summand.conjugate ? signed.conjugate() : signed,
                kernel[2 * k],
                kernel[2 * k + 1]);
          }
        }
      }
      double[] projected = projected(residuals, part);
      for (int j = 0; j < root.length; j++) {
        if (root[j][j] > 0) {
          double target = projected[j] / root[j][j];
          Vectors.add(projected, -target, root[j]);
          double[] row = new double[jacobian.unknowns()];
          Vectors.addAll(row, root[j], coordinates, 0, row.length);
          if (jacobian.add(row, target) && j == 0) {
            leadingRows[part] = jacobian.rowCount() - 1;
          }
        }
      }
    }
    return leadingRows;
  }

  /** Tᵀ times one part of the residuals. */
  private double[] projected(double[][][] residuals, int part) {
    double[][] bySignal = new double[signals.size()][basis.amplitudes()];
    for (int t = 0; t < sweeps.size(); t++) {
      double[] values = new double[basis.amplitudes()];
      sweeps.get(t).addTransposed(values, indices[t], residuals[t][part]);
      for (int s = 0; s < signals.size(); s++) {
        Vectors.add(bySignal[s], mixture[t][s], values);
      }
    }
    double[] projected = new double[root.length];
    Arrays.setAll(
        projected, i -> Vectors.dot(bySignal[i / basis.size()], basis.function(i % basis.size())));
    return projected;
  }
}
