package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.numerics.sweep.PowerBasis;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.probe.Probes;
import java.util.Arrays;
import java.util.List;

/** The stage {@code fourier}. */
public final class FourierStage extends BuiltInStage<FourierStage.Parameters> {
  /** It has no parameters: the power comes with the derivatives. */
  public record Parameters() {}

  public FourierStage() {
    super(
        Declaration.of(
                "fourier",
                2,
                Parameters.class,
                Datasets.FOURIER,
                "Divides the derivatives by p!, which gives the Fourier transform of q at each frequency.")
            .reads(Datasets.DERIVATIVES)
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Output.of(transform(context.input("derivatives")));
  }

  static Table transform(Table derivatives) {
    double factorial = PowerBasis.factorial(Probes.power(derivatives));
    int dimension = Variant.dimension(derivatives);
    Table.Builder fourier =
        Variant.builder(Datasets.FOURIER, Variant.ofDimension(dimension))
            .copy(derivatives, "probe")
            .copy(derivatives, Axes.frequency(dimension).toArray(String[]::new));
    for (String column : List.of("re", "im", "sigma", "bias")) {
      if (derivatives.has(column)) {
        double[] values = derivatives.doubles(column);
        Arrays.setAll(values, row -> values[row] / factorial);
        fourier.column(column, values);
      }
    }
    OtherPower.recordedIn(derivatives).ifPresent(power -> OtherPower.record(fourier, power));
    return fourier.build();
  }
}
