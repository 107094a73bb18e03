package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.discrete.NodalValues;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.Settings;
import calder.numerics.forward.Simulation;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stage {@code field}. */
public final class FieldStage extends BuiltInStage<FieldStage.Parameters> {
  record Parameters(
      @Param(value = "Amplitude ε of the boundary values", or = "1", min = -1e30, max = 1e30)
          double eps,
      @Param("With probes, the number of the probe, if not the first") @Nullable Long probe,
      @Param(
              value =
                  "With probes, which of the probe's boundary functions to apply, if not branch 0",
              min = 0)
          @Nullable Integer branch,
      @Param(value = "With a survey, the number of the drive, if not 0", min = 0)
          @Nullable Integer drive,
      @Param(value = "Degree of the finite elements", or = "3", min = 1, max = 3) int degree,
      @Param(
              value =
                  "Bound on the relative residual, and on the estimated relative error of the flux",
              or = "1e-6",
              min = Settings.MIN_TOLERANCE,
              max = 0.1)
          double tolerance) {
    Parameters {
      if (drive != null && (probe != null || branch != null)) {
        throw new ParameterException(
            "drive", "give either a drive, or a probe and branch, not both.");
      }
    }

    Settings settings() {
      return new Settings(degree, Settings.Solver.NEWTON, Settings.Flux.VOLUME, tolerance, false);
    }
  }

  /** A drive of a survey, and the metadata that names it. */
  private record NamedDrive(Survey survey, int drive, Map<String, String> metadata) {}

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
    NamedDrive chosen =
        context.inputNames().contains("survey")
            ? drive(parameters, Surveys.read(context.input("survey"), mesh))
            : probe(parameters, Probes.read(context.input("probes")), mesh);
    NodalValues u =
        Simulation.field(
            Potentials.read(context.input("potential"), mesh),
            chosen.survey instanceof ProbeSurvey
                ? Equations.ofProbes(context, chosen.survey.power())
                : Equations.read(context, chosen.survey.power()),
            mesh,
            chosen.survey,
            chosen.drive,
            parameters.eps,
            parameters.settings(),
            Crew.shared(context.threads()));
    Table table =
        Fields.table(u)
            .metadata(chosen.metadata)
            .metadata("eps", Decimal.format(parameters.eps + 0.0))
            .metadata(Datasets.POWER, Integer.toString(chosen.survey.power()))
            .build();
    return Fields.summarize(u, Output.of(table));
  }

  private static NamedDrive drive(Parameters parameters, Survey survey) {
    if (parameters.probe != null || parameters.branch != null) {
      throw new ParameterException(
          parameters.probe != null ? "probe" : "branch",
          "this stage reads a survey, which has no probes. Give a drive.");
    }
    int drive = Objects.requireNonNullElse(parameters.drive, 0);
    if (drive >= survey.drives().size()) {
      throw new ParameterException(
          "drive", "the survey's drives are 0 to " + (survey.drives().size() - 1) + ".");
    }
    return new NamedDrive(survey, drive, Map.of("drive", Integer.toString(drive)));
  }

  private static NamedDrive probe(Parameters parameters, Probes probes, Mesh mesh) {
    if (parameters.drive != null) {
      throw new ParameterException(
          "drive",
          "this stage reads probes, which have no drives. Give a probe, or name a survey with"
              + " inputs: {survey: NAME}.");
    }
    List<Long> numbers = probes.numbers();
    long number = Objects.requireNonNullElse(parameters.probe, numbers.get(0));
    if (!numbers.contains(number)) {
      throw new ParameterException(
          "probe",
          "there is no probe %s. The first is %s and the last is %s."
              .formatted(number, numbers.get(0), numbers.get(numbers.size() - 1)));
    }
    Probing probing = probes.on(mesh);
    int branch = Objects.requireNonNullElse(parameters.branch, 0);
    if (branch >= probing.branches()) {
      throw new ParameterException(
          "branch", "these probes have the branches 0 to " + (probing.branches() - 1) + ".");
    }
    List<Frequency> xi = List.of(probes.frequencies().get(numbers.indexOf(number)));
    Experiment checked =
        new Experiment(mesh, probing, xi, new double[] {parameters.eps}, parameters.settings());
    return new NamedDrive(
        new ProbeSurvey(probing, checked.frequencies()),
        branch,
        Map.of("probe", Long.toString(number), "branch", Integer.toString(branch)));
  }
}
