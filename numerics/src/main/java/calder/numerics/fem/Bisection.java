package calder.numerics.fem;

import calder.numerics.NumericalException;
import calder.numerics.formula.Field;
import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import java.util.Locale;

/**
 * Integrates a function of which only values can be had.
 *
 * <p>The integral over a cell's {@link Cube} is nested, with a level for each coordinate. Where one
 * Gauss rule is not enough, each level is split into {@link Panels}. Smoothness is judged on the
 * cube: its Jacobian would hide a jump near s = 0.
 *
 * <p>A jump leaves kinks on the outer levels, where it crosses the faces and edges of the cube.
 * They are dear to find by halving, so those crossings are located first and become breaks. In a
 * solid, what is still rough, such as a kink of the function itself, is taken to the tolerance to
 * the power ⅔. Those errors have either sign, and mostly cancel between the cells.
 */
final class Bisection extends Integrator {
  /** The panels across the domain, so that a coarse mesh misses no more than a fine. */
  private static final int LEAST_PANELS_IN_PLANE = 48;

  private static final int LEAST_PANELS_IN_SOLID = 12;

  /** How far inside a cell its faces are sampled, so that a jump along one does not count. */
  private static final double INSIDE = 1e-10;

  private static final long BUDGET = 400_000_000;
  private static final long BUDGET_PER_CELL = 4_000;
  private static final long MOST_IN_A_CELL = 30_000_000;

  /** How many times more values a solid may take than a plane. */
  private static final long SOLID_ALLOWANCE = 10;

  private final Field field;
  private final boolean solid;
  private final int innermost;
  private final double tolerance;
  private final double roughness;
  private final double longest;
  private final double[] defects;
  private final Cube cube;
  private final Gauss[] rules = new Gauss[32];
  private final long mostInACell;
  private long budget;
  private long spent;

  /** The point. Each level sets its own coordinate. */
  private final double[] u;

  /** The equal panels, on each level, of the cell that was entered last. */
  private int panels;

  Bisection(Mesh mesh, Field field, double tolerance, double wavenumber) {
    super(mesh);
    this.field = field;
    this.tolerance = tolerance;
    solid = mesh.dimension() == 3;
    innermost = mesh.dimension() - 1;
    roughness = solid ? Math.max(1, 1 / StrictMath.cbrt(tolerance)) : 1;
    double share = 1.0 / (solid ? LEAST_PANELS_IN_SOLID : LEAST_PANELS_IN_PLANE);
    longest = Math.min(3 / wavenumber, share * mesh.bounds().diagonal());
    long allowance = solid ? SOLID_ALLOWANCE : 1;
    budget = allowance * (BUDGET + BUDGET_PER_CELL * mesh.cellCount());
    mostInACell = allowance * MOST_IN_A_CELL;
    cube = new Cube(mesh);
    u = new double[mesh.dimension()];
    defects = new double[peaks.length];
    for (int cell = 0; cell < peaks.length; cell++) {
      enter(cell);
      double open = sample(cell, 0, Panels.GAUSS.points, Panels.GAUSS.weights);
      double closed = sample(cell, 0, Panels.LOBATTO_POINTS, Panels.LOBATTO_WEIGHTS);
      defects[cell] = Math.abs(open - closed);
    }
  }

  private double sample(int cell, int level, double[] points, double[] weights) {
    double sum = 0;
    for (int panel = 0; panel < panels; panel++) {
      for (int j = 0; j < points.length; j++) {
        u[level] = (panel + points[j]) / panels;
        double value = level == innermost ? value() : sample(cell, level + 1, points, weights);
        if (level == innermost) {
          peaks[cell] = Math.max(peaks[cell], Math.abs(value));
        }
        sum += weights[j] * value;
      }
    }
    return sum / panels;
  }

  @Override
  void integrate(int cell, int order, Sink sink) {
    if (peaks[cell] == 0) {
      return;
    }
    enter(cell);
    if (rules[order] == null) {
      rules[order] = new Gauss(order);
    }
    double allowed = tolerance * scale(cell);
    new Pass(rules[order], allowed, defects[cell] <= allowed, sink).emit(0, 1);
  }

