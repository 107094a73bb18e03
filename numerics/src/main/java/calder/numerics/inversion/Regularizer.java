package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.SparseCholesky;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link Penalty} on a lattice. Any thread may use it. */
final class Regularizer {
  private final Penalty penalty;
  private final PixelGrid lattice;
  private final int channels;
  private final Differences differences;

  private LatticeMatrix.@Nullable Pattern pattern;

  Regularizer(Penalty penalty, PixelGrid lattice, int channels) {
    this.penalty = penalty;
    this.lattice = lattice;
    this.channels = channels;
    differences =
        switch (penalty) {
          case L2 -> Differences.none();
          case H1 -> Differences.gradient(lattice, channels);
          case ANISOTROPIC_TV -> Differences.jumps(lattice, channels, false);
          case ISOTROPIC_TV -> Differences.jumps(lattice, channels, true);
        };
  }

  boolean isQuadratic() {
    return penalty.isQuadratic();
  }

  double value(double[] image) {
    double[] values = differences.apply(image);
    return isQuadratic()
        ? penalty.mass(lattice) * Vectors.dot(image, image) + Vectors.dot(values, values)
        : Vectors.sumAbs(differences.lengths(values));
  }

  /** The pattern of the penalty's curvature. The first call analyses it. */
  synchronized LatticeMatrix.Pattern pattern() {
    if (pattern == null) {
      pattern = LatticeMatrix.analyse(lattice, all(), differences, false);
    }
    return pattern;
  }

  /** The factor of H, where a quadratic penalty is qᵀ H q. */
  SparseCholesky factor(Crew crew) {
    return quadraticForm(all(), 1).factor(crew);
  }

  private int[] all() {
    return IntStream.range(0, channels * lattice.size()).toArray();
  }

  /** The rows and columns of λ H that belong to some unknowns. */
  LatticeMatrix quadraticForm(int[] unknowns, double lambda) {
    int[] numbers = new int[channels * lattice.size()];
    Arrays.fill(numbers, PixelGrid.NONE);
    for (int k = 0; k < unknowns.length; k++) {
      numbers[unknowns[k]] = k;
    }
    double[] cut = new double[unknowns.length];
    Differences among = differences.among(numbers, cut);
    LatticeMatrix form = new LatticeMatrix(LatticeMatrix.analyse(lattice, unknowns, among, true));
    addQuadraticForm(form, lambda);
    for (int k = 0; k < cut.length; k++) {
      form.addDiagonal(k, lambda * cut[k]);
    }
    return form;
  }

  /** The weight of Σ |q|² in the penalty. */
  double mass() {
    return penalty.mass(lattice);
  }

  /** Adds λ H, where a quadratic penalty is qᵀ H q. */
  void addQuadraticForm(LatticeMatrix matrix, double lambda) {
    matrix.raiseDiagonal(0, lambda * penalty.mass(lattice));
    matrix.addLaplacian(lambda);
  }

  /** force −= λ H q, for a quadratic penalty. */
  void addQuadraticForce(double[] force, double lambda, double[] image) {
    differences.addTransposed(force, -lambda, differences.apply(image));
    Vectors.add(force, -lambda * penalty.mass(lattice), image);
  }

  /** The cones of λ/2 times a total variation. */
  Cones cones(double[] image, double lambda, double gap) {
    return new JumpCones(differences, image, lambda / 2, gap);
  }

  /** Whether the shortest w with Dᵀ w = force exists, and has no group longer than a limit. */
  boolean carries(double[] force, double limit) {
    if (Vectors.maxAbs(force) > 2 * lattice.dimension() * limit) {
      return false;
    }
    LatticeMatrix laplacian = new LatticeMatrix(pattern());
    laplacian.addLaplacian(1);
    laplacian.raiseDiagonal(1e-14, 1e-14);
    double[] potential = force.clone();
    laplacian.factor(Crew.ALONE).solve(potential);
    double[] flow = differences.apply(potential);
    double[] left = force.clone();
    differences.addTransposed(left, -1, flow);
    return Vectors.maxAbs(differences.lengths(flow)) <= limit
        && Vectors.sumAbs(left) <= 1e-7 * Vectors.sumAbs(force);
  }
}
