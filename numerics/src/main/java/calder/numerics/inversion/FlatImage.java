package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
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
   * the data from cell to cell, none of them more than λ/2.
   */
  static Optional<Solution> ifOptimal(
      DataTerm data, Regularizer regularizer, Bounds bounds, double lambda, Stopping stopping) {
    int cells = data.lattice().size();
    double[] image = bestConstant(data, bounds);
    double[] residual = data.residual(image);
    double[] force = data.applyTransposed(residual);
    // The mean force is zero, unless a bound takes it.
    for (int from = 0; from < force.length; from += cells) {
      double mean = Arrays.stream(force, from, from + cells).sum() / cells;
      for (int i = from; i < from + cells; i++) {
        force[i] -= mean;
      }
    }
    if (!regularizer.carries(force, lambda / 2)) {
      return Optional.empty();
    }
    Fit fit = new Fit(lambda, Vectors.dot(residual, residual) + data.rest(), 0, 1);
    return Optional.of(new Solution(image, cells, fit, 0, 0, stopping));
  }

  /** Least squares in the real constant, within the bounds, and the imaginary one. */
  private static double[] bestConstant(DataTerm data, Bounds bounds) {
    int cells = data.lattice().size();
    double[] real = column(data, 0);
    double[] imaginary = data.channels() == 2 ? column(data, 1) : new double[data.rank()];
    double square = Vectors.dot(imaginary, imaginary);
    double cross = Vectors.dot(real, imaginary);
    // The two are orthogonal, but for rounding, unless some data lack an imaginary part.
    double lean = Math.abs(cross) <= 1e-6 * square ? 0 : cross / square;
    Vectors.add(real, -lean, imaginary);
    double re = bounds.clamp(multiple(real, data.target()));
    double[] image = new double[data.unknowns()];
    Arrays.fill(image, 0, cells, re);
    Arrays.fill(image, cells, image.length, multiple(imaginary, data.target()) - lean * re);
    return image;
  }

  /** The data of an image that is 1 in one channel. */
  private static double[] column(DataTerm data, int channel) {
    int cells = data.lattice().size();
    double[] ones = new double[data.unknowns()];
    Arrays.fill(ones, channel * cells, (channel + 1) * cells, 1);
    return data.apply(ones);
  }

  /** The multiple of a column that lies nearest to a target. */
  private static double multiple(double[] column, double[] target) {
    double square = Vectors.dot(column, column);
    return square == 0 ? 0 : Vectors.dot(column, target) / square;
  }
}
