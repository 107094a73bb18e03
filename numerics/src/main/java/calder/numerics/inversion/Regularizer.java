package calder.numerics.inversion;

import java.util.Arrays;

/**
 * A {@link Penalty} on a grid, with a weight for each group of its differences. It is immutable.
 */
final class Regularizer {
  private final Penalty penalty;
  private final PixelGrid grid;
  private final int channels;
  private final Differences differences;
  private final double[] weights;

  Regularizer(Penalty penalty, PixelGrid grid, int channels) {
    this.penalty = penalty;
    this.grid = grid;
    this.channels = channels;
    differences = penalty.differences(grid, channels);
    weights = new double[differences.groups()];
    Arrays.fill(weights, 1);
  }

  boolean isQuadratic() {
    return penalty.isQuadratic();
  }

  double value(double[] image) {
    double[] lengths = differences.lengths(image);
    double sum = isQuadratic() ? Vectors.dot(image, image) : 0;
    for (int group = 0; group < lengths.length; group++) {
      sum += weights[group] * lengths[group] * (isQuadratic() ? lengths[group] : 1);
    }
    return sum;
  }

  /** A zero matrix with the pattern of the penalty's curvature. */
  PixelMatrix emptyMatrix() {
    return new PixelMatrix(grid, channels, differences);
  }

  /** Adds λ H, where a quadratic penalty is qᵀ H q. */
  void addQuadraticForm(PixelMatrix matrix, double lambda) {
    for (int unknown = 0; unknown < channels * grid.size(); unknown++) {
      matrix.addDiagonal(unknown, lambda);
    }
    for (int row = 0; row < differences.rows(); row++) {
      matrix.addCoupling(row, row, lambda * weights[row]);
    }
  }

  /** force −= λ H q, for a quadratic penalty. */
  void addQuadraticForce(double[] force, double lambda, double[] image) {
    double[] slopes = differences.apply(image);
    Arrays.setAll(slopes, row -> weights[row] * slopes[row]);
    differences.addTransposed(force, -lambda, slopes);
    Vectors.add(force, -lambda, image);
  }

  /** The cones of λ/2 times a total variation. */
  Cones cones(double lambda, double gap) {
    return new JumpCones(differences, Vectors.scaled(lambda / 2, weights), gap);
  }
}
