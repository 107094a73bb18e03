package calder.numerics.discrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.block.PointValues;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscretizationTest {
  private static Mesh mesh(int dimension) {
    return dimension == 2 ? DiskMesh.of(4, 1) : BallMesh.of(2, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aHarmonicPolynomialIsItsOwnExtension(int dimension) {
    Mesh mesh = mesh(dimension);
    BoundaryFunction f = FormulaFunction.parse("x^2 - y^2 + z", "x * y + y * z");
    NodalValues v =
        Discretization.of(Equation.paper(2), mesh, 2, Crew.ALONE)
            .extend(List.of(BoundaryFunction.ONE, f));
    double z = dimension == 3 ? 0.2 : 0;
    int cell = mesh.find(0.3, -0.1, z);
    double[] lambda = new double[dimension + 1];
    mesh.barycentric(cell, 0.3, -0.1, z, lambda);
    double[] row = new double[4];
    v.at(cell, lambda, row);
    assertThat(row).containsExactly(new double[] {1, 0.08 + z, 0, -0.03 - 0.1 * z}, within(1e-13));
  }

  /** −Δw = −q with a constant q in the unit disk has w = q (r² − 1) / 4, and ∫ q w = −π q² / 8. */
  @Test
  void oneFactorServesEveryPotential() {
    Discretization discretization =
        Discretization.of(Equation.paper(2), DiskMesh.of(24, 1), 2, Crew.ALONE);
    for (int q = 1; q <= 2; q++) {
      Potential potential = Potential.of(Formula.parse(Integer.toString(q)));
      MediumOperators operators =
          new MediumOperators(
              discretization.at(
                  WeightedPoints.of(
                      discretization.space(),
                      new Quadrature(discretization.space().mesh(), potential, 1e-6),
                      new Variation(2, 0, 1),
                      Crew.ALONE)));
      PointValues one = operators.harmonic(List.of(BoundaryFunction.ONE));
      PointValues w = operators.respond(one);
      operators.weigh(w);
      assertThat(w.dot(one)[0].re() / (-Math.PI * q * q / 8)).isCloseTo(1, within(0.005));
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "2, 3, 9", "3, 2, 8", "3, 3, 27"})
  void smallCellsFillTheElementsAndMeetFaceToFace(int dimension, int degree, int each) {
    Mesh mesh = mesh(dimension);
    Space space = new Space(mesh, degree);
    Mesh fine = Subdivision.of(space);
    assertThat(fine.cellCount()).isEqualTo(each * mesh.cellCount());
    assertThat(fine.vertexCount()).isEqualTo(space.size());
    assertThat(fine.measure()).isCloseTo(mesh.measure(), within(1e-12));
    assertThat(boundaryFacets(fine)).isEqualTo(each / degree * boundaryFacets(mesh));
  }

  private static int boundaryFacets(Mesh mesh) {
    return 2 * mesh.facetCount() - mesh.cornerCount() * mesh.cellCount();
  }
}
