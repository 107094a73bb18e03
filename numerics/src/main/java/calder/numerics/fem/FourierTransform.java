package calder.numerics.fem;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import java.util.List;
import java.util.Locale;

/**
 * q̂(ξ) = ∫ q exp(−iξ·x) dx over a mesh, to about 1e-8 of ∫ |q|.
 *
 * <p>The exponential is replaced by its interpolant on a Chebyshev grid around the mesh. So q is
 * integrated once, against the grid's Lagrange polynomials, and a frequency is a sum over the grid.
 */
public final class FourierTransform {
  /** The largest |ξ| times the diagonal of the mesh's bounding box. */
  private static final int MAX_PHASE = 500;

  private static final double TOLERANCE = 1e-9;

  private final Mesh mesh;
  private final double radius;
  private final Axis across;
  private final Axis up;

  private FourierTransform(Mesh mesh, double radius) {
    this.mesh = mesh;
    this.radius = radius;
    Box box = mesh.bounds();
    across = new Axis(box.minX(), box.maxX(), radius);
    up = new Axis(box.minY(), box.maxY(), radius);
  }

  /** The transform at each frequency. */
  public static List<Complex> of(Mesh mesh, Potential q, List<Frequency> frequencies) {
    double radius = frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0);
    double limit = MAX_PHASE / Integrator.diagonal(mesh);
    if (!(radius <= limit)) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "|ξ| = %.4g is too high for this domain. The limit is %.4g: %d over its diagonal.",
              radius,
              limit,
              MAX_PHASE));
    }
    FourierTransform transform = new FourierTransform(mesh, radius);
    double[][] real = transform.moments(q.real());
    if (q.isReal()) {
      return frequencies.stream().map(xi -> transform.sum(real, xi)).toList();
    }
    double[][] imag = transform.moments(q.imag());
    return frequencies.stream()
        .map(xi -> transform.sum(real, xi).plus(transform.sum(imag, xi).times(new Complex(0, 1))))
        .toList();
  }

  private double[][] moments(Field field) {
    double[][] moments = new double[across.nodes.length][up.nodes.length];
    Integrator integrator = new Integrator(mesh, field, TOLERANCE, 3 / radius);
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      double area = mesh.area(triangle);
      integrator.integrate(
          triangle,
          radius * Integrator.longestSide(mesh, triangle) < 0.5 ? 5 : 7,
          (s, t, weight, value) ->
              spread(integrator.x(s, t), integrator.y(s, t), area * weight * value, moments));
    }
    return moments;
  }

  private void spread(double x, double y, double mass, double[][] moments) {
    double[] inX = across.lagrange(x);
    double[] inY = up.lagrange(y);
    for (int i = 0; i < inX.length; i++) {
      double[] row = moments[i];
      double factor = mass * inX[i];
      for (int j = 0; j < row.length; j++) {
        row[j] += factor * inY[j];
      }
    }
  }

  private Complex sum(double[][] moments, Frequency xi) {
    Complex[] inX = across.wave(xi.x());
    Complex[] inY = up.wave(xi.y());
    Complex sum = Complex.ZERO;
    for (int i = 0; i < inX.length; i++) {
      double re = 0;
      double im = 0;
      for (int j = 0; j < inY.length; j++) {
        re += moments[i][j] * inY[j].re();
        im += moments[i][j] * inY[j].im();
      }
      sum = sum.plus(inX[i].times(new Complex(re, im)));
    }
    return sum.times(Complex.exp(0, -(xi.x() * across.center + xi.y() * up.center)));
  }

  /** Chebyshev points, measured from the centre of an interval. */
  private static final class Axis {
    final double center;
    final double[] nodes;
    private final double[] values;

    Axis(double min, double max, double radius) {
      center = (min + max) / 2;
      double half = (max - min) / 2;
      // The coefficients of exp(iωx) are Bessel's Jₖ(ω), which fall steeply once k passes ω.
      int n = (int) (radius * half + 9 * StrictMath.cbrt(radius * half)) + 5;
      nodes = new double[n + 1];
      values = new double[n + 1];
      for (int k = 0; k <= n; k++) {
        nodes[k] = half * StrictMath.cos(Math.PI * k / n);
      }
    }

    /** The Lagrange polynomials by the barycentric formula. The next call overwrites them. */
    double[] lagrange(double x) {
      double sum = 0;
      for (int k = 0; k < nodes.length; k++) {
        double distance = x - center - nodes[k];
        double weight = (k % 2 == 0 ? 1 : -1) * (k == 0 || k == nodes.length - 1 ? 0.5 : 1);
        values[k] = weight / (distance == 0 ? 1e-100 * nodes[0] : distance);
        sum += values[k];
      }
      double scale = 1 / sum;
      for (int k = 0; k < nodes.length; k++) {
        values[k] *= scale;
      }
      return values;
    }

    Complex[] wave(double frequency) {
      Complex[] wave = new Complex[nodes.length];
      for (int k = 0; 2 * k < nodes.length; k++) {
        wave[k] = Complex.exp(0, -frequency * nodes[k]);
        wave[nodes.length - 1 - k] = wave[k].conjugate();
      }
      return wave;
    }
  }
}
