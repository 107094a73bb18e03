package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.probe.Family;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code nonlinear-correction}. */
public final class NonlinearCorrectionStage
    extends BuiltInStage<NonlinearCorrectionStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("The family of probes, for measurements from a file; polarization if absent")
          @Nullable Family family) {}

  public NonlinearCorrectionStage() {
    super(
        Declaration.of(
                "nonlinear-correction",
                6,
                Parameters.class,
                Datasets.MEASUREMENTS,
                "Subtracts from measurements the powers of ε above p that a draft image predicts. A"
                    + " second fit then needs fewer terms, and so has less noise.")
            .reads(
                Input.of(Datasets.MEASUREMENTS),
                new Input("draft", Datasets.INVERSION),
                Input.of(Datasets.MESH))
            .readsEquation()
            .accepts(Variant.SOLID)
            .alwaysHeavy());
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return new Correction(context, parameters.family).output();
  }
}
