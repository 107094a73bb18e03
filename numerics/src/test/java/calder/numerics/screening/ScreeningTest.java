package calder.numerics.screening;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.screening.Rejection.Reason;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScreeningTest {
  private static final double[] SIX = {-2, -1.25, -0.5, 0.5, 1.25, 2};
  private static final double[] EIGHT = {-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2};
  private static final int SENSORS = 12;
  private static final int PAIRS = 24 * SENSORS;
  private static final double FLOOR = 1e-5;
  private static final Screening SURVEY = new Screening(2, true, false, true);

  /** The readings L ε + a εᵖ / (1 + r εᵖ⁻¹), where r is the drive's, and the true a. */
  private record Instrument(List<Sweep> sweeps, double[] linear, double[] response) {
    static Instrument of(
        long seed, double[] eps, int power, double ratio, double relative, boolean sigma) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Instrument made = new Instrument(new ArrayList<>(), new double[PAIRS], new double[PAIRS]);
      double r = 0;
      for (int j = 0; j < PAIRS; j++) {
        r = j % SENSORS == 0 ? ratio * (2 * random.nextDouble() - 1) : r;
        made.linear[j] = random.nextGaussian();
        made.response[j] = 1e-3 * random.nextGaussian() * Math.exp(random.nextGaussian());
        double[] re = new double[eps.length];
        double[] noise = new double[eps.length];
        for (int i = 0; i < re.length; i++) {
          double lower = Math.pow(eps[i], power - 1);
          re[i] = eps[i] * (made.linear[j] + made.response[j] * lower / (1 + r * lower));
          noise[i] = Math.hypot(FLOOR, relative * re[i]);
          re[i] += noise[i] * random.nextGaussian();
        }
        Pair key = new Pair(j / SENSORS, j % SENSORS);
        made.sweeps.add(new Sweep(key, eps, re, new double[re.length], sigma ? noise : null));
      }
      return made;
    }

    static Instrument of(double[] eps, boolean sigma) {
      return of(1, eps, 2, 0.005, 0, sigma);
    }

    double[] values(int drive, int sensor) {
      return sweeps.get(drive * SENSORS + sensor).re();
    }

    /** The root mean square of the responses' errors, each in its own sigma. */
    double errorOverSigma(Screened screened) {
      Derivatives found = fit(screened);
      double sum = 0;
      for (int j = 0; j < found.re().length; j++) {
        Pair pair = screened.sweeps().get(j).pair();
        double truth = 2 * response[pair.drive() * SENSORS + pair.sensor()];
        sum += Math.pow((found.re()[j] - truth) / found.sigma()[j], 2);
      }
      return Math.sqrt(sum / found.re().length);
    }
  }

  private static Derivatives fit(Screened screened) {
    return new SeriesFit(null, null, true, false).differentiate(screened);
  }

  @Test
  void cleanReadingsLoseNothingAndShowNoOffset() {
    Random random = new Random(7);
    for (int seed = 0; seed < 24; seed++) {
      int power = 2 + random.nextInt(3);
      double[] eps = List.of(SIX, EIGHT, Arrays.copyOfRange(EIGHT, 3, 8)).get(random.nextInt(3));
      double ratio = 0.7 * Math.pow(0.01, random.nextDouble()) / Math.pow(2, power - 1);
      double relative = random.nextBoolean() ? 0 : 1e-4;
      Instrument clean = Instrument.of(seed, eps, power, ratio, relative, random.nextBoolean());
      Screened screened = new Screening(power, true, false, true).apply(clean.sweeps);
      assertThat(screened.rejections()).as("seed %s", seed).isEmpty();
      assertThat(screened.offsets().largest()).as("seed %s", seed).isZero();
      assertThat(screened.noise().noisy()).as("seed %s", seed).isEqualTo(NoisyChannels.NONE);
      assertThat(screened.drifts()).as("seed %s", seed).isFalse();
      assertThat(screened.betterPower()).as("seed %s", seed).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 0.01", "false, 0.01", "true, 1e9", "false, 1e9"})
  void spikesAreLeftOutAndDoNotInflateTheNoise(boolean sigma, double size) {
    Instrument flawed = Instrument.of(EIGHT, sigma);
    for (int k = 0; k < 8; k++) {
      flawed.values(3 * k, k)[k] += size;
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.rejections().stream().map(one -> one.key() + " " + one.eps()))
        .containsExactlyElementsOf(
            IntStream.range(0, 8).mapToObj(k -> new Pair(3 * k, k) + " " + EIGHT[k]).toList());
    assertThat(screened.sweeps().get(0).leastSigma()).isCloseTo(FLOOR, withinPercentage(8));
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.15));
    assertThat(new Screening(2, true, false, false).apply(flawed.sweeps).rejections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aNoisyDriveGetsItsOwnSigma(boolean sigma) {
    Instrument flawed = Instrument.of(EIGHT, sigma);
    Random random = new Random(5);
    for (int sensor = 0; sensor < SENSORS; sensor++) {
      double[] values = flawed.values(4, sensor);
      Arrays.setAll(values, i -> values[i] + 30 * FLOOR * random.nextGaussian());
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.rejections()).isEmpty();
    assertThat(screened.noise().noisy().drives()).containsOnlyKeys(4);
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"true, 4", "false, 4", "true, 100", "false, 100"})
  void aNoisySensorGetsItsOwnSigma(boolean sigma, double times) {
    Instrument flawed = Instrument.of(EIGHT, sigma);
    Random random = new Random(5);
    for (int drive = 0; drive < PAIRS / SENSORS; drive++) {
      double[] values = flawed.values(drive, 4);
      Arrays.setAll(values, i -> values[i] + times * FLOOR * random.nextGaussian());
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.rejections()).isEmpty();
    assertThat(screened.noise().noisy().sensors()).containsOnlyKeys(4);
    assertThat(screened.sweeps().get(4).leastSigma())
        .isCloseTo(Math.hypot(1, times) * FLOOR, withinPercentage(30));
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"true, 6", "false, 6", "true, 8", "false, 8"})
  void offsetsThatDriftDoNotReachTheResponses(boolean sigma, int values) {
    Instrument flawed = Instrument.of(values == 6 ? SIX : EIGHT, sigma);
    for (Sweep sweep : flawed.sweeps) {
      Arrays.setAll(sweep.re(), i -> sweep.re()[i] + 3 * FLOOR * sweep.pair().drive());
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.drifts()).isTrue();
    assertThat(screened.rejections()).isEmpty();
    assertThat(screened.sweeps().get(0).leastSigma()).isCloseTo(FLOOR, withinPercentage(10));
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @CsvSource({"0.0013, 0", "0.5, 1"})
  void aSensorThatIsStuckAtOneValueHasThatOffsetAndIsNotNoisy(double value, double noise) {
    Instrument flawed = Instrument.of(SIX, false);
    Random random = new Random(3);
    for (int drive = 0; drive < PAIRS / SENSORS; drive++) {
      Arrays.setAll(flawed.values(drive, 5), i -> value + noise * FLOOR * random.nextGaussian());
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.offsets().of(5).re()).isCloseTo(value, within(FLOOR));
    assertThat(screened.noise().noisy()).isEqualTo(NoisyChannels.NONE);
    assertThat(screened.rejections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"3e-5", "1e-4", "1e-3"})
  void coarseDigitsAreNoDrift(double step) {
    Instrument rounded = Instrument.of(SIX, false);
    for (Sweep sweep : rounded.sweeps) {
      Arrays.setAll(sweep.re(), i -> step * Math.rint(sweep.re()[i] / step));
    }
    assertThat(SURVEY.apply(rounded.sweeps).drifts()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2, 3", "3, 2", "4, 3"})
  void readingsOfAnotherPowerNameIt(int truth, int stated) {
    Instrument other = Instrument.of(1, EIGHT, truth, 0.001, 0, false);
    assertThat(new Screening(stated, true, false, true).apply(other.sweeps).betterPower())
        .hasValue(truth);
  }

  @Test
  void aPlateauIsClippedEvenWhereTheSeriesHasLargeTerms() {
    double[] eps = IntStream.rangeClosed(-5, 5).mapToDouble(k -> 0.3 * k).toArray();
    Random random = new Random(2);
    List<Sweep> sweeps = new ArrayList<>();
    int clipped = 0;
    for (int j = 0; j < 80; j++) {
      double size = 0.35 * (j + 1) / 80;
      double[] re = new double[eps.length];
      for (int i = 0; i < re.length; i++) {
        double value = size * eps[i] * eps[i] / (1 + 0.2 * eps[i]);
        re[i] = Math.min(0.35, value + 3e-3 * random.nextGaussian());
        clipped += re[i] == 0.35 ? 1 : 0;
      }
      sweeps.add(new Sweep(new Pair(j, 0), eps, re, new double[re.length]));
    }
    Screened screened = new Screening(2, false, false, true).apply(sweeps);
    assertThat(screened.sweeps()).allMatch(one -> one.peak() < 0.35);
    assertThat(screened.rejections())
        .hasSizeBetween(clipped, 3 * clipped / 2)
        .allMatch(one -> one.reason() == Rejection.Reason.CLIPPED);
  }

  @Test
  void aPairThatNoSeriesFitsIsLeftOutWhole() {
    Instrument flawed = Instrument.of(SIX, false);
    Random random = new Random(3);
    Arrays.setAll(flawed.values(6, 4), i -> random.nextGaussian());
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.rejections())
        .hasSize(6)
        .allMatch(one -> one.whole() && one.key().equals(new Pair(6, 4)));
    assertThat(screened.sweeps()).hasSize(PAIRS - 1);
  }

  @ParameterizedTest
  @CsvSource({"4.5, 0", "2, 0", "3, 1e-5"})
  void clippedReadingsAreLeftOutAsSuch(double limit, double noiseAfter) {
    Instrument flawed = Instrument.of(EIGHT, false);
    Random random = new Random(3);
    for (Sweep sweep : flawed.sweeps) {
      double[] re = sweep.re();
      Arrays.setAll(
          re,
          i ->
              Math.abs(re[i]) < limit
                  ? re[i]
                  : Math.copySign(limit, re[i]) + noiseAfter * random.nextGaussian());
    }
    Screened screened = SURVEY.apply(flawed.sweeps);
    assertThat(screened.rejections()).isNotEmpty().allMatch(one -> one.reason() == Reason.CLIPPED);
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(doubles = {5e-5, 0.1})
  void eachSensorsOffsetIsSolvedFor(double size) {
    Instrument flawed = Instrument.of(SIX, false);
    for (Sweep sweep : flawed.sweeps) {
      Arrays.setAll(sweep.re(), i -> sweep.re()[i] + size * (sweep.key().sensor() - 4));
    }
    flawed.values(2, 9)[1] += 0.3;
    Screened screened = SURVEY.apply(flawed.sweeps);
    for (int sensor = 0; sensor < SENSORS; sensor++) {
      assertThat(screened.offsets().of(sensor).re()).isCloseTo(size * (sensor - 4), within(FLOOR));
    }
    assertThat(flawed.errorOverSigma(screened)).isCloseTo(1, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0, 0", "1e-4, 1", "1e-4, 0"})
  void subtractedReadingsKeepTheirNoise(double relative, double signal) {
    Instrument taken = Instrument.of(1, EIGHT, 2, 0, relative, false);
    for (int j = 0; j < PAIRS; j++) {
      Vectors.add(taken.sweeps.get(j).re(), -taken.linear[j], EIGHT);
      Vectors.add(
          taken.sweeps.get(j).re(), (signal - 1) * taken.response[j], Vectors.times(EIGHT, EIGHT));
      taken.response[j] *= signal;
    }
    Screened screened = SURVEY.apply(taken.sweeps);
    assertThat(screened.noise().relative()).isZero();
    assertThat(screened.rejections()).isEmpty();
    assertThat(taken.errorOverSigma(screened)).isCloseTo(1, within(0.15));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDeadSensorKeepsAnOrdinarySigma(boolean sigma) {
    Instrument flawed = Instrument.of(1, EIGHT, 2, 0.02, 1e-3, sigma);
    flawed.sweeps.replaceAll(
        sweep ->
            sweep.key().sensor() != 3
                ? sweep
                : new Sweep(
                    sweep.key(),
                    EIGHT,
                    new double[8],
                    new double[8],
                    sigma ? new double[8] : null));
    Derivatives found = fit(SURVEY.apply(flawed.sweeps));
    double median = Arrays.stream(found.sigma()).sorted().toArray()[PAIRS / 2];
    assertThat(found.re()).hasSize(PAIRS);
    assertThat(found.re()[3]).isZero();
    assertThat(found.sigma()[3] / median).isBetween(0.5, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "288, 0", "1, 1e-9"})
  void readingsAtZeroDoNotHideTheNoise(int pairsWithZero, double atZero) {
    List<Sweep> sweeps = Instrument.of(new double[] {-2, -1, -0.5, 0, 0.5, 1, 2}, false).sweeps;
    for (int j = 0; j < PAIRS; j++) {
      sweeps.get(j).re()[3] = atZero;
      sweeps.set(j, j < pairsWithZero ? sweeps.get(j) : sweeps.get(j).where(i -> i != 3));
    }
    assertThat(SURVEY.apply(sweeps).noise().floor()).isCloseTo(FLOOR, withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 1", "1e9, 1e3", "1, 1e-4"})
  void neitherUnitsNorTheOrderOfThePairsMatter(double reading, double amplitude) {
    Instrument flawed = Instrument.of(1, EIGHT, 2, 0.1, 1e-4, false);
    flawed.sweeps.forEach(one -> Arrays.setAll(one.re(), i -> one.re()[i] + 1e-3));
    flawed.values(5, 5)[2] += 0.2;
    List<Sweep> other = new ArrayList<>();
    for (Sweep one : flawed.sweeps) {
      other.add(
          new Sweep(
              one.key(),
              Vectors.scaled(amplitude, EIGHT),
              Vectors.scaled(reading, one.re()),
              one.im(),
              null));
    }
    Collections.reverse(other);
    Derivatives plain = fit(SURVEY.apply(flawed.sweeps));
    Derivatives scaled = fit(SURVEY.apply(other));
    double unit = reading / (amplitude * amplitude);
    for (int j = 0; j < PAIRS; j++) {
      double slack = 1e-5 * plain.sigma()[j];
      assertThat(scaled.re()[PAIRS - 1 - j] / unit).isCloseTo(plain.re()[j], within(slack));
      assertThat(scaled.sigma()[PAIRS - 1 - j] / unit).isCloseTo(plain.sigma()[j], within(slack));
      assertThat(scaled.bias()[PAIRS - 1 - j] / unit).isCloseTo(plain.bias()[j], within(slack));
    }
  }

  @Test
  void oneValueOfEpsServesASingleTermIfSigmaIsGiven() {
    Sweep one =
        new Sweep(
            new Pair(0, 0),
            new double[] {10},
            new double[] {3},
            new double[] {4},
            new double[] {0.5});
    Screening bare = new Screening(2, false, false, true);
    Derivatives found =
        new SeriesFit(1, null, false, false).differentiate(bare.apply(List.of(one)));
    assertThat(new double[] {found.re()[0], found.im()[0], found.sigma()[0]})
        .containsExactly(new double[] {0.06, 0.08, 0.01}, within(1e-15));
    assertThatThrownBy(() -> bare.apply(List.of(one.withSigma(null))))
        .hasMessageContaining("drive 0 with sensor 0 has too few values of ε: 1");
  }
}
