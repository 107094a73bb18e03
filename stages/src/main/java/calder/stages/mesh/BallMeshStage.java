package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.BallMesh;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code ball-mesh}. */
public final class BallMeshStage extends BuiltInStage<BallMeshStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "Edges across the diameter, rounded up to an even number; 20 gives 20,000 tetrahedra",
              or = "20",
              min = 2,
              max = 92)
          int resolution,
      @Param(value = "Radius of the ball", or = "1", min = 1e-12, max = 1e12) double radius) {}

  public BallMeshStage() {
    super(
        Declaration.of(
            "ball-mesh",
            1,
            Parameters.class,
            Variant.SOLID.of(Datasets.MESH),
            "Meshes a ball around the origin with tetrahedra, in layers of thickness 2·radius/resolution."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Meshes.output(BallMesh.of(parameters.resolution, parameters.radius));
  }
}
