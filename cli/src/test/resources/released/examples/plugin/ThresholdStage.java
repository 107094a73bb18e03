package example;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Stage;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.List;

/** Sets q to zero wherever its real part is below a fraction of the largest. */
public final class ThresholdStage implements Stage<ThresholdStage.Parameters> {
  public record Parameters(
      @Param(value = "The threshold, as a share of the peak", or = "0.1", min = 0, max = 1)
          double fraction) {}

  @Override
  public String type() {
    return "threshold";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Clears the faint parts of an image.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(Input.of(Datasets.INVERSION));
  }

  @Override
  public Schema output() {
    return Datasets.INVERSION;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table image = context.input("inversion");
    double[] q = image.doubles("re");
    double threshold = parameters.fraction() * Arrays.stream(q).max().orElse(0);
    Table cleaned =
        Table.builder(Datasets.INVERSION)
            .copy(image, "x", "y", "im")
            .column("re", Arrays.stream(q).map(value -> value < threshold ? 0 : value).toArray())
            .metadata(Datasets.PIXEL_WIDTH, image.metadata().get(Datasets.PIXEL_WIDTH))
            .metadata(Datasets.PIXEL_HEIGHT, image.metadata().get(Datasets.PIXEL_HEIGHT))
            .build();
    return Output.of(cleaned).summary("threshold", threshold);
  }
}
