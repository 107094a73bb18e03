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

/** The stage {@code tikhonov}. */
public final class TikhonovStage extends BuiltInStage<TikhonovStage.Parameters> {
  /** What is kept small. */
  public enum Norm {
    H1,
    L2
  }

  /** The parameters. */
  public record Parameters(
      @Param(value = "h1 penalizes q and its gradient, l2 only q", or = "h1") Norm penalty,
      @Spliced InversionOptions options,
      @Spliced Weighting weighting) {}

  public TikhonovStage() {
    super(
        Declaration.of(
                "tikhonov",
                7,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a smooth potential from Fourier data or a survey's responses, by least squares with a quadratic penalty.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.RESPONSES, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Schema output(Parameters parameters) {
    return parameters.options.schema();
  }

  @Override
  public boolean heavy(Parameters parameters) {
    return parameters.options.prior(Penalty.H1).isIterative() || parameters.options.uncertainty();
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Penalty penalty = parameters.penalty == Norm.H1 ? Penalty.H1 : Penalty.L2;
    return Inversions.compute(penalty, parameters.options, parameters.weighting, context);
  }
}
