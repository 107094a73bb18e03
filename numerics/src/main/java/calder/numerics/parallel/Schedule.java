package calder.numerics.parallel;

import java.util.Arrays;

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

  private final int[] waveOfPart;

  /** By part. */
  private final int[] firstPartOfWave;

  private Schedule(int[] order, int[] cuts, int[] waveOfPart) {
    this.order = order;
    this.cuts = cuts;
    this.waveOfPart = waveOfPart;
    firstPartOfWave = new int[waveOfPart.length];
    for (int part = 1; part < firstPartOfWave.length; part++) {
      firstPartOfWave[part] =
          waveOfPart[part] == waveOfPart[part - 1] ? firstPartOfWave[part - 1] : part;
    }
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
    int[] order = sortedBy(waves, sortedBy(groups, sorted));
    int[] cuts = new int[order.length + 1];
    int[] waveOfPart = new int[order.length];
    int parts = 0;
    long filled = 0;
    for (int place = 0; place < order.length; place++) {
      int step = order[place];
      if (place == 0
          || waves[step] != waveOfPart[parts - 1]
          || (filled >= LEAST_WORK && groups[step] != groups[order[place - 1]])) {
        cuts[parts] = place;
        waveOfPart[parts++] = waves[step];
        filled = 0;
      }
      filled += work[step];
    }
    cuts[parts] = order.length;
    return new Schedule(order, Arrays.copyOf(cuts, parts + 1), Arrays.copyOf(waveOfPart, parts));
  }

  /** A stable counting sort of the steps. */
  private static int[] sortedBy(int[] keys, int[] steps) {
    int[] next = new int[Arrays.stream(keys).max().orElse(0) + 2];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 1; key < next.length; key++) {
      next[key] += next[key - 1];
    }
    int[] sorted = new int[steps.length];
    for (int step : steps) {
      sorted[next[keys[step]]++] = step;
    }
    return sorted;
  }

  /** The same steps from last to first. */
  public Schedule reversed() {
    int[] mirrored = reverse(cuts);
    Arrays.setAll(mirrored, part -> order.length - mirrored[part]);
    return new Schedule(reverse(order), mirrored, reverse(waveOfPart));
  }

  private static int[] reverse(int[] values) {
    int[] reversed = new int[values.length];
    Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
    return reversed;
  }

  /** The step at each place. */
  public int[] order() {
    return order.clone();
  }

  /** Gives every place of {@link #order} once to a callback, which threads may call at once. */
  public void run(Crew crew, Crew.Range places) {
    crew.inWaves(
        firstPartOfWave.length,
        part -> firstPartOfWave[part],
        part -> places.run(cuts[part], cuts[part + 1]));
  }
}
