package calder.numerics.parallel;

import calder.numerics.CountingSort;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An order for steps that depend on each other, cut into waves of parts. The parts of a wave are
 * independent, so a {@link Crew} may share them. It does not depend on the number of threads.
 */
public final class Schedule {
  /** A subtree with more than this share of the work is split. */
  private static final int SUBTREES = 32;

  /** The work below which a part is not worth handing to another thread. */
  private static final long LEAST_WORK = 10_000;

  private final int[] order;

  /** Part k is the places from cuts[k] to cuts[k + 1] of the order. */
  private final int[] cuts;

  /** Wave w is the parts from waves[w] to waves[w + 1]. */
  private final int[] waves;

  private Schedule(int[] order, int[] cuts, int[] waves) {
    this.order = order;
    this.cuts = cuts;
    this.waves = waves;
  }

  /**
   * Puts every step of a forest after its descendants. A step joins the latest wave of its children
   * while the subtree that it would head there stays small, and else opens the next wave.
   *
   * @param parents for each step a later one, or −1
   * @param work the multiplications of each step, for one right-hand side if it has several
   */
  public static Schedule upTree(int[] parents, long[] work) {
    long limit = Math.max(LEAST_WORK, Arrays.stream(work).sum() / SUBTREES);
    int[] waves = new int[parents.length];
    // The work of a step's descendants in its own wave.
    long[] below = new long[parents.length];
    for (int step = 0; step < parents.length; step++) {
      if (below[step] > 0 && below[step] + work[step] > limit) {
        waves[step]++;
        below[step] = 0;
      }
      int parent = parents[step];
      if (parent >= 0 && waves[step] >= waves[parent]) {
        below[parent] = waves[step] > waves[parent] ? 0 : below[parent];
        below[parent] += below[step] + work[step];
        waves[parent] = waves[step];
      }
    }
    int[] roots = new int[parents.length];
    for (int step = parents.length - 1; step >= 0; step--) {
      int parent = parents[step];
      roots[step] = parent >= 0 && waves[parent] == waves[step] ? roots[parent] : step;
    }
    return ofGroups(roots, waves, work);
  }

  /**
   * Runs the steps of a group in turn, and the groups of a wave side by side.
   *
   * @param groups for each step, the step that stands for its group
   * @param waves for each step its wave, which is the same throughout a group
   * @param work as for {@link #upTree}
   */
  public static Schedule ofGroups(int[] groups, int[] waves, long[] work) {
    int[] sorted = new int[groups.length];
    Arrays.setAll(sorted, step -> step);
    int[] order = CountingSort.of(CountingSort.of(sorted, groups), waves);
    int[] cuts = new int[order.length + 1];
    IntStream.Builder firstParts = IntStream.builder();
    int parts = 0;
    long filled = 0;
    for (int place = 0; place < order.length; place++) {
      int step = order[place];
      boolean opensWave = place == 0 || waves[step] != waves[order[place - 1]];
      if (opensWave) {
        firstParts.add(parts);
      }
      if (opensWave || (filled >= LEAST_WORK && groups[step] != groups[order[place - 1]])) {
        cuts[parts++] = place;
        filled = 0;
      }
      filled += work[step];
    }
    cuts[parts] = order.length;
    return new Schedule(
        order, Arrays.copyOf(cuts, parts + 1), firstParts.add(parts).build().toArray());
  }

  /**
   * The waves, and the steps of each part, from last to first. The parts of a wave keep their
   * order, and so the threads that take them.
   */
  public Schedule reversed() {
    int[] backwards = new int[order.length];
    int[] newCuts = new int[cuts.length];
    int[] newWaves = new int[waves.length];
    int place = 0;
    int parts = 0;
    for (int wave = waves.length - 2; wave >= 0; wave--) {
      for (int part = waves[wave]; part < waves[wave + 1]; part++) {
        for (int old = cuts[part + 1] - 1; old >= cuts[part]; old--) {
          backwards[place++] = order[old];
        }
        newCuts[++parts] = place;
      }
      newWaves[waves.length - 1 - wave] = parts;
    }
    return new Schedule(backwards, newCuts, newWaves);
  }

  /** The step at each place. */
  public int[] order() {
    return order.clone();
  }

  /** Gives every place of {@link #order} once to a callback, which threads may call at once. */
  public void run(Crew crew, Crew.Range places) {
    crew.inWaves(waves, part -> places.run(cuts[part], cuts[part + 1]));
  }
}
