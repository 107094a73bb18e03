package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import java.util.Arrays;

/**
 * Finds better multipliers p of a total variation for an image q that is nearly the minimizer.
 * Those of a {@link Splitting} leave a rough force Dᵀp + Aᵀy over, which keeps the duality gap ten
 * times above the error of the image. Local steps remove it, at a fraction of the cost of sweeps.
 *
 * <p>They are those of Beck and Teboulle's fast gradient projection (IEEE Trans. Image Process. 18,
 * 2009) on the dual of a proximal step from q. Every p that they reach is feasible, so its gap is
 * as strict a bound as any.
 */
final class MultiplierPolish {
  private static final int STEPS = 80;

  /** The share of the image's size by which the mean unbalanced force moves the proximal point. */
  private static final double MOVE = 0.01;

  private MultiplierPolish() {}

  /**
   * Improves multipliers in place.
   *
   * @param force Aᵀy
   * @param unbalanced the part of the gap that the unbalanced force causes
   */
  static void improve(
      Copies copies,
      double[] image,
      double lambda,
      double[] force,
      double unbalanced,
      double[][] multipliers) {
    double size = Vectors.maxAbs(image);
    double length = MOVE * size * size * image.length / unbalanced;
    double rate = 1 / (length * copies.steepest());
    double[][] ahead = Arrays.stream(multipliers).map(double[]::clone).toArray(double[][]::new);
    double[][] next = copies.zeros();
    for (int step = 0; step < STEPS; step++) {
      double[] pull = copies.gather(copies.transposed(ahead));
      Vectors.add(pull, 1, force);
      double[] point = image.clone();
      Vectors.add(point, -length, pull);
      copies.copy(copies.spread(copies.clamped(point)), next);
      for (int row = 0; row < next.length; row++) {
        Vectors.add(ahead[row], rate, next[row]);
      }
      copies.project(ahead, lambda, next);
      double momentum = step / (step + 3.0);
      for (int row = 0; row < next.length; row++) {
        Vectors.combine(1 + momentum, next[row], -momentum, multipliers[row], ahead[row]);
        System.arraycopy(next[row], 0, multipliers[row], 0, next[row].length);
      }
    }
  }
}
