package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A penalized spline (Eilers and Marx, 1996) of degree p + 3 on equal segments. It minimizes
 *
 * <pre>mean (s − I)² + smoothing²ᵖ⁺² · mean (s⁽ᵖ⁺¹⁾)²</pre>
 *
 * with the range of ε scaled to 1. So εᵖ itself is never smoothed away.
 *
 * @param smoothing the width that is smoothed over, as a share of the range; from the data if null
 */
public record Spline(@Nullable Double smoothing) implements Differentiator {
  private static final int TRIED_WIDTHS = 16;
  private static final double WIDEST = 0.3;
  private static final double WIDTH_RATIO = 0.75;

  /** The derivatives, and the smoothing that gave them. */
  public record ChosenSmoothing(Derivatives derivatives, double smoothing) {}

  public Spline {
    if (smoothing != null && !(smoothing > 0)) {
      throw new InvalidProblemException("The smoothing must be positive.");
    }
  }

  @Override
  public Derivatives differentiate(Screened data) {
    return fit(data).derivatives();
  }

  /** Like {@link #differentiate}, and says what was chosen. */
  public ChosenSmoothing fit(Screened data) {
    int order = data.power();
    Tuning tuning = new Tuning(data, "a spline for the power " + order);
    Tuning.Method method = (design, width) -> trial(design, width, order);
    double[] widths =
        IntStream.range(0, TRIED_WIDTHS)
            .mapToDouble(k -> WIDEST * PowerBasis.power(WIDTH_RATIO, k))
            .toArray();
    double chosen = smoothing != null ? smoothing : tuning.best(method, widths);
    return new ChosenSmoothing(tuning.apply(method, chosen), chosen);
  }

  /** Few curves are ever asked for, so each builds its basis again and none is kept. */
  private static Tuning.LinearFit trial(Design design, double width, int order) {
    return new Tuning.LinearFit(
        new SplineBasis(design, width, order).derivativeWeights(),
        weighted -> new SplineBasis(design, width, order).curve(weighted));
  }
}
