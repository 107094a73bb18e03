package calder.stages.mesh;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.DiskMesh;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.NumericStage;
import java.util.List;

/** The stage {@code disk-mesh}. */
public final class DiskMeshStage implements NumericStage<DiskMeshStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Edges across the diameter; 64 gives about 7,600 triangles",
              or = "64",
              min = 2,
              max = 1024)
          int resolution,
      @Param(value = "Radius of the disk", or = "1", min = 1e-12, max = 1e12) double radius) {}

  @Override
  public String type() {
    return "disk-mesh";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Meshes a disk around the origin with edges of about 2·radius/resolution.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of();
  }

  @Override
  public Schema output() {
    return Datasets.MESH;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Meshes.output(DiskMesh.of(parameters.resolution, parameters.radius));
  }
}
