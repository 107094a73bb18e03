package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.NumericStage;
import calder.stages.inversion.PixelGridStage.Cells;
import calder.stages.mesh.Meshes;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stage {@code voxel-grid}. */
public final class VoxelGridStage implements NumericStage<VoxelGridStage.Parameters> {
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

  @Override
  public String type() {
    return "voxel-grid";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Lays voxels over a solid mesh and keeps those whose centres lie in the domain.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(Input.of(Datasets.MESH));
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.SOLID);
  }

  @Override
  public Schema output() {
    return Variant.SOLID.of(Datasets.GRID);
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
