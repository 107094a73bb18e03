package calder.numerics.consistency;

import calder.numerics.dense.Packing;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What a {@link CrossCheck} of some data found. It depends on no λ, weights or cells.
 *
 * @param outliers for each datum, its leave-one-out deviation if the others contradict it, or 0
 * @param shown for each set of extra unknowns, whether the data show it
 * @param phase the common one, in radians, without which the data are most likely
 * @param spared the share of a potential's data, in squares, that the shown extras cannot mimic
 * @param share the norm of what no potential explains, over that of the data
 * @param sigmas its size over that of the stated errors
 * @param scatter the size of the noise that would leave so much, over that of the data
 * @param contradicts whether that is too much for the model to be right
 */
public record Consistency(
    double[] outliers,
    boolean[] shown,
    double phase,
    double spared,
    double share,
    double sigmas,
    double scatter,
    boolean contradicts) {
  /** The most data that are checked together. So many predict each other well enough. */
  private static final int MOST_TOGETHER = 6000;

  /** The share that the errors of a fair mesh stay below. A fit states its own bias. */
  private static final double MOST_SHARE = 0.03;

  /** The same where the noise is not stated: half of the square. */
  private static final double MOST_SHARE_OF_UNKNOWN = Math.sqrt(0.5);

  /** The factor by which a stated noise may be too small. */
  private static final double MOST_SIGMAS = 3;

  /** With less of a potential's data spared, the error of its image may be more than doubled. */
  private static final double LEAST_SPARED = 0.05;

  /** Whether too little of q's data is left once the extras are solved for. */
  public boolean isSwamped() {
    return spared < LEAST_SPARED;
  }

  /** Checks the data that are not left out already. */
  public static Consistency of(LinearData data, boolean[] leftOut, Crew crew) {
    double[] outliers = new double[leftOut.length];
    boolean[] shown = new boolean[data.extras().size()];
    double[] sums = new double[4];
    double[] turn = new double[2];
    double spared = 1;
    for (List<Integer> part : parts(leftOut)) {
      CheckedPart checked = new CheckedPart(data, part, crew);
      CrossCheck check = checked.cleaned(outliers);
      spared = Math.min(spared, checked.spared);
      Vectors.add(sums, 1, check.explain(shown));
      Vectors.add(turn, 1, check.turn());
    }
    double squares = sums[0];
    double share = squares > 0 ? Math.sqrt(squares / sums[2]) : 0;
    boolean stated = Vectors.maxAbs(data.sigma()) > 0;
    boolean beyondNoise = squares > MOST_SIGMAS * MOST_SIGMAS * Chance.mostSquares(sums[1]);
    return new Consistency(
        outliers,
        shown,
        StrictMath.atan2(turn[1], turn[0]) / 2,
        spared,
        share,
        stated && sums[1] > 0 ? Math.sqrt(squares / sums[1]) : 0,
        sums[1] > 0 ? share * Math.sqrt(sums[3] / sums[1]) : 0,
        beyondNoise && share > (stated ? MOST_SHARE : MOST_SHARE_OF_UNKNOWN));
  }

  /** Many data are dealt out at random, so that each part covers all frequencies or sensors. */
  private static List<List<Integer>> parts(boolean[] leftOut) {
    List<Integer> all = new ArrayList<>();
    IntStream.range(0, leftOut.length).filter(datum -> !leftOut[datum]).forEach(all::add);
    Collections.shuffle(all, new Random(1));
    int count = (all.size() + MOST_TOGETHER - 1) / MOST_TOGETHER;
    List<List<Integer>> parts = new ArrayList<>();
    for (long k = 0; k < count; k++) {
      List<Integer> part =
          new ArrayList<>(
              all.subList((int) (k * all.size() / count), (int) ((k + 1) * all.size() / count)));
      Collections.sort(part);
      parts.add(part);
    }
    return parts;
  }

  /** As numbers, for a cache. */
  public double[] packed() {
    double[] sets = new double[shown.length];
    Arrays.setAll(sets, set -> shown[set] ? 1 : 0);
    return Packing.packedRows(
        outliers, sets, new double[] {phase, spared, share, sigmas, scatter, contradicts ? 1 : 0});
  }

  public static Consistency unpacked(double[] packed) {
    List<double[]> rows = Packing.unpackedRows(packed);
    boolean[] shown = new boolean[rows.get(1).length];
    for (int set = 0; set < shown.length; set++) {
      shown[set] = rows.get(1)[set] > 0;
    }
    double[] figures = rows.get(2);
    return new Consistency(
        rows.get(0),
        shown,
        figures[0],
        figures[1],
        figures[2],
        figures[3],
        figures[4],
        figures[5] > 0);
  }
}
