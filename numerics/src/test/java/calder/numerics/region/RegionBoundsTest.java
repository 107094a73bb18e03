package calder.numerics.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.dense.Vectors;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Interval;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.region.RegionBounds.Range;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact transforms of potentials that no cell resolves. */
class RegionBoundsTest {
  private static final ValueLimits POSITIVE = new ValueLimits(0, Double.POSITIVE_INFINITY, 0);

  private interface Transform extends BiFunction<Double, Double, Complex> {}

  private static Transform point(double x, double y) {
    return (a, b) -> new Complex(Math.cos(a * x + b * y), -Math.sin(a * x + b * y));
  }

  /** 9 × 9 frequencies, for a disk of some radius about (centre, 0) on 20 × 20 pixels. */
  private static RegionBounds bounds(
      Transform transform, double sigma, double radius, double centre, ValueLimits limits) {
    double[] a = IntStream.range(0, 81).mapToDouble(k -> (k % 9 - 4) / radius).toArray();
    double[] b = IntStream.range(0, 81).map(k -> k / 9 - 4).mapToDouble(k -> k / radius).toArray();
    return bounds(a, b, transform, sigma, disk(radius, centre), limits);
  }

  private static PixelGrid disk(double radius, double centre) {
    return PixelGrid.of(
        new Axis(centre, radius / 10, 20),
        new Axis(0, radius / 10, 20),
        (x, y) -> Math.hypot(x - centre, y) < radius);
  }

  private static RegionBounds bounds(
      double[] a,
      double[] b,
      Transform transform,
      double sigma,
      PixelGrid grid,
      ValueLimits limits) {
    double[] re = new double[a.length];
    double[] im = new double[a.length];
    int[] parts = new int[a.length];
    Arrays.setAll(re, k -> transform.apply(a[k], b[k]).re());
    Arrays.setAll(im, k -> transform.apply(a[k], b[k]).im());
    Arrays.fill(parts, 2);
    ErrorBudget errors =
        ErrorBudget.of(re, im, parts, Vectors.constant(a.length, sigma), new double[a.length], 0);
    LinearModel model = LinearModel.of(FourierData.of(a, b, re, im), errors, grid, Crew.ALONE);
    return new RegionBounds(model, limits, new Interval(1, 1), 0.9, Crew.ALONE);
  }

  private static Range of(RegionBounds bounds, String formula) {
    return bounds.of(Formula.parse(formula));
  }

  @ParameterizedTest
  @CsvSource({"0.3001, 0.2, 1", "0.2999, -0.1137, 0", "0.92, 0.39, 1"})
  void aPointIsHeldBesideARegionsEdgeAndOutsideEveryPixel(double x, double y, double right) {
    RegionBounds bounds = bounds(point(x, y), 0, 1, 0, POSITIVE);
    assertThat(bounds.excess()).isLessThan(1);
    Range half = of(bounds, "x > 0.3");
    assertThat(right).isBetween(half.low(), half.high());
    Range moment = of(bounds, "y");
    assertThat(y).isBetween(moment.low(), moment.high());
    assertThat(moment.high() - moment.low()).isLessThan(2e-3);
  }

  @Test
  void oneDatumOfTheTotalGivesTheUsualIntervalAndSaysNothingOfPlaces() {
    double[] zero = {0};
    RegionBounds bounds = bounds(zero, zero, point(0, 0), 0.1, disk(1, 0), POSITIVE);
    Range all = of(bounds, "1");
    assertThat(all.low()).isCloseTo(1 - 0.1645, within(0.005));
    assertThat(all.high()).isCloseTo(1 + 0.1645, within(0.005));
    assertThat(all.detected()).isTrue();
    assertThat(of(bounds, "x > 0").low()).isZero();
    assertThat(of(bounds, "x > 0").detected()).isFalse();
  }

  @Test
  void unitsAndOriginChangeNothing() {
    Range plain = of(bounds(point(0.2, 0.1), 0.05, 1, 0, POSITIVE), "ring(x, y, 0, 0.51)");
    Transform moved = (a, b) -> point(7.0002, 1e-4).apply(a, b).times(1e-9);
    Range other = of(bounds(moved, 5e-11, 1e-3, 7, POSITIVE), "ring(x - 7, y, 0, 5.1e-4)");
    assertThat(1e9 * other.low()).isCloseTo(plain.low(), within(1e-3));
    assertThat(1e9 * other.high()).isCloseTo(plain.high(), within(1e-3));
    assertThat(plain.low()).isBetween(0.5, 1.0);
  }

  @Test
  void anImaginaryPartIsNotTakenForNoise() {
    Transform complex =
        (a, b) ->
            point(0.4, 0).apply(a, b).plus(new Complex(0, 0.2 * Math.exp(-(a * a + b * b) * 0.02)));
    // That is a Gaussian of deviation 0.2, whose peak is 0.2 / (2π · 0.04) = 0.8.
    RegionBounds bounds =
        bounds(complex, 0.01, 1, 0, new ValueLimits(0, Double.POSITIVE_INFINITY, 1));
    assertThat(bounds.excess()).isLessThan(1);
    Range right = of(bounds, "x > 0");
    assertThat(1.0).isBetween(right.low(), right.high());
    assertThat(right.low()).isGreaterThan(0.97);
  }

  @Test
  void dataThatCannotBoundTheTotalAskForAMaximum() {
    assertThatThrownBy(
            () ->
                bounds(new double[] {4}, new double[] {0}, point(0, 0), 0.1, disk(1, 0), POSITIVE))
        .hasMessageContaining("Give max");
  }
}
