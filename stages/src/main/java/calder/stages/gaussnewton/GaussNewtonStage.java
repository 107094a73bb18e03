package calder.stages.gaussnewton;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import calder.numerics.gaussnewton.GaussNewton;
import calder.numerics.inversion.Penalty;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.gaussnewton.ModelCheck.ModelDoubt;
import calder.stages.grid.Grids;
import calder.stages.inversion.InversionOptions;
import calder.stages.inversion.Lambda;
import calder.stages.inversion.Observed;
import calder.stages.inversion.Weighting;
import calder.stages.mesh.Meshes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage {@code gauss-newton}. */
public final class GaussNewtonStage extends BuiltInStage<GaussNewtonStage.Parameters> {
  private static final String LINEAR_INSTEAD =
      " The image is that of the terms in εᵖ alone, which do not depend on the domain.";

  private static final String FOLDS =
      "the image of the terms in εᵖ has no solution even on the narrowest range of ε, so it is"
          + " given as it is, and no sample was fitted. Measure at smaller ε too.";

  /** What is assumed of q. */
  public enum Assumption {
    SMOOTH,
    EDGES
  }

  /** The parameters. */
  public record Parameters(
      @Param(
              value = "smooth penalizes q and its gradient, edges its isotropic total variation",
              or = "smooth")
          Assumption prior,
      @Spliced(released = "uncertainty") InversionOptions options,
      @Param("The family of probes, for measurements from a file; polarization if absent")
          @Nullable Family family,
      @Param(
              "Whether each probe, or pair of drive and sensor, has a term in ε that is fitted and"
                  + " discarded. If absent, readings and test-function probes have one")
          @Nullable Boolean linear,
      @Param(value = "Whether each has a constant that is fitted and discarded", or = "false")
          boolean offset,
      @Param(value = "The steps after which it gives up", or = "40", min = 2, max = 1000)
          int maxSteps) {}

  public GaussNewtonStage() {
    super(
        Declaration.of(
                "gauss-newton",
                5,
                Parameters.class,
                Datasets.INVERSION,
                "Recovers a potential by fitting every sample of the measurements, or of a survey's"
                    + " readings, with a model of the whole nonlinear response on its mesh.")
            .reads(Datasets.MEASUREMENTS, Datasets.MESH, Datasets.GRID)
            .reads(Datasets.READINGS, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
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
    GaussNewton.foresee();
    Mesh mesh = Meshes.read(context.input("mesh"));
    MeasuredInput input = MeasuredInput.read(context, mesh, parameters);
    Penalty penalty = parameters.prior == Assumption.SMOOTH ? Penalty.H1 : Penalty.ISOTROPIC_TV;
    GaussNewton.Problem problem =
        new GaussNewton.Problem(
            input.data(),
            mesh,
            Grids.read(context),
            parameters.options.prior(penalty),
            parameters.options.lambda() instanceof Lambda.Fixed fixed ? fixed.value() : null,
            parameters.options.stopping(),
            parameters.maxSteps);
    Crew crew = Crew.shared(context.threads());
    GaussNewton.GaussNewtonResult result =
        GaussNewton.run(problem, StepTables.journal(context), crew);
    ModelCheck check = new ModelCheck(problem, result);
    // The fit behind the check may be biased where this model is not. But a noise that was taken
    // from the misfit is never missed.
    boolean knownNoise = input.screened().noise().known();
    if (check.missesData() || !knownNoise) {
      Weighting.Weights weights = knownNoise ? Weighting.Weights.NOISE : Weighting.Weights.NONE;
      new Observed(context, input.checked(), new Weighting(weights, null))
          .judge(result.inversion(), result.solution());
    }
    Optional<ModelDoubt> doubt = check.doubt(crew);
    Optional<GaussNewton.GaussNewtonResult> linear =
        doubt
            .filter(ModelDoubt::ofHigherTerms)
            .flatMap(any -> GaussNewton.runOnLeadingTerms(problem, crew));
    List<String> doubts = new ArrayList<>(input.warnings());
    doubt.ifPresent(one -> doubts.add(one.text() + (linear.isPresent() ? LINEAR_INSTEAD : "")));
    if (!result.last().fitsSamples()) {
      doubts.add(FOLDS);
    }
    Verdict verdict = new Verdict(problem, linear.orElse(result), parameters, doubts);
    return input.checked().report(verdict.output(), input.screened());
  }
}
