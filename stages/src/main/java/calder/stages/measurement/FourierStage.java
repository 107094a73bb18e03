package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.numerics.derivative.Differentiator;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.NumericStage;
import java.util.Arrays;
import java.util.List;

/** The stage {@code fourier}. */
public final class FourierStage implements NumericStage<FourierStage.Parameters> {
  /** It has no parameters: the power comes with the derivatives. */
  public record Parameters() {}

  @Override
  public String type() {
    return "fourier";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Divides the derivatives by p!, which gives the Fourier transform of q at each frequency.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(Input.of(Datasets.DERIVATIVES));
  }

  @Override
  public Schema output() {
    return Datasets.FOURIER;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table derivatives = context.input("derivatives");
    double factorial = Differentiator.factorial(Measurements.power(derivatives));
    Table.Builder fourier =
        Table.builder(Datasets.FOURIER).copy(derivatives, "probe", "xi_x", "xi_y");
    for (String column : List.of("re", "im", "sigma")) {
      if (derivatives.has(column)) {
        double[] values = derivatives.doubles(column);
        Arrays.setAll(values, row -> values[row] / factorial);
        fourier.column(column, values);
      }
    }
    return Output.of(fourier.build());
  }
}
