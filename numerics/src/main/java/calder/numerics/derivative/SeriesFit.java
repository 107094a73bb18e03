package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A least-squares fit of the powers that theory allows,
 *
 * <pre>I(ε) = L ε + a₁ εᵖ + a₂ ε²ᵖ⁻¹ + a₃ ε³ᵖ⁻² + …</pre>
 *
 * so that I⁽ᵖ⁾(0) = p! a₁. What is null is chosen from the data, once for all sweeps.
 *
 * @param terms how many of these powers are fitted
 * @param range the values of ε that are fitted
 * @param linear whether a term in ε is fitted too, as a survey or a test function other than 1
 *     requires
 * @param offset whether a constant is fitted too
 */
public record SeriesFit(
    @Nullable Integer terms, @Nullable EpsRange range, @Nullable Boolean linear, boolean offset)
    implements Differentiator {
  /** Everything is chosen from the data. */
  public static final SeriesFit AUTO = new SeriesFit(null, null, null, false);

  /** Fewer values of ε cannot show whether a fit is any good. */
  private static final int FEWEST_VALUES = 3;

  /** The values of ε from {@code min} to {@code max}. */
  public record EpsRange(double min, double max) {}

  /**
   * The derivatives, and the choices that gave them.
   *
   * @param ofOrder the constants for 0 and the slopes for 1, which are 0 unless they were fitted
   * @param unexplained the size of the residuals, beyond their noise, over that of the data
   * @param checked false if the values of ε determine no power above p, so that no bias can show
   */
  public record ChosenSeries(
      Derivatives derivatives,
      IntFunction<Derivatives> ofOrder,
      int terms,
      EpsRange range,
      boolean linear,
      double unexplained,
      boolean checked) {}

  public SeriesFit {
    if (terms != null && terms < 1) {
      throw new InvalidProblemException("A series needs at least one term.");
    }
  }

  @Override
  public Derivatives differentiate(Screened data) {
    return fit(data).derivatives();
  }

  /** Like {@link #differentiate}, and says what was chosen. */
  public ChosenSeries fit(Screened data) {
    if (data.drifts() && !offset) {
      return new SeriesFit(terms, range, linear, true).fit(data);
    }
    int order = data.power();
    List<Design> designs = Design.map(Design.of(data.sweeps()), this::usable);
    Neighbourhoods neighbourhoods = new Neighbourhoods(data, designs);
    SeriesModel model = SeriesSearch.best(this, neighbourhoods, order);
    double decay = SeriesSearch.decayBeyond(model, neighbourhoods);
    // The slope is biased by the first odd power that is missing, which a₁ hardly feels.
    SeriesModel odd =
        terms == null && order % 2 == 0
            ? model.withTerms(model.terms() + model.terms() % 2)
            : model;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double[] values : Design.map(designs, design -> model.narrow(design).values())) {
      min = Math.min(min, values[0]);
      max = Math.max(max, values[values.length - 1]);
    }
    return new ChosenSeries(
        LinearRule.apply(neighbourhoods, design -> checked(model, design, order, decay)),
        low -> LinearRule.apply(neighbourhoods, design -> rule(odd, design, order, low, List.of())),
        model.terms(),
        new EpsRange(min, max),
        model.linear(),
        model.unexplained(neighbourhoods, order),
        model.terms() > 1
            || new SeriesLadder(neighbourhoods, model.withTerms(2), order, order).determined > 1);
  }

  /** The factors of the weighted samples in the derivative, for other methods to compare with. */
  static Function<Design, double[]> reference(Neighbourhoods neighbourhoods, int order) {
    SeriesModel model = SeriesSearch.best(AUTO, neighbourhoods, order);
    return design -> AUTO.rule(model, design, order, order, List.of()).factors();
  }

  private Design usable(Design whole) {
    Design design = range == null ? whole : whole.within(range.min, range.max);
    String fit = range == null ? "the series" : "the series, within the given range,";
    design.require(terms == null ? FEWEST_VALUES : terms, fit);
    if (design.where(eps -> eps != 0).size() == 0) {
      throw design.refusal("has too few values of ε: only 0, where I vanishes.");
    }
    return design;
  }

  /** The model's derivative of an order, for this power. */
  private LinearRule rule(
      SeriesModel model, Design design, int power, int order, List<SeriesModel> finer) {
    Design narrowed = model.narrow(design);
    PowerBasis basis = model.basis(narrowed, power);
    // A chosen number of terms suits most sweeps. One with fewer values of ε takes what it can.
    int used =
        terms == null ? Math.max(model.leading() + 1, basis.size()) : model.leading() + terms;
    return LinearRule.of(
        basis,
        used,
        order,
        finer.stream()
            .map(other -> other.basis(narrowed, power))
            // On a short design a model can have other powers, and yet no more of them.
            .map(other -> other.size() == basis.size() ? basis : other)
            .toList());
  }

  /**
   * The derivative of order p, with the gaps that show its bias.
   *
   * @param decay if no longer fit is determined, the next terms' effect over that of the last ones
   */
  private LinearRule checked(SeriesModel model, Design design, int power, double decay) {
    SeriesModel longer = model.withTerms(model.terms() + 2);
    // For even p, one more term may have the other parity, and then takes the fit no nearer.
    SeriesModel next = power % 2 == 0 ? longer : model.withTerms(model.terms() + 1);
    List<SeriesModel> finer =
        Stream.of(next, longer, longer.withLinear(), model.withOffset())
            .distinct()
            .filter(other -> !other.equals(model))
            .toList();
    LinearRule rule = rule(model, design, power, power, finer);
    if (decay == 0) {
      return rule;
    }
    SeriesModel shorter = model.withTerms(Math.max(1, model.terms() - 2));
    double[] last = rule(model, design, power, power, List.of(shorter)).gaps().get(0);
    return rule.withGap(Vectors.scaled(decay, last));
  }
}
