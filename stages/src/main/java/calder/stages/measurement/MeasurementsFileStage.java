package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.NumericStage;
import java.util.List;
import java.util.Optional;

/** The stage {@code measurements-file}. */
public final class MeasurementsFileStage implements NumericStage<MeasurementsFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("CSV or Parquet file with xi_x, xi_y, eps, re, im, and optionally probe and sigma")
          InputFile path,
      @Param(value = "The power p in −Δu + q uᵖ = 0", or = "2", min = 2, max = Probing.MAX_POWER)
          int power) {}

  @Override
  public String type() {
    return "measurements-file";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Reads measurements I(ε) from a file, in any order. Without a column probe, those at one"
        + " frequency form one probe.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of();
  }

  @Override
  public Schema output() {
    return Datasets.MEASUREMENTS;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return new MeasurementsFile(parameters.path).output(parameters.power);
  }

  @Override
  public Optional<String> locate(Parameters parameters, int row) {
    return Optional.of(new MeasurementsFile(parameters.path).place(row));
  }
}
