package calder.stages.measurement;

import calder.numerics.derivative.ChosenFit;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.HigherPowers;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Decimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;

/** The reasons not to trust the derivatives of some sweeps, as sentences for the user. */
record FitWarnings(Screened screened, Derivatives derivatives) {
  /** The scatter over the given sigma past which that sigma is called too small. */
  private static final double UNDERSTATED = 1.5;

  /** The relative noise past which the derivatives may be nothing else. */
  private static final double DROWNED = 0.8;

  /** The same past which they may be only a higher term of another power's series. */
  private static final double FAINT = 0.3;

  /** A share of the measurements, or of the derivatives, that rounding may account for. */
  private static final double NEGLIGIBLE = 1e-7;

  /**
   * The warnings that any method may draw.
   *
   * @param remedy what the user can do about a bias
   */
  List<String> ofFit(String remedy) {
    List<String> warnings = new ArrayList<>();
    boolean probes = screened.sweeps().get(0).key() instanceof SweepKey.Probe;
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
          "the %s of order %s are hardly larger than noise or rounding. Is %s the right power?"
              .formatted(probes ? "derivatives" : "responses", screened.power(), screened.power()));
    }
    if (screened.power() > 2 && screened.betterPower().orElse(0) == 2) {
      warnings.add(
          "a term in ε² outweighs that of order %s. Either the power is 2, or the amplifiers are curved."
              .formatted(screened.power()));
    }
    if (screened.noise().scatterOverSigma() > UNDERSTATED) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the %s scatter %.1f times as much as their column sigma says. Correct the column, or"
                  + " remove it to have sigma estimated.",
              probes ? "measurements" : "readings",
              screened.noise().scatterOverSigma()));
    }
    if (!screened.noise().certain()) {
      warnings.add(
          "there are too few values of ε to tell the noise from the higher powers, so sigma may be"
              + " too large and the image too smooth. Give a column sigma, or read at more values.");
    }
    return warnings;
  }

  /** The warning that the values of ε are too large for a series, or too few to check it. */
  Optional<String> ofAmplitudes(SeriesFit method, SeriesFit.ChosenSeries fit) {
    if (method.terms() != null) {
      return ofAmplitudes(new SeriesFit(null, method.range(), method.linear(), method.offset()));
    }
    if (!fit.checked()) {
      return Optional.of(
          "the values of ε determine no power above %s, so the fit may have a bias that does not show. Measure at more sizes of ε."
              .formatted(screened.power()));
    }
    return ofHigherPowers(() -> fit);
  }

  /**
   * The warning that the values of ε are too large, where there are enough for a series to tell.
   */
  Optional<String> ofAmplitudes(SeriesFit judge) {
    try {
      return ofHigherPowers(() -> judge.fit(screened));
    } catch (SweepException tooFew) {
      return Optional.empty();
    }
  }

  private Optional<String> ofHigherPowers(Supplier<SeriesFit.ChosenSeries> series) {
    return HigherPowers.drowning(screened, derivatives, series)
        .map(
            higher ->
                "ε is too large: the higher powers outweigh the term of order %s in %s %% of the sweeps, so the image may be far off. Measure with |ε| up to about %s, or invert by gauss-newton."
                    .formatted(
                        screened.power(),
                        Math.round(100 * higher.share()),
                        Decimal.format(
                            new BigDecimal(higher.servingReach())
                                .round(new MathContext(2))
                                .doubleValue())));
  }

  /** The warning that a fit may draw if these parameters were chosen from the data. */
  Optional<String> ofChoice(String parameters) {
    if (derivatives.relativeNoise() <= NEGLIGIBLE || !ChosenFit.mayTurnWithNoise(screened)) {
      return Optional.empty();
    }
    return Optional.of(
        "sigma may be as little as half the true scatter: with so few probes and this much"
            + " nonlinearity, other noise could lead to another fit. To rule that out, set "
            + parameters
            + ", or use more probes.");
  }

  /** The power that the sweeps follow, if they show little of the stated one. */
  OptionalInt otherPower() {
    boolean faint = derivatives.relativeNoise() > FAINT || isNegligible();
    return faint ? screened.betterPower() : OptionalInt.empty();
  }

  /** Whether the term in εᵖ is a negligible part of the measurements, as with too low a power. */
  private boolean isNegligible() {
    List<Sweep> sweeps = screened.sweeps();
    int power = screened.power();
    double term = 0;
    double all = 0;
    for (int j = 0; j < sweeps.size(); j++) {
      double[] eps = sweeps.get(j).eps();
      double reach = StrictMath.pow(Math.max(-eps[0], eps[eps.length - 1]), power);
      term += (Math.abs(derivatives.re()[j]) + Math.abs(derivatives.im()[j])) * reach;
      all += sweeps.get(j).peak();
    }
    return term / PowerBasis.factorial(power) < NEGLIGIBLE * all;
  }
}
