package calder.numerics.formula;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "x - 2 * y",
        "sin(9 * x) * exp(y)",
        "x + (y > 0.1)",
        "ring(x, y, 0.5, 0.501) - bump(x, y, 0.7)",
        "star(x, y, 0.5, 0.2, 5) * y",
        "if(x > y, x^2, -abs(y))",
        "atan2(y, x)",
        "exp(-1e4 * (x^2 + y^2))"
      })
  void theFormulaLiesBetweenBothFunctions(String text) {
    Formula formula = Formula.parse(text);
    Envelope envelope = new Envelope(formula, 2);
    Random random = new Random(1);
    double worst = 0;
    for (int trial = 0; trial < 1000; trial++) {
      double size = Math.pow(10, -2 * random.nextDouble());
      double x = random.nextDouble(-0.7, 0.7);
      double y = random.nextDouble(-0.7, 0.7);
      double[][] corners = {{x, y, 0}, {x + size, y - size / 3, 0}, {x - size / 2, y + size, 0}};
      assertThat(envelope.enclose(corners)).isTrue();
      for (int sample = 0; sample < 20; sample++) {
        double a = random.nextDouble();
        double b = (1 - a) * random.nextDouble();
        double[] lambda = {1 - a - b, a, b};
        double value = formula.at(x + size * (a - b / 2), y + size * (b - a / 3));
        worst = Math.max(worst, Vectors.dot(lambda, envelope.lower()) - value);
        worst = Math.max(worst, value - Vectors.dot(lambda, envelope.upper()));
      }
    }
    assertThat(worst).isLessThan(1e-12);
  }

  @Test
  void aSmoothFormulaIsEnclosedToTheSquareOfTheSize() {
    Envelope envelope = new Envelope(Formula.parse("sin(x + y * z)"), 3);
    double[][] corners = {{1, 1, 1}, {1.001, 1, 1}, {1, 1.001, 1}, {1, 1, 1.001}};
    envelope.enclose(corners);
    assertThat(envelope.upper()[0] - envelope.lower()[0]).isBetween(0.0, 1e-5);
  }
}
