package calder.numerics.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.mesh.Box;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProbingTest {
  @ParameterizedTest
  @EnumSource(Family.class)
  void branchesCombineToAPlaneWaveEvenFarFromTheOrigin(Family family) {
    Random random = new Random(1);
    for (int power = 2; power <= 7; power++) {
      double shift = power % 2 * 1000;
      Probing probing = Probing.on(new Box(shift - 1, -1, shift + 1, 1), family, power);
      Frequency xi = new Frequency(random.nextGaussian(), random.nextGaussian());
      double x = shift + random.nextDouble();
      double y = random.nextDouble();
      Complex sum = Complex.ZERO;
      for (int branch = 0; branch < probing.branches(); branch++) {
        Complex f = probing.boundary(xi, branch, x, y);
        Complex term = probing.weight(xi, branch).times(probing.test(xi, x, y));
        for (int k = 0; k < power; k++) {
          term = term.times(f);
        }
        sum = sum.plus(term);
        assertThat(f.im() == 0).isEqualTo(family == Family.REAL);
      }
      assertThat(sum.re()).isCloseTo(Math.cos(xi.x() * x + xi.y() * y), within(1e-9));
      assertThat(sum.im()).isCloseTo(-Math.sin(xi.x() * x + xi.y() * y), within(1e-9));
    }
  }

  @Test
  void polarGridsHaveBothEndsAndExactOpposites() {
    List<Frequency> grid = Frequency.polar(60, 30, 5, false);
    assertThat(grid.subList(0, 30)).containsOnly(Frequency.ZERO);
    assertThat(grid.get(1770)).isEqualTo(new Frequency(5, 0));
    assertThat(grid).containsAll(grid.stream().map(Frequency::opposite).toList());
    assertThat(Frequency.polar(1, 2, 3, true))
        .containsExactly(new Frequency(3, 0), new Frequency(0, 3));
  }

  @Test
  void printsAFrequencyBriefly() {
    assertThat(new Frequency(100, -0.50)).hasToString("(100, -0.5)");
    assertThat(new Frequency(1.0 / 3, 1e-10)).hasToString("(0.333333, 1e-10)");
  }
}
