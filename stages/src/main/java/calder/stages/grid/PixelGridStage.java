package calder.stages.grid;

import calder.engine.stage.Context;
import calder.engine.stage.Inline;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.mesh.Meshes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stage {@code pixel-grid}. */
public final class PixelGridStage extends BuiltInStage<PixelGridStage.Parameters> {
  /** How many pixels there are along each axis. */
  public sealed interface Cells {}

  /** As many in x as in y. */
  @Inline
  public record Square(
      @Param(value = "Cells along each side", min = 1, max = PixelGrid.MAX_CELLS) int count)
      implements Cells {}

  /** A count for each axis. */
  @Inline
  public record PerAxis(
      @Param(value = "Cells along each axis", min = 1, max = PixelGrid.MAX_CELLS)
          List<Integer> counts)
      implements Cells {}

  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "N for N × N pixels on a square around the mesh, or [nx, ny] for pixels on the"
                      + " smallest rectangle around it",
              or = "150")
          Cells cells,
      @Param(
              value = "[x_min, x_max, y_min, y_max]: the rectangle to divide into pixels instead",
              min = -Mesh.MAX_COORDINATE,
              max = Mesh.MAX_COORDINATE)
          @Nullable List<Double> box) {
    public Parameters {
      GridLayout.check(2, cells, box);
    }
  }

  public PixelGridStage() {
    super(
        Declaration.of(
                "pixel-grid",
                2,
                Parameters.class,
                Datasets.GRID,
                "Lays pixels over the mesh and keeps those whose centres lie in the domain.")
            .reads(Datasets.MESH));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return GridLayout.over(Meshes.read(context.input("mesh")), parameters.cells, parameters.box);
  }
}
