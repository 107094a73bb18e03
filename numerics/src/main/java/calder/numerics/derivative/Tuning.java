package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Neighbourhoods.Pool;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Sets the one parameter of a spline or a stencil. Its bias is its gap from the {@link SeriesFit},
 * and the setting of least bias² + noise² over the {@link Neighbourhoods} wins.
 */
final class Tuning {
  /**
   * A method on one design.
   *
   * @param factors those of the weighted samples in the derivative
   * @param fit the fitted curve of one part of the weighted samples
   */
  record LinearFit(double[] factors, Function<double[], DoubleUnaryOperator> fit) {}

  /** A method with one parameter. */
  interface Method {
    LinearFit on(Design design, double setting);
  }

  private record Harm(double noise, double bias) {}

  private final Neighbourhoods neighbourhoods;
  private final Map<Design, double[]> reference = new HashMap<>();

  /** Prepares the comparison. Each probe needs p + 1 values of ε for {@code method}. */
  Tuning(Screened data, String method) {
    int order = data.power();
    List<Design> designs = Design.of(data.sweeps());
    designs.forEach(design -> design.require(order + 1, method));

    neighbourhoods = new Neighbourhoods(data, designs);
    Function<Design, double[]> series = SeriesFit.reference(neighbourhoods, order);
    designs.forEach(design -> reference.computeIfAbsent(design, series));
  }

  /**
   * The best of the settings, which come in the order of rising noise. A bias can pass through 0
   * between two settings, so each is charged with that of the next two as well.
   */
  double best(Method method, double[] settings) {
    List<Harm> errors = Arrays.stream(settings).mapToObj(s -> errors(method, s)).toList();
    double best = settings[0];
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < settings.length; k++) {
      double bias = 0;
      for (Harm next : errors.subList(k, Math.min(settings.length, k + 3))) {
        bias = Math.max(bias, next.bias);
      }
      if (bias + errors.get(k).noise < least) {
        best = settings[k];
        least = bias + errors.get(k).noise;
      }
    }
    return best;
  }

  Derivatives apply(Method method, double setting) {
    return LinearRule.apply(
        neighbourhoods,
        design -> {
          LinearFit trial = method.on(design, setting);
          List<double[]> gaps = List.of(gap(design, trial));
          return new LinearRule(design, trial.factors, gaps, trial.fit);
        });
  }

  private Harm errors(Method method, double setting) {
    GroupValues fit = new GroupValues(neighbourhoods);
    GroupValues gaps = new GroupValues(neighbourhoods);
    for (var entry : neighbourhoods.pools.entrySet()) {
      LinearFit trial = method.on(entry.getKey(), setting);
      double[] gap = gap(entry.getKey(), trial);
      for (Pool pool : entry.getValue()) {
        fit.add(pool, trial.factors);
        gaps.add(pool, gap);
      }
    }
    return new Harm(fit.noise(), gaps.harm(fit, GroupValues.DOUBT));
  }

  private double[] gap(Design design, LinearFit trial) {
    double[] gap = trial.factors.clone();
    Vectors.add(gap, -1, Objects.requireNonNull(reference.get(design)));
    return gap;
  }
}
