package calder.numerics.formula;

import calder.numerics.mesh.Simplex;
import java.util.Arrays;

/**
 * Bounds on every step of a formula over a segment, a triangle or a tetrahedron, and on its
 * derivative along each edge, by interval arithmetic (Moore, Interval Analysis, 1966).
 *
 * <p>The mean value theorem, from each corner, narrows each range. So the range of a step that is
 * linear, or monotone on a segment, is exact, and any other is too wide only by the square of the
 * simplex's size. It serves one thread, and one simplex at a time.
 */
final class Enclosure {
  /** How many units in the last place a corner's coordinate may be off. */
  private static final double ROUNDINGS = 4;

  /** A singularity is near if a range is this many times wider than its distance from it. */
  private static final double NEAR = 3;

  final Program program;
  final Interval[] ranges;

  /** The derivatives of each step along the edges, each of which has the length 1. */
  final Interval[][] derivatives;

  /** At 3n + k, the most that step n changes for a unit change of its operand k. */
  final double[] gains;

  /** The values of the steps at each corner. */
  final double[][] values = new double[4][];

  /** How far rounding moves each step. An operand that passes a level by less does not pass it. */
  final double[] roundings;

  /** The level that a step's first operand passes, or NaN. */
  final double[] levels;

  /** Whether a step's first operand passes a level or comes near to a singular one. */
  final boolean[] broken;

  final boolean[] steep;
  int edges;
  private int corners;
  private final boolean[] undefined;

  Enclosure(Program program) {
    this.program = program;
    Arrays.setAll(values, corner -> program.newValues());
    int size = program.operations.length;
    ranges = new Interval[size];
    derivatives = new Interval[size][6];
    gains = new double[3 * size];
    roundings = new double[size];
    levels = new double[size];
    broken = new boolean[size];
    steep = new boolean[size];
    undefined = new boolean[size];
    for (int n = 0; n < size; n++) {
      ranges[n] = Interval.of(values[0][n]);
      undefined[n] = Double.isNaN(values[0][n]);
      Arrays.fill(derivatives[n], Interval.ZERO);
    }
  }

  int end(int edge, int end) {
    return Simplex.end(corners, edge, end);
  }

  /** Bounds the formula on the simplex of two to four points (x, y, z). */
  Interval on(double[][] points) {
    corners = points.length;
    edges = corners * (corners - 1) / 2;
    for (int axis = 0; axis < 3; axis++) {
      double lo = points[0][axis];
      double hi = lo;
      for (int corner = 0; corner < corners; corner++) {
        double value = points[corner][axis];
        values[corner][axis] = value;
        lo = value < lo ? value : lo;
        hi = value > hi ? value : hi;
      }
      ranges[axis] = new Interval(lo, hi);
      roundings[axis] = ROUNDINGS * Math.ulp(ranges[axis].most());
      for (int edge = 0; edge < edges; edge++) {
        derivatives[axis][edge] =
            Interval.of(points[end(edge, 1)][axis] - points[end(edge, 0)][axis]);
      }
    }
    for (int n : program.computed) {
      bound(n);
    }
    return ranges[program.result];
  }

  /** Whether the bounds leave it open that the formula has no value somewhere. */
  boolean mayBeUndefined() {
    return undefined[program.result];
  }

  private void bound(int n) {
    Operation operation = program.operations[n];
    int first = program.operands[3 * n];
    int second = program.operands[3 * n + 1];
    int third = program.operands[3 * n + 2];
    Interval b = ranges[second];
    Interval a = classify(n, operation, first, b);
    Interval range = operation.range(a, b, ranges[third]);
    boolean choice = operation == Operation.IF;
    undefined[n] =
        undefined[first]
            || operation.mayBeUndefined(a, b)
            || (undefined[second] && !(choice && a.most() == 0))
            || (undefined[third] && !(choice && a.least() > 0));
    for (int corner = 0; corner < corners; corner++) {
      double[] at = values[corner];
      at[n] =
          range.isPoint() ? range.lo() : operation.value(a.clamp(at[first]), at[second], at[third]);
    }
    roundings[n] = range.isPoint() ? 0 : 0x1p-52 * range.least();
    Interval[] sums = derivatives[n];
    for (int edge = 0; edge < edges; edge++) {
      sums[edge] = Interval.ZERO;
    }
    for (int k = 0; k < 3; k++) {
      int operand = program.operands[3 * n + k];
      gains[3 * n + k] = 0;
      if (!range.isPoint() && !ranges[operand].isPoint()) {
        Interval slope = operation.slope(k, a, b, range);
        gains[3 * n + k] = slope.most();
        roundings[n] += Interval.product(slope.least(), roundings[operand]);
        for (int edge = 0; edge < edges; edge++) {
          sums[edge] = sums[edge].plus(slope.times(derivatives[operand][edge]));
        }
      }
    }
    ranges[n] = range.isPoint() ? range : narrowed(n, range);
  }

  /**
   * Finds whether a step is broken or steep, and gives the range of its first operand. Where that
   * only touches a level, as it does once a simplex was cut there, it is moved clear of it.
   */
  private Interval classify(int n, Operation operation, int first, Interval b) {
    Interval a = ranges[first];
    levels[n] = Double.NaN;
    broken[n] = false;
    steep[n] = operation.isSteep(a, b);
    double below = operation.level(a.lo(), b);
    if (a.isPoint() || Double.isNaN(below)) {
      return a;
    }
    double above = operation.level(a.hi(), b);
    boolean low = Math.abs(a.lo() - below) <= roundings[first];
    boolean high = Math.abs(a.hi() - above) <= roundings[first];
    if (low && high && below == above) {
      return Interval.of(a.middle());
    }
    // Only a monotone operand is sure not to stay at the level.
    boolean touches = (low || high) && isMonotone(first);
    if (touches) {
      a = Interval.between(low ? Math.nextUp(below) : a.lo(), high ? Math.nextDown(above) : a.hi());
    }
    double middle = a.middle();
    double level = operation.level(Double.isFinite(middle) ? middle : a.clamp(0), b);
    if (a.contains(level)) {
      levels[n] = level;
      broken[n] = true;
    } else if (operation.isSingular() && !(touches && (corners == 2 || isLinear(first)))) {
      // A power law right at an end has no length of its own, and hides nothing.
      broken[n] = a.width() > NEAR * Math.abs(a.clamp(level) - level);
    }
    return a;
  }

  private boolean isMonotone(int n) {
    for (int edge = 0; edge < edges; edge++) {
      if (derivatives[n][edge].least() > 0) {
        return true;
      }
    }
    return false;
  }

  boolean isLinear(int n) {
    for (int edge = 0; edge < edges; edge++) {
      if (!derivatives[n][edge].isPoint()) {
        return false;
      }
    }
    return true;
  }

  private Interval narrowed(int n, Interval range) {
    double lo = range.lo();
    double hi = range.hi();
    for (int corner = 0; corner < corners; corner++) {
      double fall = 0;
      double rise = 0;
      for (int edge = 0; edge < edges; edge++) {
        Interval d = derivatives[n][edge];
        boolean leaves = end(edge, 0) == corner;
        if (leaves || end(edge, 1) == corner) {
          fall = Math.max(fall, leaves ? -d.lo() : d.hi());
          rise = Math.max(rise, leaves ? d.hi() : -d.lo());
        }
      }
      double value = values[corner][n];
      if (Double.isFinite(value)) {
        lo = value - fall > lo ? value - fall : lo;
        hi = value + rise < hi ? value + rise : hi;
      }
    }
    return Interval.between(lo, hi);
  }
}
