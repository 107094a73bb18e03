package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import calder.numerics.inversion.Penalty;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code total-variation}. */
public final class TotalVariationStage extends BuiltInStage<TotalVariationStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "Whether the penalty is the length of the gradient, which favours no direction, and not the sum of its components",
              or = "false")
          boolean isotropic,
      @Spliced InversionOptions options,
      @Spliced Weighting weighting) {}

  public TotalVariationStage() {
    super(
        Declaration.of(
                "total-variation",
                7,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a piecewise constant potential from Fourier data or a survey's responses, by least squares with a penalty on its jumps.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.RESPONSES, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .readsEquation()
            .accepts(Variant.SOLID)
            .alwaysHeavy());
  }

  @Override
  public Schema output(Parameters parameters) {
    return parameters.options.schema();
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Penalty penalty = parameters.isotropic ? Penalty.ISOTROPIC_TV : Penalty.ANISOTROPIC_TV;
    return Inversions.compute(penalty, parameters.options, parameters.weighting, context);
  }
}
