package calder.numerics.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.NumericalException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  private static final Mesh SQUARE =
      Mesh.of(2, new double[] {-1, -1, 1, -1, 1, 1, -1, 1}, new int[] {0, 1, 2, 0, 2, 3});

  private static Potential potential(String formula) {
    return Potential.of(Formula.parse(formula));
  }

  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 6, 8, 10, 20})
  void rulesAreExactToTheirDegree(int degree) {
    Rule rule = Rule.of(2, degree);
    for (int a = 0; a <= degree; a++) {
      for (int b = 0; a + b <= degree; b++) {
        double sum = 0;
        for (int k = 0; k < rule.size(); k++) {
          sum += rule.weight(k) * Math.pow(rule.point(k)[0], a) * Math.pow(rule.point(k)[1], b);
        }
        assertThat(sum * factorial(a + b + 2) / (2 * factorial(a) * factorial(b)))
            .isCloseTo(1, within(1e-13));
      }
    }
  }

  // The integrals are those of q·(x² + y²) in polar coordinates. Some triangles lose only a corner.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"ring(x, y, 0.3, 0.5); 0.0272", "star(x, y, 0.5, 0.2, 5); 0.04655"})
  void integratesAcrossJumps(String formula, double overPi) {
    for (Mesh mesh : List.of(DiskMesh.of(8, 1), DiskMesh.of(50, 1))) {
      double sum = 0;
      for (Quadrature.Cell cell : new Quadrature(mesh, potential(formula), 1e-6).cells(0, 0, 2)) {
        for (int k = 0; k < cell.rule().size(); k++) {
          double x = 0;
          double y = 0;
          for (int corner = 0; corner < 3; corner++) {
            x += cell.rule().point(k)[corner] * mesh.x(mesh.vertex(cell.index(), corner));
            y += cell.rule().point(k)[corner] * mesh.y(mesh.vertex(cell.index(), corner));
          }
          sum += cell.re(k) * (x * x + y * y);
        }
      }
      assertThat(sum / (Math.PI * overPi)).isCloseTo(1, within(1e-7));
    }
  }

  @Test
  void transformsAComplexPotentialWithAJumpOnTwoTriangles() {
    Potential q = new Potential(Formula.parse("x > 0.3"), Formula.parse("exp(-40 * (x^2 + y^2))"));
    List<Frequency> xi = List.of(new Frequency(3, 1), new Frequency(-20, 7.5));
    List<Complex> values = FourierTransform.of(SQUARE, q, xi);
    for (int i = 0; i < xi.size(); i++) {
      Frequency f = xi.get(i);
      double sincs = 4 * Math.sin(0.35 * f.x()) / f.x() * Math.sin(f.y()) / f.y();
      double gaussian = Math.PI / 40 * Math.exp(-f.radius() * f.radius() / 160);
      Complex exact = Complex.exp(0, -0.65 * f.x()).times(sincs).plus(new Complex(0, gaussian));
      assertThat(values.get(i).minus(exact).abs()).isLessThan(1e-8);
    }
  }

  @Test
  void findsAShapeMuchSmallerThanItsTriangle() {
    Potential q = potential("ring(x - 0.4, y + 0.3, 0, 0.03)");
    assertThat(FourierTransform.of(SQUARE, q, List.of(Frequency.ZERO)).get(0).re())
        .isCloseTo(Math.PI * 0.03 * 0.03, within(1e-6));
  }

  @Test
  void integratesAcrossTheJumpOfALambda() {
    Potential q = Potential.of((x, y) -> Math.hypot(x - 0.1, y) < 0.5 ? 1 + y : 0);
    assertThat(FourierTransform.of(SQUARE, q, List.of(Frequency.ZERO)).get(0).re())
        .isCloseTo(Math.PI / 4, within(1e-7));
  }

  @Test
  void givesUpOnAPotentialThatItCannotResolve() {
    Potential noise = Potential.of((x, y) -> Double.doubleToLongBits(x + y) % 1009);
    assertThatThrownBy(() -> new Quadrature(SQUARE, noise, 1e-6).cells(0, 0, 2))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("varies too fast");
  }
}
