package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import calder.numerics.discrete.NodalValues;
import calder.numerics.forward.Settings;
import calder.numerics.forward.Simulation;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import calder.stages.potential.Potentials;
import calder.stages.probe.Probes;
import calder.stages.survey.Surveys;

/** The stage {@code field}. */
public final class FieldStage extends BuiltInStage<FieldStage.Parameters> {
  record Parameters(
      @Param(value = "Amplitude ε of the boundary values", or = "1", min = -1e30, max = 1e30)
          double eps,
      @Spliced DriveChoice choice,
      @Param(value = "Degree of the finite elements", or = "3", min = 1, max = 3) int degree,
      @Param(
              value =
                  "Bound on the relative residual, and on the estimated relative error of the flux",
              or = "1e-6",
              min = Settings.MIN_TOLERANCE,
              max = 0.1)
          double tolerance) {
    Settings settings() {
      return new Settings(degree, Settings.Solver.NEWTON, Settings.Flux.VOLUME, tolerance, false);
    }
  }

  public FieldStage() {
    super(
        Declaration.of(
                "field",
                3,
                Parameters.class,
                Datasets.FIELD,
                "Gives the solution u on the mesh for one branch of a probe, or one drive of a survey, at one ε.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.PROBES)
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.SURVEY)
            .readsEquation()
            .accepts(Variant.SOLID, Variant.CELLS));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Mesh mesh = Meshes.read(context.input("mesh"));
    DriveChoice.NamedDrive chosen =
        context.inputNames().contains("survey")
            ? parameters.choice.of(Surveys.read(context.input("survey"), mesh))
            : probe(parameters, context, mesh);
    NodalValues u =
        Simulation.field(
            Potentials.read(context.input("potential"), mesh),
            Equations.read(context, chosen.survey().power()),
            mesh,
            chosen.survey(),
            chosen.drive(),
            parameters.eps,
            parameters.settings(),
            Crew.shared(context.threads()));
    Table table =
        Fields.table(u)
            .metadata(chosen.metadata())
            .metadata("eps", Decimal.format(parameters.eps + 0.0))
            .metadata(Datasets.POWER, Integer.toString(chosen.survey().power()))
            .build();
    return Fields.summarize(u, Output.of(table));
  }

  private static DriveChoice.NamedDrive probe(Parameters parameters, Context context, Mesh mesh) {
    Probes probes = Probes.read(context.input("probes"), context);
    return parameters.choice.of(probes, mesh, Equations.read(context, probes.power()));
  }
}
