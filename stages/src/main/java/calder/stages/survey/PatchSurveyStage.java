package calder.stages.survey;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Facets;
import calder.numerics.survey.Outline;
import calder.numerics.survey.Patch;
import calder.numerics.survey.Patterns;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.DriveTable;
import calder.schemas.reading.MatrixReader;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stage {@code patch-survey}. */
public final class PatchSurveyStage extends BuiltInStage<PatchSurveyStage.Parameters> {
  /** The built-in sets of drives. */
  enum Pattern {
    SMOOTH,
    ADJACENT,
    SINGLE,
    COMPLETE
  }

  record Parameters(
      @Param(
              value = "Number of patches, evenly spaced along the outer boundary of a planar mesh",
              min = 1,
              max = Surveys.MAX_SENSORS)
          @Nullable Integer count,
      @Param(
              value =
                  "With count, the stretch that they cover: two angles in degrees, such as [0, 180]",
              min = -720,
              max = 720)
          @Nullable List<Double> arc,
      @Param(
              value = "In place of count, the centres of the patches, each [x, y] or [x, y, z]",
              min = -1e30,
              max = 1e30)
          @Nullable List<List<Double>> centres,
      @Param(value = "Diameter of a patch", positive = true, max = 1e30) double width,
      @Param("Table with a row for each drive and a column of weights for each patch")
          @Nullable InputFile drives,
      @Param(value = "The drives, where no table gives them", or = "smooth") Pattern patterns,
      @Param(
              value = "Number of smooth drives, if not three for each patch",
              min = 1,
              max = Surveys.MAX_DRIVES)
          @Nullable Integer mixtures,
      @Param(value = "Seed of the smooth drives", or = "1") long seed,
      @Param(value = Surveys.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power,
      @Param(value = MatrixReader.HEADER, added = true) @Nullable Boolean header,
      @Param(value = MatrixReader.INDEX, added = true) @Nullable Boolean index) {
    Parameters {
      int patches = checkLayout(count, arc, centres);
      if (drives == null && (header != null || index != null)) {
        throw new ParameterException(
            header != null ? "header" : "index",
            "it describes a table of drives, but none is given.");
      }
      if (drives != null && patterns != Pattern.SMOOTH) {
        throw new ParameterException("patterns", "give either drives or patterns, not both.");
      }
      if (mixtures != null && (drives != null || patterns != Pattern.SMOOTH)) {
        throw new ParameterException("mixtures", "only the smooth patterns have mixtures.");
      }
      if (patterns == Pattern.ADJACENT && patches < 2) {
        throw new ParameterException("patterns", "adjacent needs at least two patches.");
      }
      if (drives == null) {
        double built =
            switch (patterns) {
              case SMOOTH -> smoothDrives(mixtures, patches);
              case ADJACENT, SINGLE -> patches;
              case COMPLETE -> Patterns.completeCount(patches, power);
            };
        Surveys.requireSize(mixtures == null ? "patterns" : "mixtures", built, patches);
      }
    }

    private static int checkLayout(
        @Nullable Integer count, @Nullable List<Double> arc, @Nullable List<List<Double>> centres) {
      if (centres == null) {
        if (count == null) {
          throw new ParameterException("count", "give the count of the patches, or their centres.");
        }
        if (arc != null
            && (arc.size() != 2 || arc.get(1) <= arc.get(0) || arc.get(1) - arc.get(0) > 360)) {
          throw new ParameterException(
              "arc",
              "write two ascending angles at most 360 degrees apart, such as [0, 180] or [-90, 90].");
        }
        return count;
      }
      if (count != null || arc != null) {
        throw new ParameterException("centres", "give either centres, or count and arc, not both.");
      }
      if (centres.isEmpty() || centres.size() > Surveys.MAX_SENSORS) {
        throw new ParameterException(
            "centres",
            "there are %s centres. There must be at least 1, and the limit is %s."
                .formatted(centres.size(), Surveys.MAX_SENSORS));
      }
      for (int k = 0; k < centres.size(); k++) {
        if (centres.get(k).size() != 2 && centres.get(k).size() != 3) {
          throw new ParameterException(
              "centres", "write the centre of patch " + k + " as [x, y] or [x, y, z].");
        }
      }
      return centres.size();
    }
  }

  private static int smoothDrives(@Nullable Integer mixtures, int patches) {
    return mixtures == null ? 3 * patches : mixtures;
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
    List<Patch> patches = patches(parameters, mesh);
    try {
      new Facets(mesh).requireResolved(patches);
    } catch (InvalidProblemException e) {
      String parameter = e instanceof Facets.OffBoundaryException ? "centres" : "width";
      throw new ParameterException(parameter, String.valueOf(e.getMessage()));
    }
    List<IntFunction<Complex>> drives = new ArrayList<>();
    List<String> warnings = List.of();
    if (parameters.drives == null) {
      double[][] weights =
          patterns(parameters, patches, Equations.power(context, parameters.power));
      for (double[] row : weights) {
        drives.add(patch -> new Complex(row[patch], 0));
      }
    } else {
      ArrayImport file =
          DriveTable.read(
              parameters.drives.bytes(),
              parameters.drives.name(),
              patches.size(),
              parameters.header,
              parameters.index);
      Surveys.requireSize("drives", file.shape()[0], patches.size());
      for (int drive = 0; drive < file.shape()[0]; drive++) {
        int first = drive * patches.size();
        drives.add(patch -> new Complex(file.re()[first + patch], file.im()[first + patch]));
      }
      warnings = file.warnings();
    }
    Output output =
        Surveys.output(
            terms(drives, patches), Equations.power(context, parameters.power), mesh.dimension());
    warnings.forEach(output::warn);
    warnOfSlips(drives, patches, output);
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

  private static List<Patch> patches(Parameters parameters, Mesh mesh) {
    if (parameters.centres != null) {
      List<Patch> patches = new ArrayList<>();
      for (List<Double> centre : parameters.centres) {
        if (centre.size() != mesh.dimension()) {
          throw new ParameterException(
              "centres",
              "the centre of patch %s has %s coordinates, but the input \"mesh\" is %s."
                  .formatted(
                      patches.size(), centre.size(), centre.size() == 2 ? "a solid" : "planar"));
        }
        double z = centre.size() == 3 ? centre.get(2) : 0;
        patches.add(new Patch(centre.get(0), centre.get(1), z, parameters.width));
      }
      return patches;
    }
    int count = Objects.requireNonNull(parameters.count);
    List<Double> arc = parameters.arc;
    try {
      Outline outline = new Outline(mesh);
      return arc == null
          ? outline.around(count, parameters.width)
          : outline.along(arc.get(0), arc.get(1), count, parameters.width);
    } catch (InvalidProblemException e) {
      throw new ParameterException(arc == null ? "count" : "arc", String.valueOf(e.getMessage()));
    }
  }

  private static double[][] patterns(Parameters parameters, List<Patch> patches, int power) {
    int count = patches.size();
    List<Double> arc = parameters.arc;
    boolean ring = parameters.centres == null && (arc == null || arc.get(1) - arc.get(0) == 360);
    return switch (parameters.patterns) {
      case SMOOTH ->
          Patterns.smooth(patches, smoothDrives(parameters.mixtures, count), parameters.seed);
      case ADJACENT -> Patterns.adjacent(count, ring);
      case SINGLE -> Patterns.single(count);
      case COMPLETE -> {
        Surveys.requireSize("patterns", Patterns.completeCount(count, power), count);
        yield Patterns.complete(count, power);
      }
    };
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
