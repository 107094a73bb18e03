package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.formula.Potential;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.ForwardSolver;
import calder.numerics.forward.Settings;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.List;

/**
 * What the powers of ε above p add to the measurements of a potential: I(ε) − εᵖ q̂(ξ).
 *
 * <p>A fit that must allow for these terms has several times the noise of one that need not. They
 * vary slowly with q, so a first image predicts them well enough to subtract them. I(ε)/εᵖ is
 * simulated at Chebyshev points and interpolated, so the cost does not grow with the values of ε.
 */
public final class HigherTerms {
  /** Even, so that a symmetric range has no point at ε = 0. */
  private static final int POINTS = 24;

  private static final double TOLERANCE = 1e-3;

  private final int power;
  private final double[] points = new double[POINTS];
  private final double[] weights = new double[POINTS];

  /** I(ε)/εᵖ less its value at 0, by frequency and then by point. */
  private final double[][] re;

  private final double[][] im;

  /**
   * Simulates the measurements for ε from {@code min} to {@code max}, a range that holds 0.
   *
   * @throws calder.numerics.NumericalException if the potential has no solution somewhere in it
   */
  public HigherTerms(
      Equation equation,
      Mesh mesh,
      Potential q,
      Probing probing,
      List<Frequency> frequencies,
      double min,
      double max) {
    power = probing.power();
    for (int k = 0; k < POINTS; k++) {
      double angle = Math.PI * (k + 0.5) / POINTS;
      points[k] = (min + max) / 2 - (max - min) / 2 * StrictMath.cos(angle);
      weights[k] = (k % 2 == 0 ? 1 : -1) * StrictMath.sin(angle);
    }
    int degree = Math.max(degree(mesh), Dispersion.of(equation.sensed(), mesh).leastDegree());
    Settings settings =
        new Settings(degree, Settings.Solver.SERIES, Settings.Flux.VOLUME, TOLERANCE, true);
    Experiment experiment = new Experiment(equation, mesh, probing, frequencies, points, settings);
    List<List<Curve>> curves = new ForwardSolver(experiment, q).solve();
    re = new double[frequencies.size()][POINTS];
    im = new double[frequencies.size()][POINTS];
    for (int j = 0; j < re.length; j++) {
      for (int branch = 0; branch < experiment.probing().branches(); branch++) {
        add(j, experiment.probing().weight(frequencies.get(j), branch), curves.get(j).get(branch));
      }
      subtractValueAtZero(re[j]);
      subtractValueAtZero(im[j]);
    }
  }

  /** The least degree with some thousands of unknowns: a small correction needs few digits. */
  private static int degree(Mesh mesh) {
    int cells = mesh.cellCount() / (mesh.dimension() == 2 ? 1 : 6);
    return cells >= 5000 ? 1 : cells >= 600 ? 2 : 3;
  }

  private void add(int frequency, Complex weight, Curve curve) {
    for (int k = 0; k < POINTS; k++) {
      Complex value = weight.times(curve.flux(k)).times(1 / StrictMath.pow(points[k], power));
      re[frequency][k] += value.re();
      im[frequency][k] += value.im();
    }
  }

  private void subtractValueAtZero(double[] values) {
    double atZero = Vectors.dot(cardinals(0), values);
    Arrays.setAll(values, k -> values[k] - atZero);
  }

  /** The terms at a frequency, given by its index, and an ε within the range. */
  public Complex at(int frequency, double eps) {
    double[] cardinals = cardinals(eps);
    return new Complex(Vectors.dot(cardinals, re[frequency]), Vectors.dot(cardinals, im[frequency]))
        .times(StrictMath.pow(eps, power));
  }

  /** The Lagrange polynomials at ε, by the barycentric formula. */
  private double[] cardinals(double eps) {
    double[] values = new double[POINTS];
    double sum = 0;
    for (int k = 0; k < POINTS; k++) {
      if (eps == points[k]) {
        Arrays.setAll(values, other -> points[other] == eps ? 1 : 0);
        return values;
      }
      values[k] = weights[k] / (eps - points[k]);
      sum += values[k];
    }
    return Vectors.scaled(1 / sum, values);
  }
}
