package calder.numerics.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static final Mesh DISK = DiskMesh.of(16, 1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + 2*x - y/8                          | 6.5
          x - y - 1                              | -2
          24/x/y                                 | 2
          -x^2                                   | -9
          2^x^2                                  | 512
          2**-1 + .5 + 1.0D-1 + 1E1              | 11.1
          2 × x − cos(π)                         | 7
          (2 < x <= 3) + (y < x < 5) + (x != y)  | 2
          if(x > y, 1/0, hypot(x, y))            | 5
          min(x, y, 7) + max(x, y, -1)           | 7
          mod(-x, y) + floor(-0.5) + ceil(0.5)   | 1
          abs(-x) + sign(-y) + step(x - 3)       | 3
          sqrt(y) + cbrt(9*x) + pow(y, 1.5)      | 13
          log(e^x) + ln(exp(y)) + log2(y) + log10(1000) | 12
          sin(pi/6) + cos(pi/x) + tan(pi/y)      | 2
          (asin(1) + acos(-1) + atan(1) + atan2(x, -x))/pi | 2.5
          sinh(log(x)) + 2*cosh(log(x)) + tanh(log(x)) | 5.466666666666667
          bump(x - 3, y - 4, 0.4)                | 1
          bump(x, y, 10)                         | 0.7165313105737893
          bump(x, y, 5)                          | 0
          ring(x, y, 4, 6) + 2*ring(x, y, 1, 4) + 4*ring(x, y, 6, 7) | 1
          """)
  void hasTheUsualValuesAtThreeFour(String text, double value) {
    assertThat(Formula.parse(text).at(3, 4)).isCloseTo(value, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x - y * z               | -45                | 3
          bump(x, y, z, 26)       | 0.7165313105737893 | 3
          bump(x, y, 10)          | 0.7165313105737893 | 2
          shell(x, y, z, 12, 14) + 2 * shell(x, y, z, 0, 12.5) | 1 | 3
          """)
  void hasTheUsualValuesInASolid(String text, double value, int dimension) {
    assertThat(Formula.parse(text).at(3, 4, 12)).isCloseTo(value, within(1e-13));
    assertThat(Formula.parse(text).dimension()).isEqualTo(dimension);
  }

  @Test
  void aFormulaWithZHasNoValueOnAPlane() {
    assertThatThrownBy(() -> Formula.parse("x + 0 * z").at(1, 2)).hasMessageContaining("has z");
  }

  @Test
  void aPoleBetweenTheVerticesOfASolidIsFound() {
    Potential q = Potential.of(Formula.parse("1 / hypot(hypot(x - 0.31, y), z + 0.27)"));
    assertThatThrownBy(() -> q.requireFiniteOn(BallMesh.of(6, 1)))
        .hasMessageMatching(".*not finite at x = 0.310*, y = .*, z = -0.270*,.*");
  }

  @Test
  void aStarIsInsideItsPolarCurve() {
    Random random = new Random(1);
    for (int points : new int[] {0, 1, 5, 40}) {
      Formula star = Formula.parse("star(x, y, 0.5, 0.2, " + points + ")");
      for (int i = 0; i < 2_000; i++) {
        double x = random.nextGaussian() / 2;
        double y = random.nextGaussian() / 2;
        boolean inside = Math.hypot(x, y) < 0.5 + 0.2 * Math.cos(points * Math.atan2(y, x));
        assertThat(star.at(x, y)).isEqualTo(inside ? 1 : 0);
      }
    }
  }

  @Test
  void spellingDoesNotChangeTheCanonicalText() {
    assertThat(Formula.parse(" ((bump( x-2e-1,+y, .40 )))*1.0**(2)"))
        .hasToString("bump(x - 0.2, y, 0.4) * 1^2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + bmup(x, y, 1) | column 5 of the formula: unknown function "bmup"
          x + w             | column 5 of the formula: unknown variable "w"
          2x                | Write * for a product
          0,5*x             | Write decimals with a point
          sin(x             | to close the "(" of column 4
          x +               | found the end
          ''                | found the end
          bump(x, y)        | expected bump(x, y, d) or bump(x, y, z, d), found 2 arguments
          bump(x, y, 0)     | needs d > 0
          ring(x, y, 2, 1)  | needs 0 <= inner < outer
          1/0               | not finite
          1e999*x           | too large
          System.exit(1)    | unknown variable "System"
          """)
  void namesTheColumnAndTheCauseOfAMistake(String text, String message) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(FormulaException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesPastItsLimitsAndWorksUpToThem() {
    for (String opening : List.of("(", "-", "x^", "sin(")) {
      assertThatThrownBy(() -> Formula.parse(opening.repeat(100_000) + "x"))
          .hasMessageContaining("limit of 100 levels");
    }
    assertThatThrownBy(() -> Formula.parse("x+".repeat(100_000) + "x"))
        .hasMessageContaining("limit of 20,000");
    assertThat(Formula.parse("(1+".repeat(100) + "x" + ")".repeat(100)).at(1, 0)).isEqualTo(101);
    assertThat(Formula.parse("x+".repeat(9_999) + "x").at(1, 0)).isEqualTo(10_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(x)",
        "1/x",
        "1/(x - 0.1234567)",
        "1/hypot(x - 0.31, y + pi/20)",
        "1/sqrt(abs(x + y - e/10))",
        "log(abs(x - 0.123))",
        "log(hypot(x - 0.3, y - 0.2))",
        "tan(2*x)",
        "1/(1 - x^2 - y^2)",
        "exp(1000*x)",
        "bump(x, y, 0.4) + 0.001/(x - 0.77)",
        "sin(40*x) + 1e-9/((x - 0.123)^2 + (y - 0.456)^2)",
        "1/(x - 0.123) * ring(x - 0.123, y - 0.456, 0, 1e-4)",
        "sqrt(hypot(x - 0.123, y - 0.456) - 1e-4)",
        "sqrt(x) > 0"
      })
  void findsWhereItIsNotFiniteOnTheDomain(String text) {
    Potential potential = new Potential(Field.ZERO, Formula.parse(text));
    assertThatThrownBy(() -> potential.requireFiniteOn(DISK))
        .hasMessageContaining("is not finite at x = ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sqrt(1 - x^2 - y^2)",
        "2 - sqrt(1 - x^2 - y^2)",
        "1/(x - 1.001)",
        "1/(1e-12 + (x - 0.3)^2)",
        "exp(-1/(x^2 + y^2))",
        "if(x > 0, sqrt(x), 0)",
        "if(x == 0, 1, sin(x) / x)",
        "if(x == 0.1, 0.5, (1 - cos(x - 0.1)) / (x - 0.1)^2)",
        "if(hypot(x, y) > 0, x / hypot(x, y), 0)",
        "if(abs(x - 0.1) > 1e-6, 1 / (x - 0.1), 0)",
        "1e6*star(x, y, 0.5, 0.2, 5) + x",
        "sin(300*x)*cos(200*y)"
      })
  void acceptsWhatIsFiniteOnTheDomain(String text) {
    Potential potential = Potential.of(Formula.parse(text));
    assertThat(potential.requireFiniteOn(DISK)).isSameAs(potential);
  }

  /** Run longer with -Dfuzz.cases=1000000. */
  @Test
  void randomTextIsRefusedOrEqualsItsCanonicalForm() {
    Random random = new Random(1);
    String noise = "()+-*/^,.<=>!eE dD019xyπ−\n\0\"𝑥\uD835";
    int cases = Integer.getInteger("fuzz.cases", 10_000);
    int parsed = 0;
    for (int i = 0; i < cases; i++) {
      StringBuilder text = new StringBuilder(expression(random, 4));
      for (int edit = random.nextInt(3); edit > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(2), "" + noise.charAt(random.nextInt(noise.length())));
      }
      Formula formula;
      try {
        formula = Formula.parse(text.toString());
      } catch (FormulaException e) {
        assertThat(e.getMessage()).startsWith("column ").doesNotContain("\n");
        continue;
      }
      Formula again = Formula.parse(formula.toString());
      assertThat(again).as("%s", text).hasToString(formula.toString());
      assertThat((Object) again.unchecked(0.3, -0.7, 0.2))
          .as("%s", text)
          .isEqualTo(formula.unchecked(0.3, -0.7, 0.2));
      parsed++;
    }
    assertThat(parsed).isBetween(cases / 5, cases - cases / 5);
  }

  private static String expression(Random random, int depth) {
    if (depth == 0 || random.nextInt(6) == 0) {
      return pick(random, "x y x y pi 2 0 0.1 3e-7 1e300 17");
    }
    String a = expression(random, depth - 1);
    String b = expression(random, depth - 1);
    return switch (random.nextInt(7)) {
      case 0 -> "(" + a + ")";
      case 1 -> "-" + a;
      case 2 -> pick(random, "sin exp sqrt log step abs") + "(" + a + ")";
      case 3 -> pick(random, "min( mod( pow( if(x, bump(y, star(x,y,1,") + a + "," + b + ")";
      default -> "(" + a + ")" + pick(random, "+ - * / ^ < == >=") + b;
    };
  }

  private static String pick(Random random, String choices) {
    String[] words = choices.split(" ", -1);
    return words[random.nextInt(words.length)];
  }
}
