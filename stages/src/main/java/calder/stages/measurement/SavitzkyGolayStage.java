package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.derivative.SavitzkyGolay;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.Map;
import java.util.function.Function;

/** The stage {@code savitzky-golay}. */
public final class SavitzkyGolayStage extends BuiltInStage<SavitzkyGolayStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "How many distinct values of ε nearest 0 to fit; all of them if there are fewer",
              or = "51",
              min = 3)
          int window,
      @Param(value = "Degree of the polynomial, at least the power p", or = "2", min = 2, max = 20)
          int degree,
      @Param(value = Rejections.REJECT, or = "true", added = true) boolean reject) {
    public Parameters {
      if (window <= degree) {
        throw new ParameterException(
            "window",
            "a polynomial of degree %s needs a window of at least %s, not %s."
                .formatted(degree, degree + 1, window));
      }
    }
  }

  public SavitzkyGolayStage() {
    super(
        Declaration.of(
                "savitzky-golay",
                2,
                Parameters.class,
                Datasets.DERIVATIVES,
                "Fits a polynomial to the measurements nearest ε = 0 and differentiates it there, as the"
                    + " paper does.")
            .reads(Datasets.MEASUREMENTS)
            .accepts(Variant.SOLID));
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    String power = inputs.apply("measurements").get(Datasets.POWER);
    if (power != null) {
      requireDegree(parameters, Integer.parseInt(power));
    }
    return Map.of();
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Sweeps input = Sweeps.read(context.input("measurements"), "measurements");
    requireDegree(parameters, input.power());
    SavitzkyGolay method = new SavitzkyGolay(parameters.window, parameters.degree);
    var fit = SweepFit.of(input, false, parameters.reject, method::differentiate);
    Output output =
        fit.derivatives(fit.result(), "Raise degree, narrow window, or use series-fit.");
    fit.warnOfAmplitudes(output, fit.result());
    return output;
  }

  private static void requireDegree(Parameters parameters, int power) {
    if (parameters.degree < power) {
      throw new ParameterException(
          "degree",
          "a polynomial of degree %s has no derivative of order %s, the power. Set degree to %s or more."
              .formatted(parameters.degree, power, power));
    }
  }
}
