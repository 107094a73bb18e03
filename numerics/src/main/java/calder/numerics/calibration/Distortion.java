package calder.numerics.calibration;

import calder.numerics.dense.Vectors;
import calder.numerics.survey.Patch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells a plane domain of the wrong shape from a flawed instrument. A conformal map takes the true
 * domain to the stated one and keeps the couplings, so a calibration explains it. But where that
 * map stretches the boundary, it moves the patches apart and widens them, and a wider patch is
 * stronger both as a drive and as a sensor. The flaws of an instrument have no such link.
 */
final class Distortion {
  /** The correlation of gains and stretches that few instruments reach by chance for both gains. */
  private static final double LINKED = 0.4;

  private static final int FEWEST_PATCHES = 8;

  private Distortion() {}

  /** The standard deviation of the patches' strengths if they follow the stretches, or else 0. */
  static double of(PatchWiring wiring, CalibrationFit fit) {
    Unknowns found = fit.unknowns;
    int[] live =
        IntStream.range(0, wiring.canShift() ? wiring.patches.size() : 0)
            .filter(k -> found.factor(found.sensorGains, k).abs() > Calibration.DEAD)
            .filter(k -> found.factor(found.driveGains, k).abs() > Calibration.DEAD)
            .toArray();
    if (live.length < FEWEST_PATCHES) {
      return 0;
    }
    double[] asSensor =
        centred(live, k -> StrictMath.log(found.factor(found.sensorGains, k).abs()));
    double[] asDrive = centred(live, k -> StrictMath.log(found.factor(found.driveGains, k).abs()));
    List<Patch> placed = wiring.placed(fit.shifts(), 0);
    double[] stretches = centred(live, k -> stretch(wiring, placed, k));
    boolean linked =
        Stream.of(asSensor, asDrive)
            .allMatch(
                gains ->
                    Vectors.dot(gains, stretches)
                        > LINKED * Vectors.norm(gains) * Vectors.norm(stretches));
    return linked ? Math.sqrt(Math.max(0, Vectors.dot(asSensor, asDrive)) / live.length) : 0;
  }

  /** The logarithm of the factor by which a patch's two neighbours have moved away from it. */
  private static double stretch(PatchWiring wiring, List<Patch> placed, int patch) {
    return IntStream.range(0, placed.size())
        .filter(other -> wiring.widthsApart(patch, other) > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(other -> wiring.widthsApart(patch, other)))
        .limit(2)
        .mapToDouble(
            other ->
                StrictMath.log(
                    PatchWiring.widthsApart(placed.get(patch), placed.get(other))
                        / wiring.widthsApart(patch, other)))
        .average()
        .orElse(0);
  }

  private static double[] centred(int[] patches, IntToDoubleFunction value) {
    double[] values = Arrays.stream(patches).mapToDouble(value).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(one -> one - mean).toArray();
  }
}
