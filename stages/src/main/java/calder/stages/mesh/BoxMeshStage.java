package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.BoxMesh;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;

/** The stage {@code box-mesh}. */
public final class BoxMeshStage extends BuiltInStage<BoxMeshStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "[x_min, x_max, y_min, y_max, z_min, z_max]",
              or = "[-1, 1, -1, 1, -1, 1]",
              min = -Mesh.MAX_COORDINATE,
              max = Mesh.MAX_COORDINATE)
          List<Double> box,
      @Param(value = "The longest side of a brick of six tetrahedra", or = "0.125", positive = true)
          double size) {
    public Parameters {
      try {
        BoxMesh.bricks(Boxes.parse(box, 3), size);
      } catch (InvalidProblemException e) {
        throw new ParameterException("size", String.valueOf(e.getMessage()));
      }
    }
  }

  public BoxMeshStage() {
    super(
        Declaration.of(
            "box-mesh",
            2,
            Parameters.class,
            Variant.SOLID.of(Datasets.MESH),
            "Meshes a solid box with bricks that are nearly cubes, each of six tetrahedra."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Meshes.output(BoxMesh.of(Boxes.parse(parameters.box, 3), parameters.size));
  }
}
