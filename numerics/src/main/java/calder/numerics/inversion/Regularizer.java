package calder.numerics.inversion;

/** A {@link Penalty} on a grid. It is immutable. */
final class Regularizer {
  private final Penalty penalty;
  private final PixelGrid grid;
  private final int channels;
  private final Differences differences;

  Regularizer(Penalty penalty, PixelGrid grid, int channels) {
    this.penalty = penalty;
    this.grid = grid;
    this.channels = channels;
    differences = penalty.differences(grid, channels);
  }

  boolean isQuadratic() {
    return penalty.isQuadratic();
  }

  double value(double[] image) {
    double[] values = differences.apply(image);
    return isQuadratic()
        ? Vectors.dot(image, image) + Vectors.dot(values, values)
        : Vectors.sumAbs(differences.lengths(values));
  }

  /** A zero matrix with the pattern of the penalty's curvature. */
  PixelMatrix emptyMatrix() {
    return new PixelMatrix(grid, channels, differences);
  }

  /** Adds λ H, where a quadratic penalty is qᵀ H q. */
  void addQuadraticForm(PixelMatrix matrix, double lambda) {
    matrix.raiseDiagonal(0, lambda);
    addLaplacian(matrix, lambda);
  }

  private void addLaplacian(PixelMatrix matrix, double factor) {
    for (int row = 0; row < differences.rows(); row++) {
      matrix.addCoupling(row, row, factor);
    }
  }

  /** force −= λ H q, for a quadratic penalty. */
  void addQuadraticForce(double[] force, double lambda, double[] image) {
    differences.addTransposed(force, -lambda, differences.apply(image));
    Vectors.add(force, -lambda, image);
  }

  /** The cones of λ/2 times a total variation. */
  Cones cones(double lambda, double gap) {
    return new JumpCones(differences, lambda / 2, gap);
  }

  /** Whether the shortest w with Dᵀ w = force exists, and has no group longer than a limit. */
  boolean carries(double[] force, double limit) {
    if (Vectors.maxAbs(force) > 4 * limit) {
      return false;
    }
    PixelMatrix laplacian = emptyMatrix();
    addLaplacian(laplacian, 1);
    laplacian.raiseDiagonal(1e-14, 1e-14);
    double[] potential = force.clone();
    laplacian.factor().solve(potential);
    double[] flow = differences.apply(potential);
    double[] left = force.clone();
    differences.addTransposed(left, -1, flow);
    return Vectors.maxAbs(differences.lengths(flow)) <= limit
        && Vectors.sumAbs(left) <= 1e-7 * Vectors.sumAbs(force);
  }
}
