package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.DiskMesh;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code disk-mesh}. */
public final class DiskMeshStage extends BuiltInStage<DiskMeshStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Edges across the diameter; 64 gives about 7,600 triangles",
              or = "64",
              min = 2,
              max = 1024)
          int resolution,
      @Param(value = "Radius of the disk", or = "1", min = 1e-12, max = 1e12) double radius) {}

  public DiskMeshStage() {
    super(
        Declaration.of(
            "disk-mesh",
            1,
            Parameters.class,
            Datasets.MESH,
            "Meshes a disk around the origin with edges of about 2·radius/resolution."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Meshes.output(DiskMesh.of(parameters.resolution, parameters.radius));
  }
}
