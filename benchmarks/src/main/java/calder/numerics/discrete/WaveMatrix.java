package calder.numerics.discrete;

import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.BoundaryCondition.BoundaryKind;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.fem.Space;
import calder.numerics.sparse.ComplexMatrix;
import java.util.Arrays;

/** −Δ − k² at k = 10.6 with a flux on the boundary, and the order in which Calder eliminates. */
public record WaveMatrix(ComplexMatrix matrix, int[] order) {
  public static WaveMatrix of(ExampleDomain domain, BoundaryKind boundary) {
    Space space = domain.space();
    Equation equation =
        new Equation(
            LinearPart.helmholtz(10.6), BoundaryCondition.of(boundary), Nonlinearity.power(2));
    ComplexMatrix matrix = LinearSystem.of(equation, space, false).get(0).matrix;
    boolean[] all = new boolean[space.size()];
    Arrays.fill(all, true);
    return new WaveMatrix(matrix, NodeOrder.of(space, matrix.re(), all, all));
  }
}
