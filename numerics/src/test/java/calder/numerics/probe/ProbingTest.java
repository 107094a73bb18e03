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
      double depth = power > 4 ? 1 : 0;
      Box box = new Box(shift - 1, -1, shift + 1, 1, depth * shift, depth * (shift + 1));
      Probing probing = Probing.on(box, family, power);
      Frequency xi = new Frequency(random.nextGaussian(), random.nextGaussian(), depth * 0.7);
      double z = depth * (shift + 0.3);
      double x = shift + random.nextDouble();
      double y = random.nextDouble();
      Complex sum = Complex.ZERO;
      for (int branch = 0; branch < probing.branches(); branch++) {
        Complex f = probing.drive(xi, branch).at(x, y, z);
        Complex term = probing.weight(xi, branch).times(probing.test(xi).at(x, y, z));
        for (int k = 0; k < power; k++) {
          term = term.times(f);
        }
        sum = sum.plus(term);
        assertThat(f.im() == 0).isEqualTo(family == Family.REAL);
      }
      assertThat(sum.re()).isCloseTo(Math.cos(xi.x() * x + xi.y() * y + xi.z() * z), within(1e-9));
      assertThat(sum.im()).isCloseTo(-Math.sin(xi.x() * x + xi.y() * y + xi.z() * z), within(1e-9));
    }
  }

  @Test
  void zetaIsOrthogonalAsLongAndOddInXi() {
    assertThat(Probing.zeta(new Frequency(3, 4, 12)).x()).isCloseTo(-10.4, within(1e-14));
    assertThat(Probing.zeta(new Frequency(3, 4, 12)).y()).isCloseTo(7.8, within(1e-14));
    assertThat(Probing.zeta(new Frequency(0, 0, -3))).isEqualTo(new Frequency(-3, 0));
    assertThat(Probing.zeta(new Frequency(3, 1))).isEqualTo(new Frequency(-1, 3));
    for (Frequency xi : Frequency.spherical(2, 20, 5, false)) {
      assertThat(Probing.zeta(xi.opposite())).isEqualTo(Probing.zeta(xi).opposite());
    }
  }

  @Test
  void sphericalGridsFavourNoDirection() {
    for (boolean half : List.of(false, true)) {
      List<Frequency> rim = Frequency.spherical(3, 100, 2, half).subList(200, 300);
      assertThat(rim).allMatch(xi -> Math.abs(xi.radius() - 2) < 1e-14);
      assertThat(rim).filteredOn(xi -> xi.z() > 0).hasSize(half ? 100 : 50);
      for (int a = 0; a < 3; a++) {
        int axis = a;
        assertThat(rim.stream().mapToDouble(xi -> Math.pow(xi.component(axis), 2)).sum() / 100)
            .isCloseTo(4.0 / 3, within(0.02));
      }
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
