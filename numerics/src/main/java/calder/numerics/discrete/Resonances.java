package calder.numerics.discrete;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Rounding;
import calder.numerics.sparse.ComplexMatrix;
import calder.numerics.sparse.SparseCholesky;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Refuses a linear part that is so near a resonance that the mesh decides the answer.
 *
 * <p>A mode A x = μ B x, where B is the matrix of n², enters a solution with the factor 1/μ. The
 * mesh moves μ by a share of the mode's energy: the elements' dispersion, and what flat facets cut
 * off a curved boundary. Lanczos's method on A⁻¹ B finds the least |μ|. On the real form of a
 * complex A those are its least singular values, which include the damping.
 */
record Resonances(
    Equation equation,
    LinearPart linear,
    Space space,
    Dispersion dispersion,
    DMatrixSparseCSC stiffness,
    DMatrixSparseCSC density) {
  /** The share of a mode's amplitude that the mesh may decide. */
  private static final double MOST_ERROR = 0.1;

  /** A |μ| below this share of the matrix's largest is lost in rounding. */
  private static final double SINGULAR = 1e-12;

  /** The steps that find a mode which is too near, and those that find its neighbours too. */
  private static final int STEPS = 10;

  private static final int NAMING_STEPS = 40;

  /** The relative residual up to which a mode counts as found. */
  private static final double CONVERGED = 1e-3;

  /**
   * An approximate mode.
   *
   * @param distance |μ|
   * @param detuning the real part of μ
   * @param energy ∫ σ |∇x|² dx, where ∫ n² |x|² dx = 1
   */
  private record Mode(double distance, double detuning, double energy, boolean converged) {}

  /** For the matrix with its fixed nodes detached, and the factor of its real form. */
  void require(ComplexMatrix matrix, SparseCholesky factor) {
    Mode nearest = modes(matrix, factor, STEPS).get(0);
    double largest = Vectors.maxAbs(stiffness.nz_values) / Vectors.maxAbs(density.nz_values);
    double share =
        dispersion.share(space.element().degree())
            + 2 * Rounding.missingShare(space.mesh()) / space.mesh().dimension();
    double shift = share * nearest.energy;
    if (nearest.energy < SINGULAR * largest && !(nearest.distance > SINGULAR * largest)) {
      throw new InvalidProblemException(Equation.SINGULAR);
    }
    if (!(MOST_ERROR * nearest.distance > shift + SINGULAR * largest)) {
      throw new InvalidProblemException(
          linear.wavenumber() == 0
              ? "the absorption or the impedance is negative, and so near a resonance of the domain"
                  + " that the mesh decides the answer. Change it, give it an imaginary part, or"
                  + " refine the mesh."
              : tooNear(modes(matrix, factor, NAMING_STEPS)));
    }
  }

  private String tooNear(List<Mode> modes) {
    double k = linear.wavenumber();
    // For a second harmonic, the user's wavenumber is half of the one that resonates.
    double scale = equation.linear().wavenumber() / k;
    String nearest =
        DoubleStream.concat(
                DoubleStream.of(modes.get(0).detuning),
                modes.stream().filter(Mode::converged).mapToDouble(Mode::detuning))
            // The constant mode of a flux on the boundary lies at 0, up to rounding.
            .filter(detuning -> k * k + detuning > CONVERGED * CONVERGED * k * k)
            .mapToObj(detuning -> format(scale * Math.sqrt(k * k + detuning)))
            .distinct()
            .limit(4)
            .sorted(Comparator.comparingDouble(Double::parseDouble))
            .collect(Collectors.joining(", "));
    return ("%s %s is so near a resonance of the domain that the mesh decides the answer. The"
            + " nearest are at the wavenumbers %s. Choose one between them, refine the mesh, or let"
            + " the waves lose energy: boundary: absorbing, or an absorption with an imaginary part.")
        .formatted(
            scale == 1 ? "the wavenumber" : "the second harmonic of the wavenumber",
            format(scale * k),
            nearest);
  }

  private static String format(double wavenumber) {
    return String.format(Locale.ROOT, "%.4g", wavenumber);
  }

  /** The Ritz pairs of so many steps, the nearest first. */
  private List<Mode> modes(ComplexMatrix matrix, SparseCholesky factor, int steps) {
    int parts = matrix.parts();
    List<double[]> basis = new ArrayList<>();
    List<double[]> loads = new ArrayList<>();
    DMatrixRMaj projected = new DMatrixRMaj(steps, steps);
    double[] next = new Random(1).doubles((long) parts * space.size(), -1, 1).toArray();
    double rest = Math.sqrt(Vectors.dot(free(next, parts), times(density, next, parts)));
    while (basis.size() < steps && rest > 0) {
      int j = basis.size();
      basis.add(Vectors.scaled(1 / rest, next));
      loads.add(free(times(density, basis.get(j), parts), parts));
      next = loads.get(j).clone();
      factor.solve(next);
      for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i <= j; i++) {
          double product = Vectors.dot(loads.get(i), next);
          Vectors.add(next, -product, basis.get(i));
          projected.add(i, j, product);
          projected.set(j, i, projected.get(i, j));
        }
      }
      rest = Math.sqrt(Vectors.dot(next, times(density, next, parts)));
      rest = rest > SINGULAR * Math.abs(projected.get(j, j)) ? rest : 0;
    }
    EigenDecomposition_F64<DMatrixRMaj> ritz = DecompositionFactory_DDRM.eig(steps, true, true);
    ritz.decompose(projected);
    List<Integer> places = new ArrayList<>();
    for (int m = 0; m < steps; m++) {
      places.add(m);
    }
    places.sort(Comparator.comparingDouble(m -> -Math.abs(ritz.getEigenvalue(m).real)));
    List<Mode> modes = new ArrayList<>();
    for (int m : places.subList(0, steps == STEPS ? 1 : steps / 2)) {
      double inverse = Math.abs(ritz.getEigenvalue(m).real);
      double[] weights = ritz.getEigenVector(m).data;
      double[] x = new double[next.length];
      for (int i = 0; i < basis.size(); i++) {
        Vectors.add(x, weights[i], basis.get(i));
      }
      modes.add(
          new Mode(
              1 / inverse,
              Vectors.dot(x, times(matrix.re(), x, parts)),
              Vectors.dot(x, times(stiffness, x, parts)),
              rest * Math.abs(weights[steps - 1]) < CONVERGED * inverse));
    }
    return modes;
  }

  /** Zeroes a vector at the fixed nodes. */
  private double[] free(double[] x, int parts) {
    for (int k = 0; k < x.length; k++) {
      x[k] = equation.boundary().fixes(space, k / parts) ? 0 : x[k];
    }
    return x;
  }

  /** A real symmetric matrix times each part of a vector. */
  private static double[] times(DMatrixSparseCSC matrix, double[] x, int parts) {
    double[] product = new double[x.length];
    for (int at = 0; at < product.length; at++) {
      int column = at / parts;
      int part = at % parts;
      double sum = 0;
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        sum += matrix.nz_values[k] * x[parts * matrix.nz_rows[k] + part];
      }
      product[at] = sum;
    }
    return product;
  }
}
