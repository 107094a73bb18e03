package calder.stages.quality;

import calder.numerics.calibration.Judgement;
import calder.numerics.consistency.Consistency;
import calder.numerics.inversion.diagnosis.BeyondBounds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells the user how data contradict the model: what disagrees, by how much, and why it may. */
public final class Contradictions {
  private static final String LINEAR_TERM =
      "The linear term of the readings contradicts the model: ";

  private static final String WIRING =
      " Check that the drives are those that were applied, in the same order and with a column for"
          + " each patch, and that drives and sensors are numbered as in the survey.";

  /** The most sensors that a message names. */
  private static final int NAMED = 16;

  private Contradictions() {}

  static String ofLinearTerm(Judgement judgement) {
    double amount = judgement.amount();
    return LINEAR_TERM
        + switch (judgement.finding()) {
          case ORDER ->
              "another order of the sensors would explain it. "
                  + order(judgement.order())
                  + " Renumber the sensors in the readings.";
          case FACTOR -> factor(amount);
          case COUPLINGS ->
              ("between distant patches it is off by %s, whatever their gains and places. The"
                      + " likely causes are another equation (a wavenumber, absorption, or a"
                      + " conductivity that varies), another domain or boundary condition,"
                      + " patches that are far from where the survey puts them, crosstalk between"
                      + " channels, or drives whose amplitudes are not the stated ones.")
                  .formatted(percent(amount));
          case SCATTER ->
              "%s of it is not what these drives give at these sensors, whatever their gains."
                      .formatted(percent(Math.min(1, amount)))
                  + WIRING
                  + " Check the equation and the domain too.";
          case OUTLIERS ->
              "in %s of the pairs it disagrees with the others.".formatted(percent(amount))
                  + WIRING;
          case DISTORTION ->
              ("it fits only if the patches are stronger where they lie further apart, by %s. A"
                      + " domain of another shape or size does that. Check the mesh against the"
                      + " sample, and that the centres lie on its boundary.")
                  .formatted(percent(amount));
          case EXPLAINED, ABSENT -> throw new IllegalArgumentException("that is no contradiction");
        };
  }

  private static String factor(double factor) {
    String gain = rounded(factor, 3);
    String cause =
        factor > 0
            ? "a common factor would explain it. Check the units."
            : "the opposite sign would explain it. A reading has the outward normal.";
    return "it is %s times the model's, so %s If the instrument's readings are that many times those of the equation, set gain: %s on readings-file, or multiply the gain that it has by that."
        .formatted(gain, cause, gain);
  }

  private static String order(int[] order) {
    int n = order.length;
    if (n > 2 && IntStream.range(0, n).allMatch(s -> (order[s] + s) % n == order[0])) {
      return "They are numbered the other way round, as clockwise for counter-clockwise: sensor 0 reads like the survey's %s, and sensor 1 like its %s."
          .formatted(order[0], order[1]);
    }
    if (n > 2 && IntStream.range(0, n).allMatch(s -> order[s] == (order[0] + s) % n)) {
      return "They are numbered from another patch: sensor 0 reads like the survey's %s, and sensor 1 like its %s."
          .formatted(order[0], order[1]);
    }
    long moved = IntStream.range(0, n).filter(s -> order[s] != s).count();
    return IntStream.range(0, n)
        .filter(s -> order[s] != s)
        .limit(NAMED)
        .mapToObj(s -> "sensor " + s + " reads like the survey's " + order[s])
        .collect(Collectors.joining(", ", "Of them, ", moved > NAMED ? ", and so on." : "."));
  }

  static String ofResponses(Consistency consistency, boolean probes) {
    return "No image explains the %s: at any λ, %s of them is left%s. %s"
        .formatted(
            probes ? "Fourier data" : "responses",
            percent(consistency.share()),
            consistency.sigmas() > 0
                ? ", which is " + rounded(consistency.sigmas(), 2) + " times their noise"
                : "",
            probes
                ? "Check the units of ξ, the size and the place of the domain, the power, whether q is complex, and whether the gain was the same for all probes."
                : "Check the equation with its power and any wavenumber, the numbering and the gains of the drives and sensors, and whether q is complex.");
  }

  static String ofAmplifiers(double spared) {
    return "The amplifiers are curved, and with these drives their curvature hides q: it can mimic all but %s of the squares of a potential's responses. Use drives that mix all patches, such as smooth or binary, or straighter amplifiers."
        .formatted(percent(spared));
  }

  static String ofMany(long wrong, int all, boolean probes) {
    String text =
        probes
            ? "The other probes contradict %s of the %s, which is too many to be sure of the rest. Check that all had the same gain and sign, and that each has its own ξ."
            : "The other pairs contradict %s of the %s, which is too many to be sure of the rest."
                + WIRING;
    return text.formatted(wrong, all);
  }

  static String ofPhase(double radians) {
    return "No real q explains the Fourier data, but one would without a common phase of %s°. If that is the instrument's, take it off the data. If it is that of q, set complex: true."
        .formatted(rounded(Math.toDegrees(radians), 2));
  }

  /** Of data that only an image outside the bounds explains. */
  public static String ofBounds(BeyondBounds found) {
    return "No image between min and max explains the data: at any λ, %s of them is left. %s"
        .formatted(
            percent(found.share()),
            found.reversed()
                ? "The opposite sign would explain them. Check the sign of the data and, for waves, the wavenumber; or leave out the bounds if q, or its change, has that sign."
                : "Check the bounds and the units of the data and, for waves, the wavenumber and the sign of the imaginary parts. With few drives, the curvature of an amplifier can look like a potential of either sign under its patch.");
  }

  private static String percent(double share) {
    return rounded(100 * share, 2) + " %";
  }

  static String rounded(double value, int digits) {
    BigDecimal few = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return Math.abs(few.scale()) > 6 ? few.toString() : few.toPlainString();
  }
}
