package calder.numerics.sparse;

import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import calder.numerics.sparse.Substitution.PackedSteps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Packs the equations of a triangular system into the steps of a {@link Substitution}. A step
 * solves up to four consecutive equations at the cost of the union of their sources, so the cuts
 * between steps are put where the unions are least. The step's own small triangle is inverted
 * beforehand.
 */
final class SweepPacker {
  /** diagonal · x[target] + Σ values[k] · x[sources[k]] = sign · b[target], for k below count. */
  record RowUpdate(
      int target, double diagonal, double sign, int[] sources, double[] values, int count) {}

  /** The first sources, as many as the height, are the targets. */
  record PanelStep(int height, int[] sources, double[] factors) {}

  /** What a step costs beside its sources, in sources. */
  private static final int OVERHEAD = 6;

  private static final int HEIGHT = Panel.HEIGHT;

  /** For each unknown, the last place that named it. */
  private final int[] lastNamed;

  /** For each unknown, 1 + its place among the sources of the step that is being packed. */
  private final int[] slot;

  private final int[] rowOf;
  private final int[] union;
  private final Blocking blocking;
  private long entries;

  private SweepPacker(int[] rowOf) {
    this.rowOf = rowOf;
    int size = rowOf.length;
    lastNamed = new int[size];
    Arrays.fill(lastNamed, -HEIGHT);
    slot = new int[size];
    union = new int[size];
    blocking = new Blocking(Arrays.stream(rowOf).max().orElse(-1) + 1);
  }

  /**
   * Packs a sweep.
   *
   * @param rowOf the row of each unknown
   * @param equations for each step of the schedule; each is asked for once
   */
  static Substitution pack(int[] rowOf, Schedule schedule, IntFunction<RowUpdate> equations) {
    SweepPacker packer = new SweepPacker(rowOf);
    int[] order = schedule.order();
    PackedSteps[] parts = new PackedSteps[order.length];
    schedule.run(
        Crew.ALONE,
        (from, to) -> {
          RowUpdate[] part = new RowUpdate[to - from];
          for (int place = from; place < to; place++) {
            part[place - from] = equations.apply(order[place]);
          }
          parts[from] = packer.steps(part, from);
        });
    return new Substitution(schedule, packer.entries, parts, 1);
  }

  /** The cheapest cuts, by dynamic programming. */
  private PackedSteps steps(RowUpdate[] part, int firstPlace) {
    int[][] fresh = new int[part.length][];
    Arrays.setAll(fresh, i -> fresh(part[i], firstPlace + i));
    long[] cost = new long[part.length + 1];
    int[] height = new int[part.length];
    for (int i = part.length - 1; i >= 0; i--) {
      cost[i] = Long.MAX_VALUE;
      long sources = OVERHEAD;
      for (int h = 1; h <= HEIGHT && i + h <= part.length; h++) {
        sources += fresh[i + h - 1][h - 1];
        if (sources + cost[i + h] <= cost[i]) {
          cost[i] = sources + cost[i + h];
          height[i] = h;
        }
      }
    }
    List<PanelStep> steps = new ArrayList<>();
    for (int i = 0; i < part.length; i += height[i]) {
      steps.add(step(Arrays.copyOfRange(part, i, i + height[i])));
    }
    return joined(blocking.of(steps));
  }

  private static PackedSteps joined(List<PanelStep> steps) {
    int[] heights = new int[steps.size()];
    int[] starts = new int[heights.length + 1];
    for (int i = 0; i < heights.length; i++) {
      heights[i] = steps.get(i).height;
      starts[i + 1] = starts[i] + steps.get(i).sources.length;
    }
    int[] sources = new int[starts[heights.length]];
    double[] factors = new double[Math.multiplyExact(HEIGHT, sources.length)];
    for (int i = 0; i < heights.length; i++) {
      PanelStep step = steps.get(i);
      System.arraycopy(step.sources, 0, sources, starts[i], step.sources.length);
      System.arraycopy(step.factors, 0, factors, HEIGHT * starts[i], step.factors.length);
    }
    return new PackedSteps(heights, starts, sources, factors);
  }

  /** Entry t is the number of an equation's rows that the t equations before it do not name. */
  private int[] fresh(RowUpdate equation, int place) {
    int[] fresh = new int[HEIGHT];
    fresh[HEIGHT - 1] = 1;
    lastNamed[equation.target] = place;
    for (int k = 0; k < equation.count; k++) {
      if (equation.values[k] != 0) {
        int gap = place - lastNamed[equation.sources[k]];
        fresh[gap < 1 || gap > HEIGHT ? HEIGHT - 1 : gap - 1]++;
        lastNamed[equation.sources[k]] = place;
      }
    }
    for (int t = HEIGHT - 2; t >= 0; t--) {
      fresh[t] += fresh[t + 1];
    }
    entries += fresh[0];
    return fresh;
  }

  private PanelStep step(RowUpdate[] equations) {
    int count = 0;
    for (RowUpdate equation : equations) {
      union[count++] = equation.target;
      slot[equation.target] = count;
    }
    for (RowUpdate equation : equations) {
      count = unite(equation, count);
    }
    double[] factors = new double[HEIGHT * count];
    for (int t = 0; t < equations.length; t++) {
      enter(equations[t], t, factors);
    }
    int[] sources = new int[count];
    for (int k = 0; k < count; k++) {
      sources[k] = rowOf[union[k]];
      slot[union[k]] = 0;
    }
    return new PanelStep(equations.length, sources, factors);
  }

  private int unite(RowUpdate equation, int united) {
    int count = united;
    for (int k = 0; k < equation.count; k++) {
      if (equation.values[k] != 0 && slot[equation.sources[k]] == 0) {
        union[count++] = equation.sources[k];
        slot[equation.sources[k]] = count;
      }
    }
    return count;
  }

  /** Writes x[target] as a sum over the sources, with the step's earlier targets substituted. */
  private void enter(RowUpdate equation, int t, double[] factors) {
    double scale = 1 / equation.diagonal;
    factors[HEIGHT * t + t] = equation.sign * scale;
    for (int k = 0; k < equation.count; k++) {
      if (equation.values[k] != 0) {
        int at = slot[equation.sources[k]] - 1;
        double factor = -equation.values[k] * scale;
        if (at < t) {
          substitute(factors, t, factor, at);
        } else {
          factors[HEIGHT * at + t] += factor;
        }
      }
    }
  }

  private static void substitute(double[] factors, int t, double factor, int earlier) {
    for (int i = 0; i < factors.length; i += HEIGHT) {
      factors[i + t] += factor * factors[i + earlier];
    }
  }
}
