package calder.numerics.mesh;

import calder.numerics.dense.Vectors;
import java.util.ArrayList;
import java.util.List;

/** How far the flat facets of a mesh are from the curved boundary that they may stand for. */
public final class Rounding {
  /** A vertex where a facet's normal is further than this from the mean is a true corner. */
  private static final double CORNER = Math.toRadians(20);

  private Rounding() {}

  private record OuterFacet(int cell, int side, double[] normal) {}

  /**
   * The measure between the facets and a smooth boundary through their vertices, as a share of the
   * domain's. A chord of length h that makes the angle θ with its arc leaves a mean gap of h θ/6.
   */
  public static double missingShare(Mesh mesh) {
    List<List<OuterFacet>> around = new ArrayList<>();
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      around.add(new ArrayList<>());
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < mesh.cornerCount(); side++) {
        if (mesh.isBoundary(cell, side)) {
          OuterFacet facet = new OuterFacet(cell, side, normal(mesh, cell, side));
          for (int other = 1; other < mesh.cornerCount(); other++) {
            around.get(mesh.vertex(cell, (side + other) % mesh.cornerCount())).add(facet);
          }
        }
      }
    }
    return around.stream().mapToDouble(sides -> gap(mesh, sides)).sum() / mesh.measure();
  }

  /** One vertex's share of the gaps of the facets around it. */
  private static double gap(Mesh mesh, List<OuterFacet> sides) {
    double[] mean = new double[3];
    sides.forEach(side -> Vectors.add(mean, 1, side.normal));
    double gap = 0;
    for (OuterFacet side : sides) {
      double cosine = Vectors.dot(mean, side.normal) / Vectors.norm(mean);
      double angle = StrictMath.acos(Math.min(1, cosine));
      if (!(angle <= CORNER)) {
        return 0;
      }
      double measure = mesh.sideMeasure(side.cell, side.side);
      double length = mesh.dimension() == 2 ? measure : Math.sqrt(4 * measure / Math.sqrt(3));
      gap += measure * length * angle / 6 / mesh.dimension();
    }
    return gap;
  }

  /** The unit vector along ∇λ of the corner opposite a side. */
  private static double[] normal(Mesh mesh, int cell, int side) {
    double[][] corners = mesh.corners(cell);
    double[] normal = new double[3];
    for (int corner = 0; corner < corners.length; corner++) {
      double product = mesh.gradientProduct(cell, side, corner);
      for (int axis = 0; axis < normal.length; axis++) {
        normal[axis] += product * (corners[corner][axis] - corners[side][axis]);
      }
    }
    return Vectors.scaled(1 / Vectors.norm(normal), normal);
  }
}
