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

/** The stage {@code tikhonov}. */
public final class TikhonovStage extends BuiltInStage<TikhonovStage.Parameters> {
  /** What is kept small. */
  public enum Norm {
    H1,
    L2
  }

  /** The parameters. */
  public record Parameters(
      @Param(value = LAMBDA, or = "auto") Lambda lambda,
      @Param(value = "h1 penalizes q and its gradient, l2 only q", or = "h1") Norm penalty,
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
        Norm penalty,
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
          penalty,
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

  public TikhonovStage() {
    super(
        Declaration.of(
                "tikhonov",
                4,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a smooth potential from Fourier data or a survey's responses, by least squares with a quadratic penalty.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.RESPONSES, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .accepts(Variant.SOLID));
  }

  @Override
  public Schema output(Parameters parameters) {
    return Inversions.schema(parameters);
  }

  @Override
  public boolean heavy(Parameters parameters) {
    return parameters.min != null || parameters.max != null || parameters.uncertainty;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Penalty penalty = parameters.penalty == Norm.H1 ? Penalty.H1 : Penalty.L2;
    return Inversions.compute(parameters, penalty, context);
  }
}
