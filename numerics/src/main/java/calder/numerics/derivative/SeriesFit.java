package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.sweep.Sweep;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A least-squares fit of the powers that theory allows,
 *
 * <pre>I(ε) = a₁ εᵖ + a₂ ε²ᵖ⁻¹ + a₃ ε³ᵖ⁻² + …</pre>
 *
 * so that I⁽ᵖ⁾(0) = p! a₁. What is null is chosen from the data, once for all probes.
 *
 * @param terms how many of these powers are fitted
 * @param range the values of ε that are fitted
 * @param linear whether a term in ε is fitted too, as a test function other than 1 requires
 * @param offset whether a constant is fitted too
 */
public record SeriesFit(
    @Nullable Integer terms, @Nullable Range range, @Nullable Boolean linear, boolean offset)
    implements Differentiator {
  /** Everything is chosen from the data. */
  public static final SeriesFit AUTO = new SeriesFit(null, null, null, false);

  /** Fewer values of ε cannot show whether a fit is any good. */
  private static final int FEWEST_VALUES = 3;

  /** The values of ε from {@code min} to {@code max}. */
  public record Range(double min, double max) {}

  /**
   * The derivatives, and the choices that gave them.
   *
   * @param unexplained the size of the residuals, beyond their noise, over that of the data
   */
  public record Result(
      Derivatives derivatives, int terms, Range range, boolean linear, double unexplained) {}

  public SeriesFit {
    if (terms != null && terms < 1) {
      throw new InvalidProblemException("A series needs at least one term.");
    }
  }

  @Override
  public Derivatives differentiate(List<Sweep> probes, int order) {
    return fit(probes, order).derivatives();
  }

  /** Like {@link #differentiate}, and says what was chosen. */
  public Result fit(List<Sweep> probes, int order) {
    List<Design> whole = Design.of(probes);
    List<Design> designs = Design.map(whole, this::usable);
    NoiseLevels noise = new NoiseLevels(probes, whole, order);
    Neighbourhoods neighbourhoods = new Neighbourhoods(probes, designs, noise.felt(), order);
    SeriesModel model = SeriesSearch.best(this, neighbourhoods, order);
    List<LinearRule> rules = Design.map(designs, design -> rule(model, design, order));
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double[] values : Design.map(designs, design -> model.narrow(design).values())) {
      min = Math.min(min, values[0]);
      max = Math.max(max, values[values.length - 1]);
    }
    return new Result(
        LinearRule.apply(probes, rules, noise),
        model.terms(),
        new Range(min, max),
        model.linear(),
        model.unexplained(neighbourhoods, order));
  }

  /** The factors of the weighted samples in the derivative, for other methods to compare with. */
  static Function<Design, double[]> reference(Neighbourhoods neighbourhoods, int order) {
    SeriesModel model = SeriesSearch.best(AUTO, neighbourhoods, order);
    return design -> AUTO.rule(model, design, order).factors();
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

  private LinearRule rule(SeriesModel model, Design design, int order) {
    Design narrowed = model.narrow(design);
    PowerBasis basis = model.basis(narrowed, order);
    int wanted = model.leading() + model.terms();
    // A chosen number of terms suits most probes. One with fewer values of ε takes what it can.
    int used = terms == null ? Math.max(model.leading() + 1, basis.size()) : wanted;
    SeriesModel longer = model.withTerms(model.terms() + 2);
    return basis.rule(
        used,
        order,
        List.of(
            longer.basis(narrowed, order),
            longer.withLinear().basis(narrowed, order),
            model.withOffset().basis(narrowed, order)));
  }
}
