package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.inversion.Penalty;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import org.jspecify.annotations.Nullable;

/** The stage {@code total-variation}. */
public final class TotalVariationStage extends BuiltInStage<TotalVariationStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(value = LAMBDA, or = "auto") Lambda lambda,
      @Param(
              value =
                  "Whether the penalty is the length of the gradient, which favours no direction, and not the sum of its components",
              or = "false")
          boolean isotropic,
      @Param(value = MIN, min = -1e60, max = 1e60) @Nullable Double min,
      @Param(value = MAX, min = -1e60, max = 1e60) @Nullable Double max,
      @Param(value = WEIGHTS, or = "none") Weights weights,
      @Param(value = COMPLEX, or = "false") boolean complex,
      @Param(HIGH_FREQUENCIES) @Nullable HighFrequencies highFrequencies,
      @Param(value = TOLERANCE, or = "1e-6", min = 1e-12, max = 0.1) double tolerance,
      @Param(value = MAX_ITERATIONS, or = "200", min = 1, max = 10_000) int maxIterations,
      @Param(value = KEEP_UNCONVERGED, or = "false") boolean keepUnconverged,
      @Param(value = UNCERTAINTY, or = "false", added = true) boolean uncertainty)
      implements InversionParameters {
    public Parameters {
      InversionParameters.checkBounds(min, max);
    }

    /** Without the uncertainty. */
    public Parameters(
        Lambda lambda,
        boolean isotropic,
        @Nullable Double min,
        @Nullable Double max,
        Weights weights,
        boolean complex,
        @Nullable HighFrequencies highFrequencies,
        double tolerance,
        int maxIterations,
        boolean keepUnconverged) {
      this(
          lambda,
          isotropic,
          min,
          max,
          weights,
          complex,
          highFrequencies,
          tolerance,
          maxIterations,
          keepUnconverged,
          false);
    }
  }

  public TotalVariationStage() {
    super(
        Declaration.of(
                "total-variation",
                4,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a piecewise constant potential from Fourier data or a survey's responses, by least squares with a penalty on its jumps.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.RESPONSES, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .accepts(Variant.SOLID)
            .alwaysHeavy());
  }

  @Override
  public Schema output(Parameters parameters) {
    return Inversions.schema(parameters);
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Penalty penalty = parameters.isotropic ? Penalty.ISOTROPIC_TV : Penalty.ANISOTROPIC_TV;
    return Inversions.compute(parameters, penalty, context);
  }
}
