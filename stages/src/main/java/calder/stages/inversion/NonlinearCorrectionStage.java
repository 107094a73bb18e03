package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.probe.Family;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.NumericStage;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stage {@code nonlinear-correction}. */
public final class NonlinearCorrectionStage
    implements NumericStage<NonlinearCorrectionStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("The family of probes, for measurements from a file; polarization if absent")
          @Nullable Family family) {}

  @Override
  public String type() {
    return "nonlinear-correction";
  }

  @Override
  public int version() {
    return 4;
  }

  @Override
  public String description() {
    return "Subtracts from measurements the powers of ε above p that a draft image predicts. A"
        + " second fit then needs fewer terms, and so has less noise.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(
        Input.of(Datasets.MEASUREMENTS),
        new Input("draft", Datasets.INVERSION),
        Input.of(Datasets.MESH));
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.SOLID);
  }

  @Override
  public Schema output() {
    return Datasets.MEASUREMENTS;
  }

  @Override
  public boolean heavy(Parameters parameters) {
    return true;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return new Correction(context, parameters.family).output();
  }
}
