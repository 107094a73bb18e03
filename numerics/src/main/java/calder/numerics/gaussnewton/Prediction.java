package calder.numerics.gaussnewton;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a model makes of an image.
 *
 * @param misfit χ², the sum of the squared residuals
 * @param residuals the weighted data less the prediction, by the number of the trace
 * @param derivative null if it was not asked for
 */
record Prediction(
    double misfit, Map<Integer, double[][]> residuals, @Nullable Linearization derivative) {
  Linearization linearization() {
    return Objects.requireNonNull(derivative);
  }

  /** The squared distance, in σ, from another prediction of these traces or more. */
  double squaredDistance(Prediction other) {
    double sum = 0;
    for (Map.Entry<Integer, double[][]> trace : residuals.entrySet()) {
      double[][] theirs = Objects.requireNonNull(other.residuals.get(trace.getKey()));
      for (int part = 0; part < theirs.length; part++) {
        for (int i = 0; i < theirs[part].length; i++) {
          double difference = trace.getValue()[part][i] - theirs[part][i];
          sum += difference * difference;
        }
      }
    }
    return sum;
  }
}
