package calder.numerics.gaussnewton;

import calder.numerics.inversion.operator.Linearization;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a model makes of an image.
 *
 * @param misfit χ², the sum of the squared residuals. It is infinite past a fold, or past the
 *     ceiling that it was given
 * @param residuals the weighted data less the prediction, by sweep, part and sample
 * @param derivative the misfit of a change of q, or null if that was not asked for
 * @param fold an ε at which the image has no solution, or 0 if none was met
 */
record Prediction(
    double misfit,
    Map<WeightedSweep, double[][]> residuals,
    @Nullable Linearization derivative,
    double fold) {

  boolean exists() {
    return Double.isFinite(misfit);
  }

  Linearization linearization() {
    return Objects.requireNonNull(derivative);
  }

  /** The squared distance, in σ, from another prediction of these sweeps or more. */
  double squaredDistance(Prediction other) {
    if (!exists() || !other.exists()) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (Map.Entry<WeightedSweep, double[][]> sweep : residuals.entrySet()) {
      double[][] theirs = Objects.requireNonNull(other.residuals.get(sweep.getKey()));
      for (int part = 0; part < theirs.length; part++) {
        for (int i = 0; i < theirs[part].length; i++) {
          double difference = sweep.getValue()[part][i] - theirs[part][i];
          sum += difference * difference;
        }
      }
    }
    return sum;
  }
}
