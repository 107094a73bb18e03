package calder.stages.measurement;

import calder.numerics.derivative.ChosenFit;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.Differentiator;
import calder.numerics.derivative.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The reasons not to trust the derivatives of some samples, as sentences for the user. */
record FitWarnings(List<Samples> samples, int power, Derivatives derivatives) {
  /** The scatter over the given sigma past which that sigma is called too small. */
  private static final double UNDERSTATED = 1.5;

  /** The relative noise past which the derivatives may be nothing else. */
  private static final double DROWNED = 0.8;

  /** A share of the measurements, or of the derivatives, that rounding may account for. */
  private static final double NEGLIGIBLE = 1e-7;

  /**
   * The warnings that any method may draw.
   *
   * @param remedy what the user can do about a bias
   */
  List<String> ofFit(String remedy) {
    List<String> warnings = new ArrayList<>();
    if (derivatives.isBiased()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the residuals show that the fit is biased by about %.1f %%, against %.1f %% of noise. %s",
              100 * derivatives.relativeBias(),
              100 * derivatives.relativeNoise(),
              remedy));
    }
    if (derivatives.relativeNoise() > DROWNED || isNegligible()) {
      warnings.add(
          "the derivatives of order %s are hardly larger than noise or rounding. Is %s the right power?"
              .formatted(power, power));
    }
    if (derivatives.scatterOverSigma() > UNDERSTATED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the measurements scatter %.1f times as much as their column sigma says. Look for"
                  + " outliers, or remove the column to have sigma estimated.",
              derivatives.scatterOverSigma()));
    }
    return warnings;
  }

  /** The warning that a fit may draw if these parameters were chosen from the data. */
  Optional<String> ofChoice(String parameters) {
    if (derivatives.relativeNoise() <= NEGLIGIBLE || !ChosenFit.mayTurnWithNoise(samples, power)) {
      return Optional.empty();
    }
    return Optional.of(
        "sigma may be as little as half the true scatter: with so few probes and this much"
            + " nonlinearity, other noise could lead to another fit. To rule that out, set "
            + parameters
            + ", or use more probes.");
  }

  /** Whether the term in εᵖ is a negligible part of the measurements, as with too low a power. */
  private boolean isNegligible() {
    double term = 0;
    double all = 0;
    for (int j = 0; j < samples.size(); j++) {
      double[] eps = samples.get(j).eps();
      double reach = StrictMath.pow(Math.max(-eps[0], eps[eps.length - 1]), power);
      term += (Math.abs(derivatives.re()[j]) + Math.abs(derivatives.im()[j])) * reach;
      all += samples.get(j).peak();
    }
    return term / Differentiator.factorial(power) < NEGLIGIBLE * all;
  }
}
