package calder.numerics.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.NumericalException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes of width W, in coordinates U, V and T that are moved and turned at random. */
class NarrowFeaturesTest {
  private static final Mesh DISK = DiskMesh.of(12, 1);
  private static final Mesh BALL = BallMesh.of(3, 1);
  private static final double WIDTH = 1e-4;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ring(U, V, 0.4, 0.4 + W)                             ; pi * W * (0.8 + W)
          ring(U, V, 0, 0.4 + W) - ring(U, V, 0, 0.4)          ; pi * W * (0.8 + W)
          abs(hypot(U, V) - 0.4) < W                           ; 1.6 * pi * W
          (hypot(U, V) > 0.02) * (U^2 + V^2 < (0.02 + W)^2)    ; pi * W * (0.04 + W)
          star(U, V, 0.3 + W, 0.1, 5) > star(U, V, 0.3, 0.1, 5); pi * W * (0.6 + W)
          (0 < U < W) * (abs(V) <= 0.4)                        ; 0.8 * W
          (sin(9 * U) / 9 < V < sin(9 * U) / 9 + W) * (U^2 < 0.09); 0.6 * W
          ring(U, V, 0, W)                                     ; pi * W^2
          max(abs(U), abs(V)) < W                              ; 4 * W^2
          (U > 0) * (V > 0) * (U + V < W)                      ; W^2 / 2
          ring(U - 0.2, V, 0, 0.2 + W) * ring(U + 0.2, V, 0, 0.2 + W); 2 * ((0.2 + W)^2 * acos(0.2 / (0.2 + W)) - 0.2 * sqrt(0.4 * W + W^2))
          ring(U, V, 0.4, 0.4 + W) * (0 < atan2(V, U) < 100 * W); 50 * W^2 * (0.8 + W)
          exp(-(U^2 + V^2) / W^2)                              ; pi * W^2
          exp(-(U / W)^2) * exp(-(V / W)^2)                    ; pi * W^2
          exp(-((hypot(U, V) - 0.03) / W)^2)                   ; 0.06 * pi * sqrt(pi) * W
          bump(U, V, W)                                        ; 1.2681121611275958 * W^2
          max(0, 1 - hypot(U, V) / W)                          ; pi / 3 * W^2
          if(hypot(U, V) < W, sqrt(1 - (U^2 + V^2) / W^2), 0)  ; 2 * pi / 3 * W^2
          (1 + (U^2 + V^2) / W^2)^-3                           ; pi / 2 * W^2
          2^(-(U^2 + V^2) / W^2)                               ; pi * W^2 / ln(2)
          1 - tanh((U^2 + V^2) / W^2)                          ; pi * W^2 * ln(2)
          (floor(U / W) == 3) * (ceil(V / W) == 0)             ; W^2
          (mod(U, 0.1) < W) * (abs(U) < 0.25) * (abs(V) < 0.1) ; W
          (sign(U) - sign(U - W)) * step(0.1 - abs(V))         ; 0.4 * W
          (cos(U) > cos(W)) * (abs(V) < 0.1)                   ; 0.4 * W
          """)
  void aNarrowShapeInThePlaneHasItsClosedForm(String shape, String integral) {
    Random random = new Random(shape.hashCode());
    double exact = Formula.parse(integral.replace("W", "" + WIDTH)).at(0, 0);
    assertIntegral(DISK, placed(shape, 2, random), exact, 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          shell(U, V, T, 0.2, 0.2 + W)                    ; 4 / 3 * pi * ((0.2 + W)^3 - 0.2^3)
          (0 < U < W) * (abs(V) < 0.2) * (abs(T) < 0.2)   ; 0.16 * W
          (0 < U < W) * (0 < V < W) * (abs(T) < 0.2)      ; 0.4 * W^2
          ring(U, V, 0, W) * (abs(T) < 0.2)               ; 0.4 * pi * W^2
          (U^2 < W^2) * (abs(V) < 0.2) * (abs(T) < 0.2)   ; 0.32 * W
          exp(-(U / W)^2) * (abs(V) < 0.2) * (abs(T) < 0.2) ; 0.16 * sqrt(pi) * W
          shell(U, V, T, 0, W)                            ; 4 / 3 * pi * W^3
          exp(-(U^2 + V^2 + T^2) / W^2)                   ; pi^1.5 * W^3
          """)
  void aNarrowShapeInASolidHasItsClosedForm(String shape, String integral) {
    double exact = Formula.parse(integral.replace("W", "" + WIDTH)).at(0, 0);
    Potential q = placed(shape, 3, new Random(shape.hashCode()));
    assertThat(Transforms.byQuadrature(BALL, q, 1e-5, Frequency.ZERO).re() / exact)
        .isCloseTo(1, within(1e-4));
  }

  @Test
  void aDotIsFoundOnABackground() {
    Potential q = placed("1 + x + ring(U, V, 0, W)", 2, new Random(1));
    double dot = FourierTransform.of(DISK, q, List.of(Frequency.ZERO)).get(0).re() - DISK.measure();
    assertThat(dot / (Math.PI * WIDTH * WIDTH)).isCloseTo(1, within(1e-4));
  }

  @Test
  void smallRingsLoseNoSliverOfTheCellsThatTheyGraze() {
    Random random = new Random(1);
    for (int place = 0; place < 15; place++) {
      assertIntegral(DISK, placed("ring(U, V, 0.05, 0.1)", 2, random), Math.PI * 0.0075, 1e-7);
    }
  }

  // The bump is 0 in doubles once it falls below 2⁻¹⁰⁷⁵.
  @Test
  void theSupportOfABumpEndsWhereItUnderflows() {
    double area = Math.PI * 0.01 * (1 - 1 / (1 + 1075 * Math.log(2)));
    assertIntegral(DISK, placed("bump(U, V, 0.1) > 0", 2, new Random(1)), area, 1e-6);
  }

  @Test
  void aPeakThatIsNarrowerThanRoundingIsRefused() {
    Potential q = Potential.of(Formula.parse("1e20 * exp(-((x - 0.3) / 1e-20)^2)"));
    assertThatThrownBy(() -> new Quadrature(DISK, q, 1e-6).cells(0, 0, 2))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("varies too fast near x = 0.3000");
  }

  @Test
  void workPastTheLimitIsRefusedFromASampleOfTheCells() {
    Budget budget = new Budget(DISK);
    budget.beginPass(1000);
    assertThat(cellsBeforeRefusal(budget, cell -> 1_000_000)).isLessThan(30);
  }

  @Test
  void oneDearCellForetellsNothing() {
    Budget budget = new Budget(DISK);
    budget.beginPass(1000);
    assertThat(cellsBeforeRefusal(budget, cell -> cell == 1 ? 25_000_000 : 300_000))
        .isEqualTo(1000);
  }

  private static int cellsBeforeRefusal(Budget budget, IntUnaryOperator work) {
    for (int cell = 0; cell < 1000; cell++) {
      budget.enterCell();
      try {
        budget.spend(work.applyAsInt(cell), new double[3]);
      } catch (NumericalException refusal) {
        return cell;
      }
    }
    return 1000;
  }

  private static void assertIntegral(Mesh mesh, Potential q, double exact, double tolerance) {
    q.requireFiniteOn(mesh);
    assertThat(Transforms.byQuadrature(mesh, q, 1e-6, Frequency.ZERO).re() / exact)
        .as("%s", q)
        .isCloseTo(1, within(tolerance));
    assertThat(FourierTransform.of(mesh, q, List.of(Frequency.ZERO)).get(0).re() / exact)
        .as("%s", q)
        .isCloseTo(1, within(tolerance));
  }

  /** The axes are the rows of a reflection in a random plane. */
  private static Potential placed(String shape, int dimension, Random random) {
    double[] normal = random.doubles(dimension, -1, 1).toArray();
    double squared = Arrays.stream(normal).map(n -> n * n).sum();
    String text = shape.replace("W", "" + WIDTH);
    for (int row = 0; row < dimension; row++) {
      StringBuilder axis = new StringBuilder("(" + random.nextDouble(-0.25, 0.25));
      for (int k = 0; k < dimension; k++) {
        double entry = (k == row ? 1 : 0) - 2 * normal[row] * normal[k] / squared;
        axis.append(" + ").append(entry).append(" * ").append("xyz".charAt(k));
      }
      text = text.replace("UVT".substring(row, row + 1), axis + ")");
    }
    return Potential.of(Formula.parse(text));
  }
}
