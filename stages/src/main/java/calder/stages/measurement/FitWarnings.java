package calder.stages.measurement;

import calder.numerics.derivative.ChosenFit;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.Differentiator;
import calder.numerics.derivative.ReadingNoise;
import calder.numerics.derivative.ResponseFit;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The reasons not to trust the derivatives of some samples, as sentences for the user. */
record FitWarnings(List<Sweep> samples, int power, Derivatives derivatives) {
  /** The scatter over the given sigma past which that sigma is called too small. */
  private static final double UNDERSTATED = 1.5;

  /** The relative noise past which the derivatives may be nothing else. */
  private static final double DROWNED = 0.8;

  /** A relative bias that no image shows. */
  private static final double HARMLESS = 1e-3;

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
      warnings.add(biased(derivatives.relativeBias(), derivatives.relativeNoise(), remedy));
    }
    double factorial = Differentiator.factorial(power);
    if (derivatives.relativeNoise() > DROWNED
        || isNegligible(samples, power, derivatives.re(), derivatives.im(), factorial)) {
      warnings.add(drowned("derivatives", power));
    }
    if (derivatives.scatterOverSigma() > UNDERSTATED) {
      warnings.add(scattered("measurements", derivatives.scatterOverSigma()));
    }
    return warnings;
  }

  /**
   * The same for the responses of a survey.
   *
   * @param estimated the noise, if the readings had no sigma
   */
  static List<String> ofResponses(
      Sweeps readings, ResponseFit fit, @Nullable ReadingNoise estimated) {
    List<String> warnings = new ArrayList<>();
    OptionalInt outlier = fit.outlier();
    if (outlier.isPresent()) {
      warnings.add(
          readings.list().get(outlier.getAsInt()).key()
              + " strays from its fit more than all other pairs together. Look for a wrong reading.");
    } else if (fit.relativeBias() > Math.max(2 * fit.relativeNoise(), HARMLESS)) {
      warnings.add(
          biased(
              fit.relativeBias(),
              fit.relativeNoise(),
              "Leave terms to be chosen from the data, read at more or at smaller values of ε, or"
                  + " invert by gauss-newton."));
    }
    if (fit.relativeNoise() > DROWNED
        || isNegligible(readings.list(), readings.power(), fit.re(), fit.im(), 1)) {
      warnings.add(drowned("responses", readings.power()));
    }
    if (estimated == null && fit.scatterOverSigma() > UNDERSTATED) {
      warnings.add(scattered("readings", fit.scatterOverSigma()));
    }
    if (estimated != null && !estimated.certain()) {
      warnings.add(
          "there are too few values of ε to tell the noise from the higher powers, so sigma may be"
              + " too large and the image too smooth. Give a column sigma, or read at more values.");
    }
    return warnings;
  }

  private static String biased(double bias, double noise, String remedy) {
    return String.format(
        Locale.ROOT,
        "the residuals show that the fit is biased by about %.1f %%, against %.1f %% of noise. %s",
        100 * bias,
        100 * noise,
        remedy);
  }

  private static String drowned(String what, int power) {
    return "the %s of order %s are hardly larger than noise or rounding. Is %s the right power?"
        .formatted(what, power, power);
  }

  private static String scattered(String what, double times) {
    return String.format(
        Locale.ROOT,
        "the %s scatter %.1f times as much as their column sigma says. Look for"
            + " outliers, or remove the column to have sigma estimated.",
        what,
        times);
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
  private static boolean isNegligible(
      List<Sweep> samples, int power, double[] re, double[] im, double divisor) {
    double term = 0;
    double all = 0;
    for (int j = 0; j < samples.size(); j++) {
      double[] eps = samples.get(j).eps();
      double reach = StrictMath.pow(Math.max(-eps[0], eps[eps.length - 1]), power);
      term += (Math.abs(re[j]) + Math.abs(im[j])) * reach;
      all += samples.get(j).peak();
    }
    return term / divisor < NEGLIGIBLE * all;
  }
}
