package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.Arrays;
import java.util.List;

/**
 * Traces that are predicted from the same solves, in two linear steps. A <em>signal</em> is a
 * complex combination of the fluxes of some columns, as a probe is of its branches. A trace is a
 * real combination of signals, which interpolates along a line of frequencies.
 */
final class Group {
  /** What a sensor reads of a drive. */
  record Column(BoundaryFunction drive, BoundaryFunction sensor) {}

  /**
   * One flux in a signal.
   *
   * @param conjugate whether the flux is conjugated before it takes the weight
   * @param reversed whether it is taken at −ε
   */
  record Part(int column, Complex weight, boolean conjugate, boolean reversed) {}

  final Amplitudes amplitudes;
  final List<Column> columns;
  final List<Trace> traces;

  /** For each column, the norm in σ by which the data move if its flux moves by tᵖ. */
  final double[] precision;

  private final List<List<Part>> signals;

  /** By trace, then by signal. */
  private final double[][] mixture;

  private final int[][] indices;

  /** TᵀT, where T takes the signals' coordinates, the function innermost, to weighted samples. */
  private final double[][] gram;

  Group(
      Amplitudes amplitudes,
      List<Column> columns,
      List<List<Part>> signals,
      List<Trace> traces,
      double[][] mixture) {
    this.amplitudes = amplitudes;
    this.columns = columns;
    this.signals = signals;
    this.traces = traces;
    this.mixture = mixture;
    indices = traces.stream().map(amplitudes::indices).toArray(int[][]::new);
    gram = new double[signals.size() * functions()][signals.size() * functions()];
    for (int t = 0; t < traces.size(); t++) {
      addToGram(t);
    }
    precision = new double[columns.size()];
    double length = Math.sqrt(Vectors.dot(amplitudes.leading, amplitudes.leading));
    for (int s = 0; s < signals.size(); s++) {
      for (Part part : signals.get(s)) {
        double own = part.weight.abs() * length * Math.sqrt(gram[s * functions()][s * functions()]);
        precision[part.column] = StrictMath.hypot(precision[part.column], own);
      }
    }
  }

  int functions() {
    return amplitudes.basis.length;
  }

  private void addToGram(int t) {
    int count = functions();
    double[][] weighted = new double[count][];
    Arrays.setAll(weighted, k -> traces.get(t).weigh(amplitudes.basis[k], indices[t]));
    for (int k = 0; k < count; k++) {
      for (int l = 0; l < count; l++) {
        double product = Vectors.dot(weighted[k], weighted[l]);
        for (int s = 0; s < signals.size(); s++) {
          for (int other = 0; mixture[t][s] != 0 && other < signals.size(); other++) {
            gram[s * count + k][other * count + l] += mixture[t][s] * mixture[t][other] * product;
          }
        }
      }
    }
  }

  /**
   * The weighted data less the prediction, by trace, part and sample.
   *
   * @param fluxes by column, then by amplitude
   */
  double[][][] residuals(Complex[][] fluxes) {
    int size = amplitudes.eps.length;
    double[][][] values = new double[2][signals.size()][size];
    for (int s = 0; s < signals.size(); s++) {
      for (Part part : signals.get(s)) {
        for (int e = 0; e < size; e++) {
          Complex flux = fluxes[part.column][part.reversed ? size - 1 - e : e];
          Complex term = part.weight.times(part.conjugate ? flux.conjugate() : flux);
          values[0][s][e] += term.re();
          values[1][s][e] += term.im();
        }
      }
    }
    double[][][] residuals = new double[traces.size()][][];
    for (int t = 0; t < residuals.length; t++) {
      Trace trace = traces.get(t);
      residuals[t] = new double[trace.parts.length][];
      for (int part = 0; part < trace.parts.length; part++) {
        residuals[t][part] = trace.parts[part].clone();
        double[] predicted = Orthogonal.combine(mixture[t], values[part]);
        Vectors.add(residuals[t][part], -1, trace.weigh(predicted, indices[t]));
      }
    }
    return residuals;
  }

  /**
   * Adds its traces to the normal equations of a step.
   *
   * @param derivatives of the coordinates of each column's flux
   */
  void addTo(NormalEquations equations, Derivative[] derivatives, double[][][] residuals) {
    for (int part = 0; part < traces.get(0).parts.length; part++) {
      double[][] rows = new double[gram.length][equations.unknowns()];
      for (int s = 0; s < signals.size(); s++) {
        for (Part flux : signals.get(s)) {
          // The imaginary part of a number is the real part of −i times it.
          Complex weight = part == 0 ? flux.weight : flux.weight.times(new Complex(0, -1));
          for (int k = 0; k < functions(); k++) {
            Complex signed = flux.reversed && k % 2 == 1 ? weight.times(-1) : weight;
            derivatives[flux.column].addRealPart(
                rows[s * functions() + k],
                k,
                flux.conjugate ? signed.conjugate() : signed,
                equations.channels());
          }
        }
      }
      equations.add(rows, gram, projected(residuals, part));
    }
  }

  /** Tᵀ times one part of the residuals. */
  private double[] projected(double[][][] residuals, int part) {
    double[][] bySignal = new double[signals.size()][amplitudes.eps.length];
    for (int t = 0; t < traces.size(); t++) {
      double[] values = new double[amplitudes.eps.length];
      traces.get(t).addTransposed(values, indices[t], residuals[t][part]);
      for (int s = 0; s < signals.size(); s++) {
        Vectors.add(bySignal[s], mixture[t][s], values);
      }
    }
    double[] projected = new double[gram.length];
    Arrays.setAll(
        projected, i -> Vectors.dot(bySignal[i / functions()], amplitudes.basis[i % functions()]));
    return projected;
  }
}
