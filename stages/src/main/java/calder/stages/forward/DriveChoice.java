package calder.stages.forward;

import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.equation.Equation;
import calder.numerics.forward.ProbeGrowth;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import calder.stages.probe.Probes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of {@code field} that choose its boundary values. */
record DriveChoice(
    @Param("With probes, the number of the probe, if not the first") @Nullable Long probe,
    @Param(
            value =
                "With probes, which of the probe's boundary functions to apply, if not branch 0",
            min = 0)
        @Nullable Integer branch,
    @Param(value = "With a survey, the number of the drive, if not 0", min = 0)
        @Nullable Integer drive) {
  /** A drive of a survey, and the metadata that names it. */
  record NamedDrive(Survey survey, int drive, Map<String, String> metadata) {}

  DriveChoice {
    if (drive != null && (probe != null || branch != null)) {
      throw new ParameterException(
          "drive", "give either a drive, or a probe and branch, not both.");
    }
  }

  NamedDrive of(Survey survey) {
    if (probe != null || branch != null) {
      throw new ParameterException(
          probe != null ? "probe" : "branch",
          "this stage reads a survey, which has no probes. Give a drive.");
    }
    int number = Objects.requireNonNullElse(drive, 0);
    if (number >= survey.drives().size()) {
      throw new ParameterException(
          "drive", "the survey's drives are 0 to " + (survey.drives().size() - 1) + ".");
    }
    return new NamedDrive(survey, number, Map.of("drive", Integer.toString(number)));
  }

  NamedDrive of(Probes probes, Mesh mesh, Equation equation) {
    if (drive != null) {
      throw new ParameterException(
          "drive",
          "this stage reads probes, which have no drives. Give a probe, or name a survey with"
              + " inputs: {survey: NAME}.");
    }
    List<Long> numbers = probes.numbers();
    long number = Objects.requireNonNullElse(probe, numbers.get(0));
    if (!numbers.contains(number)) {
      throw new ParameterException(
          "probe",
          "there is no probe %s. The first is %s and the last is %s."
              .formatted(number, numbers.get(0), numbers.get(numbers.size() - 1)));
    }
    Probing probing = equation.adapt(probes.on(mesh));
    int index = Objects.requireNonNullElse(branch, 0);
    if (index >= probing.branches()) {
      throw new ParameterException(
          "branch", "these probes have the branches 0 to " + (probing.branches() - 1) + ".");
    }
    List<Frequency> xi = List.of(probes.frequencies().get(numbers.indexOf(number)));
    ProbeGrowth.checked(mesh, probing, xi);
    return new NamedDrive(
        new ProbeSurvey(probing, xi),
        index,
        Map.of("probe", Long.toString(number), "branch", Integer.toString(index)));
  }
}
