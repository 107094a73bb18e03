package calder.numerics.survey;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which drives and sensors the boundary of a coarse disk or ball can carry. */
class BoundaryFormulasTest {
  private static final Facets CIRCLE = new Facets(DiskMesh.of(12, 1));
  private static final Facets SPHERE = new Facets(BallMesh.of(6, 1));

  private static void check(int dimension, String real, String imag) {
    (dimension == 2 ? CIRCLE : SPHERE)
        .requireResolved(FormulaFunction.parse(real, imag), "drive 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2; (abs(y - 0.3) < 1e-4) * (x > 0)                   ; 0; , 0.3000)
          2; x + 1e6 * exp(-((y - 0.3) / 1e-6)^2) * (x > 0)    ; 0; , 0.3000)
          2; 0; -(abs(y - 0.3) < 1e-4) * (x > 0)               ; , 0.3000)
          2; (abs(y) < 1e-4) * (x > 0)                         ; 0; (1.000, 0.000)
          2; 1 - (abs(y) < 1e-4) * (x > 0)                     ; 0; (1.000, 0.000)
          3; abs(z - 0.3) < 1e-4                               ; 0; near (
          3; 1 + 1e8 * ring(x - 0.3, y - 0.1, 0, 1e-4)         ; 0; near (0.
          """)
  void aNarrowPeakIsRefusedWithItsPlace(int dimension, String real, String imag, String place) {
    assertThatThrownBy(() -> check(dimension, real, imag))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll("drive 3", "too narrow", place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          2; cos(12 * atan2(y, x))
          2; atan2(y, x)
          2; y > 0
          2; abs(atan2(y, x) - 1) < 0.2
          2; x^2 + y^2
          2; bump(x, y, 0.5)
          2; if(y == 0, 1, sin(y) / y)
          2; 1 + (abs(y - 0.3) < 1e-4)
          3; z > 0.5
          3; x^2 + y^2 + z^2
          3; cos(3 * atan2(y, x))
          3; shell(x - 0.6, y - 0.8, z, 0, 0.4)
          3; bump(x, y - 0.6, z - 0.8, 0.5)
          """)
  void stepsWavesAndWhatIsNegligiblePass(int dimension, String real) {
    assertThatCode(() -> check(dimension, real, "0")).doesNotThrowAnyException();
  }
}
