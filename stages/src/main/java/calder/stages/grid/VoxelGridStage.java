package calder.stages.grid;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.PixelGridStage.Cells;
import calder.stages.mesh.Meshes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stage {@code voxel-grid}. */
public final class VoxelGridStage extends BuiltInStage<VoxelGridStage.Parameters> {
  record Parameters(
      @Param(
              value =
                  "N for N × N × N voxels on a cube around the mesh, or [nx, ny, nz] for voxels on"
                      + " the smallest box around it",
              or = "40")
          Cells cells,
      @Param(
              value =
                  "[x_min, x_max, y_min, y_max, z_min, z_max]: the box to divide into voxels instead",
              min = -Mesh.MAX_COORDINATE,
              max = Mesh.MAX_COORDINATE)
          @Nullable List<Double> box) {
    Parameters {
      GridLayout.check(3, cells, box);
    }
  }

  public VoxelGridStage() {
    super(
        Declaration.of(
                "voxel-grid",
                2,
                Parameters.class,
                Variant.SOLID.of(Datasets.GRID),
                "Lays voxels over a solid mesh and keeps those whose centres lie in the domain.")
            .reads(Datasets.MESH)
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Mesh mesh = Meshes.read(context.input("mesh"));
    if (mesh.dimension() != 3) {
      throw new InputException(
          "voxels need a solid, but the input \"mesh\" is planar. Use pixel-grid for a plane.");
    }
    return GridLayout.over(mesh, parameters.cells, parameters.box);
  }
}