  /** The integration of one cell. */
  private final class Pass {
    private final Gauss gauss;
    private final double allowed;
    private final boolean smooth;
    private final Sink sink;
    private final double[] evenBreaks = Panels.even(panels);

    /** A plane starts from more panels than the survey, since a line may just graze a shape. */
    private final double[] lineBreaks = solid ? evenBreaks : Panels.even(panels + 1);

    private final double[] even = new double[2 * panels];

    Pass(Gauss gauss, double allowed, boolean smooth, Sink sink) {
      this.gauss = gauss;
      this.allowed = allowed;
      this.smooth = smooth;
      this.sink = sink;
      Arrays.setAll(even, k -> evenBreaks[(k + 1) / 2]);
    }

    void emit(int level, double outerWeight) {
      double[] ends = smooth ? even : split(level).ends();
      for (int k = 0; k < ends.length; k += 2) {
        double width = ends[k + 1] - ends[k];
        for (int j = 0; j < gauss.points.length; j++) {
          u[level] = ends[k] + width * gauss.points[j];
          double weight =
              outerWeight * Cube.jacobian(u.length, level, u[level]) * width * gauss.weights[j];
          if (level < innermost) {
            emit(level + 1, weight);
          } else {
            accept(weight, value());
          }
        }
      }
    }

    private void accept(double weight, double value) {
      if (value != 0) {
        sink.accept(u, weight, value);
      }
    }

    /** The panels of one level, at the coordinates that the outer levels have set. */
    private Panels split(int level) {
      if (level == innermost) {
        return new Panels(at -> valueAt(level, at), lineBreaks, allowed / 8, roughness, true);
      }
      return new Panels(
          at -> {
            u[level] = at;
            double inner = split(level + 1).integral();
            return solid ? Cube.jacobian(3, level, at) * inner : inner;
          },
          crossings(level),
          allowed,
          roughness,
          false);
    }

    /** The even breaks, and the jumps on the lines where the inner coordinates are 0 or 1. */
    private double[] crossings(int level) {
      double[] breaks = evenBreaks;
      // A solid cube's face t = 0 is one edge of the cell, whatever r is.
      for (int line = solid && level == 0 ? 1 : 2; line < 4; line++) {
        u[1] = line < 2 ? INSIDE : 1 - INSIDE;
        u[innermost] = line % 2 == 0 ? INSIDE : 1 - INSIDE;
        double[] ends =
            new Panels(at -> valueAt(level, at), evenBreaks, allowed / 8, roughness, true).ends();
        for (int k = 2; k < ends.length; k += 2) {
          if (ends[k] > ends[k - 1]) {
            breaks = with(breaks, (ends[k - 1] + ends[k]) / 2);
          }
        }
      }
      return breaks;
    }

    private double[] with(double[] breaks, double added) {
      for (double known : breaks) {
        if (Math.abs(known - added) < tolerance / 32) {
          return breaks;
        }
      }
      double[] more = Arrays.copyOf(breaks, breaks.length + 1);
      more[breaks.length] = added;
      Arrays.sort(more);
      return more;
    }

    private double valueAt(int level, double at) {
      u[level] = at;
      return value();
    }
  }

  private void enter(int cell) {
    cube.enter(cell);
    panels = (int) Math.ceil(mesh.longestEdge(cell) / longest);
    budget -= spent;
    spent = 0;
  }

  private double value() {
    double x = cube.coordinate(u, 0);
    double y = cube.coordinate(u, 1);
    double z = solid ? cube.coordinate(u, 2) : 0;
    if (++spent > Math.min(budget, mostInACell)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "the potential varies too fast near x = %.4g, y = %.4g%s to be integrated. Use a"
                  + " smoother potential, a finer mesh or a larger tolerance.",
              x,
              y,
              solid ? String.format(Locale.ROOT, ", z = %.4g", z) : ""));
    }
    return field.at(x, y, z);
  }
}
