package calder.numerics.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the bounds of a formula tell of its jumps, kinks, singularities and narrow peaks on a
 * simplex. It serves one thread, and one simplex at a time.
 *
 * <p>A feature is a step that is broken or steep there, and whose whole change can move the result
 * by more than is negligible. It lies along level sets of its source: the earliest step of which it
 * is a function of one variable. Both edges of ring(x, y, a, b) have the source x² + y².
 */
public final class Features {
  private static final int NO_SOURCE = -1;
  private static final int SEVERAL = -2;
  private static final int MOST_ITERATIONS = 60;

  /** A point on an edge, at a share of the way from its end 0 to its end 1. */
  public record Cut(int edge, double share) {}

  private final Program program;
  private final Enclosure bounds;
  private final double[] scratch;

  /** The most that the result changes for a unit change of each step. */
  private final double[] influences;

  private final int[] sources;

  /** The source of the features that each step depends on. */
  private final int[] inherited;

  /** The features, from the last step to the first. */
  private final int[] found;

  private int count;
  private double largest;
  private double neglected;
  private double[][] points = {};

  public Features(Formula formula) {
    program = formula.program;
    bounds = new Enclosure(program);
    scratch = program.newValues();
    influences = new double[scratch.length];
    sources = new int[scratch.length];
    inherited = new int[scratch.length];
    found = new int[scratch.length];
    Arrays.setAll(sources, n -> n);
    Arrays.fill(inherited, NO_SOURCE);
  }

  /**
   * Finds the features on the simplex of two to four points (x, y, z).
   *
   * @param negligible a change of the formula's value that does not matter
   * @return bounds on that value
   */
  public Interval find(double[][] points, double negligible) {
    this.points = points;
    Interval range = bounds.on(points);
    count = 0;
    largest = 0;
    neglected = 0;
    if (range.isPoint()) {
      return bounds.mayBeUndefined() ? Interval.ALL : range;
    }
    Arrays.fill(influences, 0);
    influences[program.result] = 1;
    for (int i = program.computed.length - 1; i >= 0; i--) {
      int n = program.computed[i];
      for (int k = 3 * n; k < 3 * n + 3; k++) {
        influences[program.operands[k]] += Interval.product(influences[n], bounds.gains[k]);
      }
      if (bounds.broken[n] || bounds.steep[n]) {
        double change =
            Math.min(range.width(), Interval.product(influences[n], bounds.ranges[n].width()));
        if (change > negligible) {
          found[count++] = n;
          largest = Math.max(largest, change);
        } else {
          neglected = Math.max(neglected, change);
        }
      }
    }
    return range;
  }

  /** The most that one feature can change the value. It is 0 if there is none. */
  public double largest() {
    return largest;
  }

  /** The same for the steps that were too small to count as features. */
  public double neglected() {
    return neglected;
  }

  /** Where a flat break meets an edge, or any break a segment. Null if the corners show none. */
  public @Nullable Cut cut() {
    for (int i = count - 1; i >= 0; i--) {
      int operand = program.operands[3 * found[i]];
      double level = bounds.levels[found[i]];
      boolean linear = bounds.isLinear(operand);
      for (int edge = 0; edge < bounds.edges && (linear || points.length == 2); edge++) {
        double from = bounds.values[bounds.end(edge, 0)][operand] - level;
        double to = bounds.values[bounds.end(edge, 1)][operand] - level;
        double rounding = bounds.roundings[operand];
        if (Math.min(from, to) < -rounding && Math.max(from, to) > rounding) {
          return new Cut(edge, linear ? from / (from - to) : root(operand, level, from, to));
        }
      }
    }
    return null;
  }

  /** Where a step passes a level on the segment, by Anderson and Björck's regula falsi. */
  private double root(int step, double level, double atStart, double atEnd) {
    double[] start = points[0];
    double[] end = points[1];
    double kept = 0;
    double atKept = atStart;
    double last = 1;
    double atLast = atEnd;
    for (int i = 0; i < MOST_ITERATIONS && Math.abs(atLast) > bounds.roundings[step] / 2; i++) {
      double t = last + (kept - last) * atLast / (atLast - atKept);
      if (!((t - kept) * (t - last) < 0)) {
        t = (kept + last) / 2;
      }
      double x = start[0] + t * (end[0] - start[0]);
      double y = start[1] + t * (end[1] - start[1]);
      double z = start[2] + t * (end[2] - start[2]);
      double value = program.run(step, x, y, z, scratch) - level;
      if ((value < 0) != (atLast < 0)) {
        kept = last;
        atKept = atLast;
      } else {
        double gain = 1 - value / atLast;
        atKept *= gain > 0 ? gain : 0.5;
      }
      last = t;
      atLast = value;
    }
    return last;
  }

