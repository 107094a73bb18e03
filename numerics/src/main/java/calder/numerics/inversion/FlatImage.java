package calder.numerics.inversion;

import java.util.Arrays;
import java.util.Optional;

/**
 * The best constant image, which minimizes a total variation from some λ on. An interior-point
 * method loses the constant to rounding when λ lies far beyond that.
 */
final class FlatImage {
  private FlatImage() {}

  /**
   * The best constant, if λ is shown to be large enough: the differences must carry the force of
   * the data from pixel to pixel, none of them more than λ/2.
   */
  static Optional<Solution> ifOptimal(
      DataTerm data, Regularizer regularizer, Bounds bounds, double lambda, Stopping stopping) {
    int pixels = data.grid().size();
    double[] image = bestConstant(data, bounds);
    double[] residual = data.residual(image);
    double[] force = data.applyTransposed(residual);
    // The mean force is zero, unless a bound takes it.
    for (int from = 0; from < force.length; from += pixels) {
      double mean = Arrays.stream(force, from, from + pixels).sum() / pixels;
      for (int i = from; i < from + pixels; i++) {
        force[i] -= mean;
      }
    }
    if (!regularizer.carries(force, lambda / 2)) {
      return Optional.empty();
    }
    Fit fit = new Fit(lambda, Vectors.dot(residual, residual) + data.rest(), 0, 1);
    return Optional.of(new Solution(image, pixels, fit, 0, 0, stopping));
  }

  /** A and A i are orthogonal on any one image, so each channel is fitted by itself. */
  private static double[] bestConstant(DataTerm data, Bounds bounds) {
    int pixels = data.grid().size();
    double[] image = new double[data.modes().unknowns()];
    for (int from = 0; from < image.length; from += pixels) {
      double[] ones = new double[image.length];
      Arrays.fill(ones, from, from + pixels, 1);
      double[] column = data.apply(ones);
      double square = Vectors.dot(column, column);
      double value = square == 0 ? 0 : Vectors.dot(column, data.target()) / square;
      Arrays.fill(image, from, from + pixels, from == 0 ? bounds.clamp(value) : value);
    }
    return image;
  }
}
