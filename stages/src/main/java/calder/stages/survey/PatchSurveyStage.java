package calder.stages.survey;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Patch;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The stage {@code patch-survey}. */
public final class PatchSurveyStage extends BuiltInStage<PatchSurveyStage.Parameters> {
  record Parameters(
      @Spliced PatchLayout layout,
      @Spliced PatchDrives weights,
      @Param(value = Surveys.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power) {
    Parameters {
      weights.requireSize(layout.size(), power);
    }
  }

  public PatchSurveyStage() {
    super(
        Declaration.of(
                "patch-survey",
                2,
                Parameters.class,
                Datasets.SURVEY,
                "Describes an instrument with patches on the boundary. Every patch is a sensor, a drive is a weighted sum of patches, and f is 0 on the rest of the boundary.")
            .reads(Datasets.MESH)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Mesh mesh = Meshes.read(context.input("mesh"));
    List<Patch> patches = parameters.layout.on(mesh);
    int power = Equations.power(context, parameters.power);
    PatchDrives.Weights weights = parameters.weights.on(patches, parameters.layout.isRing(), power);
    Output output = Surveys.output(terms(weights.drives(), patches), power, mesh.dimension());
    weights.warnings().forEach(output::warn);
    warnOfSlips(weights.drives(), patches, output);
    return output;
  }

  /** Warns of the first drive that applies nothing, and the first patch that repeats another. */
  private static void warnOfSlips(
      List<IntFunction<Complex>> drives, List<Patch> patches, Output output) {
    IntStream.range(0, drives.size())
        .filter(
            k ->
                IntStream.range(0, patches.size()).allMatch(p -> drives.get(k).apply(p).abs() == 0))
        .findFirst()
        .ifPresent(k -> output.warn("drive " + k + " is 0 on every patch."));
    IntStream.range(0, patches.size())
        .filter(k -> patches.indexOf(patches.get(k)) < k)
        .findFirst()
        .ifPresent(
            k ->
                output.warn(
                    "patches %s and %s have the same centre."
                        .formatted(patches.indexOf(patches.get(k)), k)));
  }

  /** Weights of 0 get no row, except that a drive of nothing else keeps one. */
  private static List<Surveys.Term> terms(List<IntFunction<Complex>> drives, List<Patch> patches) {
    List<Surveys.Term> terms = new ArrayList<>();
    for (int drive = 0; drive < drives.size(); drive++) {
      int before = terms.size();
      for (int patch = 0; patch < patches.size(); patch++) {
        Complex weight = drives.get(drive).apply(patch);
        if (weight.abs() > 0 || (patch + 1 == patches.size() && terms.size() == before)) {
          terms.add(Surveys.Term.drive(drive, patch, weight, patches.get(patch)));
        }
      }
    }
    IntStream.range(0, patches.size())
        .forEach(k -> terms.add(Surveys.Term.sensor(k, patches.get(k))));
    return terms;
  }
}
