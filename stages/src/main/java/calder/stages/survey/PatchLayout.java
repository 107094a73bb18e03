package calder.stages.survey;

import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import calder.numerics.survey.Facets;
import calder.numerics.survey.Outline;
import calder.numerics.survey.Patch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The parameters of {@code patch-survey} that say where its patches are. */
record PatchLayout(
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
    @Param(value = "Diameter of a patch", positive = true, max = 1e30) double width) {
  PatchLayout {
    check(count, arc, centres);
  }

  private static void check(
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
      return;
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
  }

  /** The number of patches. */
  int size() {
    return centres == null ? Objects.requireNonNull(count) : centres.size();
  }

  /** Whether the last patch is next to the first. */
  boolean isRing() {
    return centres == null && (arc == null || arc.get(1) - arc.get(0) == 360);
  }

  /** The patches, which must lie on the mesh's boundary and be wide enough for its facets. */
  List<Patch> on(Mesh mesh) {
    List<Patch> patches = place(mesh);
    try {
      new Facets(mesh).requireResolved(patches);
    } catch (InvalidProblemException e) {
      String parameter = e instanceof Facets.OffBoundaryException ? "centres" : "width";
      throw new ParameterException(parameter, String.valueOf(e.getMessage()));
    }
    return patches;
  }

  private List<Patch> place(Mesh mesh) {
    if (centres != null) {
      List<Patch> patches = new ArrayList<>();
      for (List<Double> centre : centres) {
        if (centre.size() != mesh.dimension()) {
          throw new ParameterException(
              "centres",
              "the centre of patch %s has %s coordinates, but the input \"mesh\" is %s."
                  .formatted(
                      patches.size(), centre.size(), centre.size() == 2 ? "a solid" : "planar"));
        }
        double z = centre.size() == 3 ? centre.get(2) : 0;
        patches.add(new Patch(centre.get(0), centre.get(1), z, width));
      }
      return patches;
    }
    try {
      Outline outline = new Outline(mesh);
      return arc == null
          ? outline.around(size(), width)
          : outline.along(arc.get(0), arc.get(1), size(), width);
    } catch (InvalidProblemException e) {
      throw new ParameterException(arc == null ? "count" : "arc", String.valueOf(e.getMessage()));
    }
  }
}
