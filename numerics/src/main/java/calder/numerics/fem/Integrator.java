package calder.numerics.fem;

import calder.numerics.NumericalException;
import calder.numerics.formula.Field;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import java.util.Locale;

/**
 * Resolves a function that may jump on the triangles of a mesh, as many weighted points.
 *
 * <p>A triangle is the image of the unit square under λ = (1 − s, s(1 − t), st). Where one Gauss
 * rule is not enough, each line of constant s is split into {@link Panels}, and so is the integral
 * over the lines. Smoothness is judged on the square: its Jacobian 2s would hide a jump near s = 0.
 */
final class Integrator {
  /** Takes the points of a triangle. */
  interface Sink {
    /** The weights of a triangle sum to 1. Points where the function is zero are left out. */
    void accept(double s, double t, double weight, double value);
  }

  /**
   * A panel is at most this fraction of the domain, so a coarse mesh misses no more than a fine.
   */
  private static final double LONGEST = 1.0 / 48;

  /** Errors count relative to the function, or to this fraction of its mean where it is smaller. */
  private static final double FLOOR = 0.01;

  private static final long BUDGET = 400_000_000;
  private static final long BUDGET_PER_TRIANGLE = 4_000;
  private static final long MOST_IN_A_TRIANGLE = 30_000_000;

  private final Mesh mesh;
  private final Field field;
  private final double tolerance;
  private final double longest;
  private final double[] peaks;
  private final double[] defects;
  private final double floor;
  private final double[] corners = new double[6];
  private final Gauss[] rules = new Gauss[32];
  private long budget;
  private long spent;

  /**
   * Samples the function on every triangle.
   *
   * @param tolerance the relative error allowed in a triangle's integral
   * @param longestPanel a bound on the length of a panel
   */
  Integrator(Mesh mesh, Field field, double tolerance, double longestPanel) {
    this.mesh = mesh;
    this.field = field;
    this.tolerance = tolerance;
    longest = Math.min(longestPanel, LONGEST * diagonal(mesh));
    budget = BUDGET + BUDGET_PER_TRIANGLE * mesh.triangleCount();
    peaks = new double[mesh.triangleCount()];
    defects = new double[peaks.length];
    double area = 0;
    double integral = 0;
    for (int triangle = 0; triangle < peaks.length; triangle++) {
      survey(triangle);
      area += mesh.area(triangle);
      integral += mesh.area(triangle) * peaks[triangle];
    }
    floor = FLOOR * integral / area;
  }

  static double diagonal(Mesh mesh) {
    return new Complex(mesh.bounds().width(), mesh.bounds().height()).abs();
  }

  static double longestSide(Mesh mesh, int triangle) {
    double length = 0;
    for (int corner = 0; corner < 3; corner++) {
      int a = mesh.vertex(triangle, corner);
      int b = mesh.vertex(triangle, (corner + 1) % 3);
      length = Math.max(length, new Complex(mesh.x(a) - mesh.x(b), mesh.y(a) - mesh.y(b)).abs());
    }
    return length;
  }

  /** The largest absolute value that was sampled on a triangle. */
  double peak(int triangle) {
    return peaks[triangle];
  }

  /** The size of the function to which errors on a triangle are relative. */
  double scale(int triangle) {
    return peaks[triangle] + floor;
  }

  private int panels(int triangle) {
    return (int) Math.ceil(longestSide(mesh, triangle) / longest);
  }

  private void survey(int triangle) {
    enter(triangle);
    int n = panels(triangle);
    double open = sample(triangle, n, Panels.GAUSS.points, Panels.GAUSS.weights);
    double closed = sample(triangle, n, Panels.LOBATTO_POINTS, Panels.LOBATTO_WEIGHTS);
    defects[triangle] = Math.abs(open - closed);
  }

  private double sample(int triangle, int panels, double[] points, double[] weights) {
    double sum = 0;
    int n = points.length;
    for (int i = 0; i < n * panels; i++) {
      int panel = i / n;
      double s = (panel + points[i % n]) / panels;
      sum += weights[i % n] * sampleLine(triangle, s, panels, points, weights);
    }
    return sum / panels;
  }

  private double sampleLine(int triangle, double s, int panels, double[] points, double[] weights) {
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int j = 0; j < points.length; j++) {
        double value = at(s, (panel + points[j]) / panels);
        peaks[triangle] = Math.max(peaks[triangle], Math.abs(value));
        sum += weights[j] * value;
      }
    }
    return sum / panels;
  }

  /**
   * Gives the points of a triangle.
   *
   * @param order the Gauss points of a panel in each direction, at least 5
   */
  void integrate(int triangle, int order, Sink sink) {
    if (peaks[triangle] == 0) {
      return;
    }
    enter(triangle);
    if (rules[order] == null) {
      rules[order] = new Gauss(order);
    }
    Gauss gauss = rules[order];
    double allowed = tolerance * scale(triangle);
    boolean smooth = defects[triangle] <= allowed;
    int n = panels(triangle);
    double[] even = new double[2 * n];
    for (int k = 0; k < n; k++) {
      even[2 * k] = (double) k / n;
      even[2 * k + 1] = (k + 1.0) / n;
    }
    double[] outer =
        smooth ? even : new Panels(s -> line(s, n, allowed).integral(), n, allowed, false).ends();
    for (int k = 0; k < outer.length; k += 2) {
      for (int i = 0; i < order; i++) {
        double s = outer[k] + (outer[k + 1] - outer[k]) * gauss.points[i];
        double weight = 2 * s * (outer[k + 1] - outer[k]) * gauss.weights[i];
        emit(s, weight, smooth ? even : line(s, n, allowed).ends(), gauss, sink);
      }
    }
  }

  /** It starts from more panels than the survey, since a line may just graze a shape. */
  private Panels line(double s, int panels, double allowed) {
    return new Panels(t -> at(s, t), panels + 1, allowed / 8, true);
  }

  private void emit(double s, double weight, double[] ends, Gauss gauss, Sink sink) {
    for (int k = 0; k < ends.length; k += 2) {
      for (int j = 0; j < gauss.points.length; j++) {
        double t = ends[k] + (ends[k + 1] - ends[k]) * gauss.points[j];
        double value = at(s, t);
        if (value != 0) {
          sink.accept(s, t, weight * (ends[k + 1] - ends[k]) * gauss.weights[j], value);
        }
      }
    }
  }

  private void enter(int triangle) {
    for (int corner = 0; corner < 3; corner++) {
      corners[2 * corner] = mesh.x(mesh.vertex(triangle, corner));
      corners[2 * corner + 1] = mesh.y(mesh.vertex(triangle, corner));
    }
    budget -= spent;
    spent = 0;
  }

  /** The x of a point of the triangle that is being integrated. */
  double x(double s, double t) {
    return corners[0] + s * (corners[2] - corners[0] + t * (corners[4] - corners[2]));
  }

  double y(double s, double t) {
    return corners[1] + s * (corners[3] - corners[1] + t * (corners[5] - corners[3]));
  }

  private double at(double s, double t) {
    if (++spent > Math.min(budget, MOST_IN_A_TRIANGLE)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "the potential varies too fast near x = %.4g, y = %.4g to be integrated. Use a"
                  + " smoother potential, a finer mesh or a larger tolerance.",
              x(s, t),
              y(s, t)));
    }
    return field.at(x(s, t), y(s, t));
  }
}
