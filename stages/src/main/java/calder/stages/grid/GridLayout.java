package calder.stages.grid;

import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.stages.grid.PixelGridStage.Cells;
import calder.stages.grid.PixelGridStage.PerAxis;
import calder.stages.grid.PixelGridStage.Square;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The work of {@code pixel-grid} and {@code voxel-grid}. */
final class GridLayout {
  private GridLayout() {}

  /** Refuses parameters that are not those of this dimension. */
  static void check(int dimension, Cells cells, @Nullable List<Double> box) {
    if (cells instanceof PerAxis perAxis && perAxis.counts().size() != dimension) {
      throw new ParameterException(
          "cells",
          "must be one count, or "
              + (dimension == 2 ? "two as [nx, ny]" : "three as [nx, ny, nz]"));
    }
    if (box != null
        && !(box.size() == 2 * dimension
            && IntStream.range(0, dimension).allMatch(a -> box.get(2 * a) < box.get(2 * a + 1)))) {
      throw new ParameterException(
          "box",
          "must be [x_min, x_max, y_min, y_max%s], with each min below its max"
              .formatted(dimension == 2 ? "" : ", z_min, z_max"));
    }
  }

  static Output over(Mesh mesh, Cells cells, @Nullable List<Double> box) {
    int dimension = mesh.dimension();
    Box bounds = mesh.bounds();
    double widest = IntStream.range(0, dimension).mapToDouble(bounds::extent).max().orElseThrow();
    List<Axis> axes = new ArrayList<>();
    boolean cropped = false;
    for (int a = 0; a < dimension; a++) {
      double min = box == null ? bounds.min(a) : box.get(2 * a);
      double max = box == null ? bounds.max(a) : box.get(2 * a + 1);
      int count = cells instanceof PerAxis each ? each.counts().get(a) : ((Square) cells).count();
      double length = box == null && cells instanceof Square ? widest : max - min;
      axes.add(new Axis((min + max) / 2, length / count, count));
      cropped |= Math.max(min - bounds.min(a), bounds.max(a) - max) > length / count / 2;
    }
    PixelGrid lattice = PixelGrid.of(axes, mesh::contains);
    Table.Builder table =
        Grids.table(Datasets.GRID, lattice).metadata(Grids.DOMAIN_SIZE, Decimal.format(widest));
    if (cropped) {
      table.metadata(Grids.CROPPED, "true");
    }
    return Output.of(table.build()).summary(PixelGrid.cellName(dimension) + "s", lattice.size());
  }
}
