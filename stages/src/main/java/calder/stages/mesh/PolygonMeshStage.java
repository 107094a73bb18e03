package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Polygon;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;

/** The stage {@code polygon-mesh}. */
public final class PolygonMeshStage extends BuiltInStage<PolygonMeshStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("The corners in order, either way round: [[0, 0], [1, 0], [0, 1]]")
          List<List<Double>> vertices,
      @Param(value = "Length of an edge; edges are shorter near small features", positive = true)
          double size) {
    public Parameters {
      Polygon polygon = polygon(vertices);
      try {
        polygon.requireRoomFor(size);
      } catch (InvalidProblemException e) {
        throw new ParameterException("size", String.valueOf(e.getMessage()));
      }
    }

    private static Polygon polygon(List<List<Double>> vertices) {
      double[] xy = new double[2 * vertices.size()];
      for (int v = 0; v < vertices.size(); v++) {
        if (vertices.get(v).size() != 2) {
          throw new ParameterException("vertices", "vertex " + (v + 1) + " is not a pair [x, y].");
        }
        xy[2 * v] = vertices.get(v).get(0);
        xy[2 * v + 1] = vertices.get(v).get(1);
      }
      try {
        return Polygon.of(xy);
      } catch (InvalidProblemException e) {
        throw new ParameterException("vertices", String.valueOf(e.getMessage()));
      }
    }
  }

  public PolygonMeshStage() {
    super(
        Declaration.of(
            "polygon-mesh",
            2,
            Parameters.class,
            Datasets.MESH,
            "Meshes a polygon, convex or not, with nearly equilateral triangles."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Meshes.output(Parameters.polygon(parameters.vertices).mesh(parameters.size));
  }
}
