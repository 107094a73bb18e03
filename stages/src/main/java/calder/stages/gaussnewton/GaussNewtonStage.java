package calder.stages.gaussnewton;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.gaussnewton.GaussNewton;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.Stopping;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.Grids;
import calder.stages.inversion.InversionParameters;
import calder.stages.inversion.Inversions;
import calder.stages.inversion.Lambda;
import calder.stages.mesh.Meshes;
import org.jspecify.annotations.Nullable;

/** The stage {@code gauss-newton}. */
public final class GaussNewtonStage extends BuiltInStage<GaussNewtonStage.Parameters> {
  /** What is assumed of q. */
  public enum Shape {
    SMOOTH,
    EDGES
  }

  /** The parameters. */
  public record Parameters(
      @Param(
              value = "smooth penalizes q and its gradient, edges its isotropic total variation",
              or = "smooth")
          Shape prior,
      @Param(value = LAMBDA, or = "auto") Lambda lambda,
      @Param(value = MIN, min = -1e60, max = 1e60) @Nullable Double min,
      @Param(value = MAX, min = -1e60, max = 1e60) @Nullable Double max,
      @Param(value = COMPLEX, or = "false") boolean complex,
      @Param("The family of probes, for measurements from a file; polarization if absent")
          @Nullable Family family,
      @Param(
              "Whether each probe, or pair of drive and sensor, has a term in ε that is fitted and"
                  + " discarded. If absent, readings and test-function probes have one")
          @Nullable Boolean linear,
      @Param(value = "Whether each has a constant that is fitted and discarded", or = "false")
          boolean offset,
      @Param(value = "The steps after which it gives up", or = "40", min = 2, max = 1000)
          int maxSteps,
      @Param(value = TOLERANCE, or = "1e-6", min = 1e-12, max = 0.1) double tolerance,
      @Param(value = MAX_ITERATIONS, or = "200", min = 1, max = 10_000) int maxIterations,
      @Param(value = KEEP_UNCONVERGED, or = "false") boolean keepUnconverged,
      @Param(value = UNCERTAINTY, or = "false") boolean uncertainty)
      implements InversionParameters {
    public Parameters {
      InversionParameters.checkBounds(min, max);
    }

    @Override
    public Weights weights() {
      return Weights.NOISE;
    }

    @Override
    public @Nullable HighFrequencies highFrequencies() {
      return null;
    }
  }

  public GaussNewtonStage() {
    super(
        Declaration.of(
                "gauss-newton",
                2,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a potential by fitting every sample of the measurements, or of a survey's"
                    + " readings, with a model of the whole nonlinear response on its mesh.")
            .reads(Datasets.MEASUREMENTS, Datasets.MESH, Datasets.GRID)
            .reads(Datasets.READINGS, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .accepts(Variant.SOLID)
            .alwaysHeavy());
  }

  @Override
  public Schema output(Parameters parameters) {
    return Inversions.schema(parameters);
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    GaussNewton.foresee();
    Mesh mesh = Meshes.read(context.input("mesh"));
    MeasuredInput input = MeasuredInput.read(context, mesh, parameters);
    Penalty penalty = parameters.prior == Shape.SMOOTH ? Penalty.H1 : Penalty.ISOTROPIC_TV;
    GaussNewton.Problem problem =
        new GaussNewton.Problem(
            input.data(),
            mesh,
            Grids.read(context),
            Inversions.prior(parameters, penalty),
            parameters.lambda instanceof Lambda.Fixed fixed ? fixed.value() : null,
            new Stopping(parameters.tolerance, parameters.maxIterations),
            parameters.maxSteps);
    GaussNewton.Result result =
        GaussNewton.run(problem, StepTables.journal(context), Crew.shared(context.threads()));
    return new Verdict(problem, result, parameters, input.warnings()).output();
  }
}
