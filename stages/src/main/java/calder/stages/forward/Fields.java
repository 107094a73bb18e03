package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.discrete.NodalValues;
import calder.numerics.discrete.Subdivision;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.mesh.Meshes;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The table of a solution: a mesh whose vertices are the nodes, with u at each corner. */
final class Fields {
  private Fields() {}

  static Table.Builder table(NodalValues u) {
    Mesh mesh = Subdivision.of(u.space());
    Table cells = Meshes.table(mesh);
    Table.Builder table =
        Variant.builder(Datasets.FIELD, Variant.ofDimension(mesh.dimension()))
            .copy(
                cells, cells.schema().columns().stream().map(Column::name).toArray(String[]::new));
    for (int corner = 0; corner < mesh.cornerCount(); corner++) {
      int[] nodes = cells.ints("v" + corner);
      table
          .column("re" + corner, Arrays.stream(nodes).mapToDouble(i -> u.re(i, 0) + 0.0).toArray())
          .column("im" + corner, Arrays.stream(nodes).mapToDouble(i -> u.im(i, 0) + 0.0).toArray());
    }
    return table;
  }

  static Output summarize(NodalValues u, Output output) {
    int nodes = u.space().size();
    double largest =
        IntStream.range(0, nodes)
            .mapToDouble(i -> new Complex(u.re(i, 0), u.im(i, 0)).abs())
            .max()
            .orElse(0);
    return output.summary("nodes", nodes).summary("max_abs", largest);
  }
}