  /**
   * Traces the features to their sources, for {@link #steepness} and {@link #curvature}.
   *
   * @return 0 if features of different sources are at most added. Otherwise they can enclose a
   *     shape between them, and it is about the sine of the largest angle at which they meet
   */
  public double trace() {
    boolean meet = false;
    int next = count - 1;
    for (int n : program.computed) {
      int source = NO_SOURCE;
      int features = NO_SOURCE;
      int carriers = 0;
      for (int k = 3 * n; k < 3 * n + 3; k++) {
        int operand = program.operands[k];
        if (bounds.gains[k] > 0) {
          source = merged(source, sources[operand]);
          features = merged(features, inherited[operand]);
          carriers += inherited[operand] == NO_SOURCE ? 0 : 1;
        }
      }
      sources[n] = source < 0 ? n : source;
      boolean adds = adds(n, carriers);
      if (next >= 0 && found[next] == n) {
        features = merged(features, source(next--));
        adds = false;
      }
      inherited[n] = features;
      meet |= features == SEVERAL && !adds && influences[n] > 0;
    }
    double angle = 0;
    for (int i = 1; meet && i < count; i++) {
      angle = Math.max(angle, angle(source(0), source(i)));
    }
    return angle;
  }

  /** Whether a step is linear in its operands that have features, of which there are so many. */
  private boolean adds(int n, int carriers) {
    boolean firstIsPlain = inherited[program.operands[3 * n]] == NO_SOURCE;
    return switch (program.operations[n]) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> carriers <= 1;
      case DIVIDE -> firstIsPlain;
      case IF, MAX, ABS -> !bounds.broken[n];
      default -> false;
    };
  }

  /**
   * After {@link #trace}, a direction along which the formula is constant but for smooth summands,
   * as weights of the corners that sum to 0. Null if there is none.
   */
  public double @Nullable [] extrusion() {
    boolean[] summand = new boolean[scratch.length];
    boolean[] inner = new boolean[scratch.length];
    summand[program.result] = true;
    List<Integer> linear = new ArrayList<>();
    for (int n = program.result; n >= 0; n--) {
      if (!inner[n] && !(summand[n] && inherited[n] != NO_SOURCE)) {
        continue;
      }
      if (bounds.isLinear(n)) {
        linear.add(n);
        continue;
      }
      boolean[] role = inner[n] || !isLinearInOperands(n) ? inner : summand;
      for (int k = 3 * n; k < 3 * n + 3; k++) {
        role[program.operands[k]] |= bounds.gains[k] > 0;
      }
    }
    return linear.isEmpty() ? null : new Extrusion(bounds, points.length, linear).direction();
  }

  private boolean isLinearInOperands(int n) {
    boolean firstIsFixed = bounds.ranges[program.operands[3 * n]].isPoint();
    return switch (program.operations[n]) {
      case ADD, SUBTRACT, NEGATE -> true;
      case MULTIPLY -> firstIsFixed || bounds.ranges[program.operands[3 * n + 1]].isPoint();
      case DIVIDE -> firstIsFixed;
      default -> false;
    };
  }

  private static int merged(int a, int b) {
    return a == NO_SOURCE || a == b ? b : b == NO_SOURCE ? a : SEVERAL;
  }

  private int source(int feature) {
    int n = found[feature];
    return sources[bounds.broken[n] ? program.operands[3 * n] : n];
  }

  private double angle(int a, int b) {
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (int edge = 0; edge < bounds.edges; edge++) {
      double alongA = bounds.derivatives[a][edge].middle() / fastest(a);
      double alongB = bounds.derivatives[b][edge].middle() / fastest(b);
      aa += alongA * alongA;
      ab += alongA * alongB;
      bb += alongB * alongB;
    }
    double sine = Math.sqrt(Math.abs(1 - ab * ab / (aa * bb)));
    return sine < 1 ? sine : 1;
  }

  /**
   * How squarely the lines along an edge cross all features: the least change of a source along
   * them, over its greatest along any edge. Above 0, each line meets each level set at most once.
   */
  public double steepness(int edge) {
    double steepness = 1;
    for (int i = 0; i < count; i++) {
      double ratio = bounds.derivatives[source(i)][edge].least() / fastest(source(i));
      steepness = ratio > 0 ? Math.min(steepness, ratio) : 0;
    }
    return steepness;
  }

  /** How much the sources' slopes along an edge vary, relative to their size. It may be NaN. */
  public double curvature(int edge) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += bounds.derivatives[source(i)][edge].width() / fastest(source(i));
    }
    return sum;
  }

  private double fastest(int step) {
    double most = 0;
    for (int edge = 0; edge < bounds.edges; edge++) {
      most = Math.max(most, bounds.derivatives[step][edge].most());
    }
    return most;
  }
}
