package calder.numerics.discrete;

import calder.numerics.dense.Vectors;
import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.LinearPart;
import calder.numerics.fem.Space;
import calder.numerics.fem.WeightedForms;
import calder.numerics.kernel.FlatRows;
import calder.numerics.probe.Complex;
import calder.numerics.sparse.ComplexMatrix;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.KnownSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;

/**
 * What a {@link BoundaryProblem} takes of drives or sensors f at each node i of the boundary: the
 * Dirichlet value, or else the load ∫ f φᵢ ds. A row has the real and then the imaginary parts.
 */
final class BoundaryData {
  private static final BoundaryFunction NOTHING = (x, y, z) -> Complex.ZERO;

  /** A matrix, and the part of a function whose nodal values it turns into loads. */
  private record LoadTerm(
      ComplexMatrix matrix, UnaryOperator<BoundaryFunction> part, boolean signed) {}

  private final Space space;
  private final int[] boundary;
  private final int[] placeOf;

  /** None for Dirichlet values. */
  private final List<LoadTerm> terms = new ArrayList<>();

  BoundaryData(Space space, int[] boundary, LinearPart linear, BoundaryCondition condition) {
    this.space = space;
    this.boundary = boundary;
    placeOf = new int[condition.isDirichlet() ? 0 : space.size()];
    if (condition.isDirichlet()) {
      return;
    }
    for (int i = 0; i < boundary.length; i++) {
      placeOf[boundary[i]] = i;
    }
    DMatrixSparseCSC mass = WeightedForms.boundaryMass(space, (x, y, z) -> 1);
    terms.add(
        new LoadTerm(
            new ComplexMatrix(mass, null), f -> f instanceof KnownSolution ? NOTHING : f, true));
    addForSolutions(LinearSystem.impedance(space, linear, condition), known -> known);
    // The normal jumps from side to side, so it stays in the matrices, and only ∇v is interpolated.
    for (int a = 0; a < space.mesh().dimension(); a++) {
      int axis = a;
      addForSolutions(
          new ComplexMatrix(WeightedForms.normalMass(space, linear.conductivity()::at, axis), null),
          known -> (x, y, z) -> known.v().slope(axis, x, y, z));
    }
  }

  private void addForSolutions(
      ComplexMatrix matrix, Function<KnownSolution, BoundaryFunction> part) {
    terms.add(
        new LoadTerm(
            matrix, f -> f instanceof KnownSolution known ? part.apply(known) : NOTHING, false));
  }

  /**
   * The rows of some functions, in the order of the boundary's nodes.
   *
   * @param sign a factor for those that are no {@link KnownSolution}
   */
  double[][] of(List<? extends BoundaryFunction> functions, int sign) {
    if (terms.isEmpty()) {
      return values(functions, sign);
    }
    double[][] loads = new double[boundary.length][2 * functions.size()];
    NodeRows rows = new NodeRows(FlatRows.zeros(boundary.length, 2 * functions.size()), placeOf);
    for (LoadTerm term : terms) {
      List<BoundaryFunction> parts = functions.stream().map(term.part).toList();
      if (!parts.stream().allMatch(NOTHING::equals)) {
        double[][] values = values(parts, term.signed ? sign : 1);
        Arrays.stream(boundary).forEach(node -> rows.set(node, values[placeOf[node]]));
        for (int i = 0; i < boundary.length; i++) {
          Vectors.add(loads[i], 1, rows.combined(term.matrix, boundary[i]));
        }
      }
    }
    return loads;
  }

  private double[][] values(List<? extends BoundaryFunction> functions, int sign) {
    int count = functions.size();
    double[][] rim = new double[boundary.length][2 * count];
    for (int c = 0; c < count; c++) {
      BoundaryFunction function = functions.get(c);
      for (int i = 0; i < boundary.length; i++) {
        int node = boundary[i];
        Complex value = function.at(space.x(node), space.y(node), space.z(node));
        rim[i][c] = sign * value.re();
        rim[i][count + c] = sign * value.im();
      }
    }
    return rim;
  }
}
