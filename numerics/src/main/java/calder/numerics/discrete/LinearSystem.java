package calder.numerics.discrete;

import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.fem.Space;
import calder.numerics.fem.WeightedForms;
import calder.numerics.formula.Formula;
import calder.numerics.sparse.ComplexMatrix;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of a linear part and its boundary condition, on all the nodes of a space:
 *
 * <pre>∫ σ ∇φᵢ·∇φⱼ + (a − k² n²) φᵢ φⱼ dx + ∫ β φᵢ φⱼ ds</pre>
 *
 * One {@link Discretization} may use it, and overwrites it.
 */
public final class LinearSystem {
  final LinearPart linear;
  final ComplexMatrix matrix;

  /** Null if there are none to look for. */
  final @Nullable Resonances resonances;

  /**
   * The system of the drives, and then that of the sensors if it is another.
   *
   * @throws calder.numerics.InvalidProblemException if a coefficient is out of range, or the space
   *     is too coarse
   */
  public static List<LinearSystem> of(Equation equation, Space space) {
    return of(equation, space, true);
  }

  /** Unless it is {@code checked}, the space may be too coarse, and the matrix near a resonance. */
  static List<LinearSystem> of(Equation equation, Space space, boolean checked) {
    equation.requireValidOn(space.mesh());
    return Stream.of(equation.linear(), equation.sensed())
        .distinct()
        .map(linear -> new LinearSystem(equation, linear, space, checked))
        .toList();
  }

  private LinearSystem(Equation equation, LinearPart linear, Space space, boolean checked) {
    this.linear = linear;
    Dispersion dispersion = Dispersion.of(linear, space.mesh());
    if (checked) {
      dispersion.require(space.element().degree());
    }
    DMatrixSparseCSC stiffness = WeightedForms.stiffness(space, linear.conductivity());
    if (equation.keepsConstants()) {
      matrix = new ComplexMatrix(stiffness, null);
      resonances = null;
      return;
    }
    double k = linear.wavenumber();
    Formula square = Formula.parse(k == 0 ? "1" : "(" + linear.refraction() + ")^2");
    DMatrixSparseCSC density = WeightedForms.mass(space, square);
    DMatrixSparseCSC re = plus(stiffness, -k * k, density);
    re = plusMass(re, space, linear.absorption().real());
    DMatrixSparseCSC im = new DMatrixSparseCSC(space.size(), space.size());
    im = plusMass(im, space, linear.absorption().imag());
    BoundaryCondition rim = equation.boundary();
    if (!rim.isDirichlet()) {
      ComplexMatrix impedance = impedance(space, linear, rim);
      re = plus(re, 1, impedance.re());
      im = plus(im, 1, Objects.requireNonNull(impedance.im()));
    }
    matrix = new ComplexMatrix(re, equation.isReal() ? null : im);
    resonances =
        checked ? new Resonances(equation, linear, space, dispersion, stiffness, density) : null;
  }

  /** ∫ β φᵢ φⱼ ds. */
  static ComplexMatrix impedance(Space space, LinearPart linear, BoundaryCondition rim) {
    return new ComplexMatrix(
        WeightedForms.boundaryMass(space, (x, y, z) -> rim.beta(linear, x, y, z).re()),
        WeightedForms.boundaryMass(space, (x, y, z) -> rim.beta(linear, x, y, z).im()));
  }

  private static DMatrixSparseCSC plusMass(DMatrixSparseCSC sum, Space space, Formula c) {
    return c.isZero() ? sum : plus(sum, 1, WeightedForms.mass(space, c));
  }

  private static DMatrixSparseCSC plus(DMatrixSparseCSC a, double factor, DMatrixSparseCSC b) {
    DMatrixSparseCSC sum =
        new DMatrixSparseCSC(a.numRows, a.numCols, Math.max(a.nz_length, b.nz_length) + a.numRows);
    return CommonOps_DSCC.add(1, a, factor, b, sum, null, null);
  }
}
