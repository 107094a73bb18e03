package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A central difference at ε = 0: the derivative of the polynomial through the measured values of ε
 * nearest to a stencil. Repeated measurements are averaged.
 *
 * @param step the spacing of the stencil in ε; chosen from the data if null
 * @param accuracy the order of the error in the step, an even number
 */
public record FiniteDifference(@Nullable Double step, int accuracy) implements Differentiator {
  private static final int TRIED_STEPS = 24;
  private static final double STEP_RATIO = 0.8;

  /** The derivatives, and the step that gave them. */
  public record ChosenStep(Derivatives derivatives, double step) {}

  public FiniteDifference {
    if (accuracy < 2 || accuracy % 2 != 0 || (step != null && !(step > 0))) {
      throw new InvalidProblemException(
          "A central difference needs a positive step and an even accuracy.");
    }
  }

  @Override
  public Derivatives differentiate(Screened data) {
    return fit(data).derivatives();
  }

  /** Like {@link #differentiate}, and says what was chosen. */
  public ChosenStep fit(Screened data) {
    int order = data.power();
    int points = order + accuracy - 1;
    Tuning tuning = new Tuning(data, "a difference of order " + order);
    Tuning.Method method = (design, spacing) -> trial(design, spacing, points, order);
    double chosen = step != null ? step : tuning.best(method, steps(data.sweeps(), points));
    return new ChosenStep(tuning.apply(method, chosen), chosen);
  }

  /** From the step at which the stencil spans all the data, downwards. */
  private static double[] steps(List<Sweep> probes, int points) {
    double reach = 0;
    for (Sweep samples : probes) {
      double[] eps = samples.eps();
      reach = Math.max(reach, Math.max(-eps[0], eps[eps.length - 1]));
    }
    double widest = 2 * reach / (points - 1);
    return IntStream.range(0, TRIED_STEPS)
        .mapToDouble(k -> widest * PowerBasis.power(STEP_RATIO, k))
        .toArray();
  }

  private static Tuning.LinearFit trial(Design design, double spacing, int points, int order) {
    design.require(points, "this stencil");
    List<Double> nodes = new ArrayList<>();
    for (int k = 0; k < points; k++) {
      // From the centre outwards, so that the inner nodes have the first choice.
      double distance = points % 2 == 0 ? 0.5 + (k >> 1) : (k + 1) >> 1;
      double target = (k % 2 == 0 ? distance : -distance) * spacing;
      nodes.add(design.where(eps -> !nodes.contains(eps + 0.0)).valueNear(target) + 0.0);
    }
    // Without a sample at 0, the two next to it share the centre and the stencil stays symmetric.
    double centre = nodes.get(0);
    double mirror = design.valueNear(-centre) + 0.0;
    if (points % 2 == 1 && Math.abs(centre + mirror) < 1e-6 * Math.abs(centre)) {
      nodes.add(mirror);
    }
    Design stencil = design.where(eps -> nodes.contains(eps + 0.0));
    LinearRule rule =
        LinearRule.of(PowerBasis.polynomials(stencil, points - 1), points, order, List.of());
    return new Tuning.LinearFit(rule.factors(), rule.fit());
  }
}
