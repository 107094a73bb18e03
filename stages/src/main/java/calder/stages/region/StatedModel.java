package calder.stages.region;

import calder.engine.stage.Context;
import calder.numerics.calibration.Calibration;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.equation.Nonlinearity.Law;
import calder.numerics.formula.Interval;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.region.ErrorBudget;
import calder.numerics.region.LinearModel;
import calder.numerics.region.RegionBounds;
import calder.numerics.region.ValueLimits;
import calder.schemas.Table;
import calder.stages.equation.Equations;
import calder.stages.grid.Grids;
import calder.stages.quality.CheckedData;
import calder.stages.quality.SurveyModel;
import java.util.Arrays;
import java.util.Locale;

/** Checked data as a linear model, with all that is known of their errors. */
final class StatedModel {
  /** The standard deviations of the calibration that are allowed for. */
  private static final double DEVIATIONS = 2;

  private StatedModel() {}

  static RegionBounds bounds(
      Context context, CheckedData checked, ValueLimits limits, double confidence) {
    Crew crew = Crew.shared(context.threads());
    Table table = checked.table();
    boolean probes = checked.ofProbes();
    ErrorBudget errors = errors(checked, probes ? 0 : modelError(checked));
    LinearModel model =
        probes
            ? LinearModel.of(CheckedData.fourier(table), errors, Grids.read(context), crew)
            : ofSurvey(checked, errors, crew);
    double gain = probes ? 1 : openFactor(checked);
    // A second harmonic has no higher powers of ε, and so no bias.
    double unseen =
        1 + (Equations.law(context) == Law.SECOND_HARMONIC ? 0 : unseenBias(table, errors));
    return new RegionBounds(
        table.has("sigma") ? model : model.withEstimatedNoise(limits),
        limits,
        new Interval(Math.min(1, gain) / unseen, Math.max(1, gain) * unseen),
        confidence,
        crew);
  }

  /** Data with a sigma and no column bias are taken at their word. */
  private static double unseenBias(Table table, ErrorBudget errors) {
    if (!table.has("sigma")) {
      return ErrorBudget.MOST_UNSEEN;
    }
    return table.has("bias") ? errors.unseenBias(table.doubles("re"), table.doubles("im")) : 0;
  }

  private static ErrorBudget errors(CheckedData checked, double modelError) {
    Table table = checked.table();
    double[] im = table.doubles("im");
    int[] parts =
        Arrays.stream(im).mapToInt(part -> checked.ofProbes() || part != 0 ? 2 : 1).toArray();
    return ErrorBudget.of(
        table.doubles("re"),
        im,
        parts,
        orZeros(table, "sigma"),
        orZeros(table, "bias"),
        modelError);
  }

  private static double[] orZeros(Table table, String column) {
    return table.has(column) ? table.doubles(column) : new double[table.rows()];
  }

  private static LinearModel ofSurvey(CheckedData checked, ErrorBudget errors, Crew crew) {
    Table table = checked.table();
    SurveyModel survey = checked.survey();
    double[] re = table.doubles("re");
    Responses data =
        Responses.of(
            table.ints("drive"),
            table.ints("sensor"),
            re,
            table.doubles("im"),
            new double[re.length]);
    return LinearModel.of(
        data, errors, survey.operator(), survey.space(), checked.possibleAmplifiers(), crew);
  }

  /**
   * The relative error of a survey's model. A coupling is a product of two patches' fields and a
   * response of p + 1, so an error of the couplings counts (p + 1)/2 times.
   */
  private static double modelError(CheckedData checked) {
    Calibration calibration = checked.calibration();
    Equation equation = checked.survey().equation();
    double couplings = calibration.judgement().contradicts() ? 0 : calibration.judgement().amount();
    return (equation.power() + 1)
            / 2.0
            * StrictMath.hypot(DEVIATIONS * calibration.error(), couplings)
        + Dispersion.interpolationError(equation, checked.survey().space());
  }

  /** A common gain c goes to the sensors. If it is the drives', the data are those of cᵖ⁻¹ q. */
  private static double openFactor(CheckedData checked) {
    double common =
        Arrays.stream(checked.calibration().sensorGains())
            .mapToDouble(Complex::abs)
            .filter(gain -> gain > 0)
            .average()
            .orElse(1);
    return StrictMath.pow(common, checked.survey().equation().power() - 1);
  }

  static String contradiction(RegionBounds bounds) {
    return String.format(
        Locale.ROOT,
        "No q between min and max explains the data: each misses them by at least %.3g times what"
            + " their errors allow, so no bounds can be guaranteed. Check min, max and max_imaginary,"
            + " the domain, and the data's sign and sigma.",
        bounds.excess());
  }
}
