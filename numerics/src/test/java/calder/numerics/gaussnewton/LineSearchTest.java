package calder.numerics.gaussnewton;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.gaussnewton.LineSearch.Accepted;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineSearchTest {
  private final List<Double> tried = new ArrayList<>();

  /** The point of a search is the objective there. */
  private Optional<Accepted<Double>> search(double promised, DoubleUnaryOperator objective) {
    return LineSearch.backtrack(
        objective.applyAsDouble(0),
        promised,
        (length, ceiling) -> {
          tried.add(length);
          return Optional.of(objective.applyAsDouble(length)).filter(value -> value <= ceiling);
        });
  }

  /** The linearization promises 1 − 2t + t², and the true curvature is another. */
  @ParameterizedTest
  @CsvSource({"0.5, 1", "1, 1", "1.7, 1", "2, 0.5", "3.4, 0.5", "3.6, 0.25", "100, 0.015625"})
  void takesTheLongestShareThatGainsAQuarterOfItsPromise(double curvature, double length) {
    Accepted<Double> found = search(1, t -> 1 - 2 * t + curvature * t * t).orElseThrow();
    assertThat(found.length()).isEqualTo(length);
    assertThat(found.point()).isEqualTo(1 - 2 * length + curvature * length * length);
  }

  @Test
  void stopsShortOfAFold() {
    assertThat(search(1, t -> t > 0.3 ? Double.NaN : (1 - t) * (1 - t)).orElseThrow().length())
        .isEqualTo(0.25);
  }

  @Test
  void givesUpOnADirectionThatLeadsUphill() {
    assertThat(search(1, t -> 1 + t)).isEmpty();
    assertThat(tried).hasSizeLessThan(10);
  }

  @Test
  void triesNothingThatPromisesNothing() {
    assertThat(search(0, t -> 1)).isEmpty();
    assertThat(tried).isEmpty();
  }

  /** Whole Newton steps on arctan x = 0 go from this x to −x and back. */
  @Test
  void breaksACycleOfWholeSteps() {
    double x = 1.3917452;
    for (int step = 0; step < 3; step++) {
      double from = x;
      double whole = -Math.atan(x) * (1 + x * x);
      DoubleUnaryOperator objective = t -> Math.pow(Math.atan(from + t * whole), 2);
      x += whole * search(objective.applyAsDouble(0), objective).map(Accepted::length).orElse(0.0);
    }
    assertThat(Math.abs(x)).isLessThan(1e-6);
  }
}
