package calder.numerics.probe;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.equation.Nonlinearity;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
  private static final double[] X = {0.3, -0.7, 0.4};

  @ParameterizedTest
  @CsvSource({
    "POLARIZATION, 2, 0, 0, 6",
    "POLARIZATION, 3, 0, 0, 8",
    "POLARIZATION, 4, 0, 0, 10",
    "POLARIZATION, 7, 0, 0, 16",
    "REAL, 3, 0, 0, 8",
    "POLARIZATION, 2, 0, 0.5, 6",
    "POLARIZATION, 5, 0, -0.5, 12",
    "POLARIZATION, 3, 1, 0, 4",
    "POLARIZATION, 2, 2, 0, 8"
  })
  void wavesSolveTheEquationAndMixToEachFrequencyInReach(
      Family family, int power, int harmonic, double loss, double reach) {
    Complex kappa = new Complex(2, loss);
    Probing probing = new Probing(family, power, 0.1, 0.2, 0.3).with(new Mixing(kappa, harmonic));
    Nonlinearity term = harmonic == 1 ? Nonlinearity.KERR : Nonlinearity.power(power);
    List<Frequency> frequencies = new ArrayList<>(Frequency.polar(9, 3, reach, false));
    frequencies.addAll(Frequency.spherical(9, 3, reach, false));
    frequencies.add(new Frequency(0, 0, -1));
    for (Frequency xi : frequencies) {
      Superposition test = probing.test(xi);
      assertSolves(test, kappa.times(Math.max(1, harmonic)));
      Complex sum = Complex.ZERO;
      for (int branch = 0; branch < probing.branches(); branch++) {
        Superposition f = probing.drive(xi, branch);
        assertSolves(f, kappa);
        sum = sum.plus(probing.weight(xi, branch).times(term.of(f.at(X[0], X[1], X[2]))));
      }
      Complex wave = Complex.exp(0, -xi.dot(X[0], X[1], X[2]));
      assertThat(sum.times(test.at(X[0], X[1], X[2])).minus(wave).abs()).isLessThan(1e-10);
      if (loss == 0) {
        assertThat(probing.exponent(xi).at(X[0], X[1], X[2])).as("growth").isLessThan(1e-6);
      }
    }
  }

  /** Holds the slopes, and Δv + κ² v = 0, to central differences. */
  private static void assertSolves(Superposition v, Complex kappa) {
    double h = 1e-4;
    Complex value = v.at(X[0], X[1], X[2]);
    Complex residual = value.times(kappa).times(kappa);
    for (int axis = 0; axis < 3; axis++) {
      Complex ahead = beside(v, axis, h);
      Complex behind = beside(v, axis, -h);
      Complex slope = ahead.minus(behind).times(0.5 / h);
      assertThat(slope.minus(v.slope(axis, X[0], X[1], X[2])).abs()).isLessThan(1e-6);
      residual = residual.plus(ahead.plus(behind).minus(value.times(2)).times(1 / (h * h)));
    }
    assertThat(residual.abs()).isLessThan(1e-5);
  }

  private static Complex beside(Superposition v, int axis, double step) {
    double[] at = X.clone();
    at[axis] += step;
    return v.at(at[0], at[1], at[2]);
  }

  @Test
  void aSquaresWavesBecomeCalderonsAsTheWavenumberVanishes() {
    Probing plain = new Probing(Family.POLARIZATION, 2, 0, 0, 0);
    Probing waves = plain.with(new Mixing(new Complex(1e-9, 0), 0));
    Frequency xi = new Frequency(3, -1);
    for (int branch = 0; branch < 2; branch++) {
      Complex f = plain.drive(xi, branch).at(X[0], X[1], 0);
      assertThat(waves.drive(xi, branch).at(X[0], X[1], 0).minus(f).abs()).isLessThan(1e-8);
    }
  }
}
