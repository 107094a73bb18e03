package calder.numerics.inversion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import calder.numerics.equation.Equation;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HigherTermsTest {
  /** For q = 1 and u = ε on the unit circle, I(ε) = π (ε² − ε³/4 + ε⁴/16 − …). */
  @ParameterizedTest
  @EnumSource(names = {"POLARIZATION", "TEST_FUNCTION"})
  void matchTheSeriesOfAConstantPotential(Family family) {
    Mesh mesh = DiskMesh.of(16, 1);
    Probing probing = Probing.on(mesh.bounds(), family, 2);
    HigherTerms terms =
        new HigherTerms(
            Equation.paper(probing.power()),
            mesh,
            Potential.of((x, y) -> 1),
            probing,
            List.of(Frequency.ZERO),
            -0.3,
            1);
    for (double eps : new double[] {-0.1, 0, 0.05}) {
      double expected = Math.PI * Math.pow(eps, 3) * (-1.0 / 4 + eps / 16);
      Complex found = terms.at(0, eps);
      assertEquals(expected, found.re(), 0.015 * Math.abs(expected));
      assertEquals(0, found.im(), 1e-9);
    }
  }
}
