package calder.numerics.discrete;

import calder.numerics.CountingSort;
import calder.numerics.fem.Element;
import calder.numerics.fem.Space;
import calder.numerics.sparse.NestedDissection;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The order in which the nodes of a space are eliminated.
 *
 * <p>Only the vertices are dissected, so that separators run along the sides of cells and never
 * through them. Any other node goes just before the first vertex of its edge or triangle. The nodes
 * inside cells and edges are thus condensed onto the vertices around them.
 */
final class NodeOrder {
  private NodeOrder() {}

  /**
   * The node at each place.
   *
   * @param stiffness with the couplings of the boundary too; only the pattern is read
   * @param free the nodes that the boundary condition does not fix
   * @param wanted the nodes whose part of the factor should be small
   */
  static int[] of(Space space, DMatrixSparseCSC stiffness, boolean[] free, boolean[] wanted) {
    int vertices = space.mesh().vertexCount();
    double[][] axes = new double[space.mesh().dimension()][vertices];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int vertex = 0; vertex < vertices; vertex++) {
        axes[axis][vertex] = space.coordinate(vertex, axis);
      }
    }
    DMatrixSparseCSC graph = leading(stiffness, vertices);
    int[] order = NestedDissection.order(graph, axes, Arrays.copyOf(wanted, vertices));
    int[] rank = new int[vertices];
    for (int place = 0; place < vertices; place++) {
      rank[order[place]] = place;
    }
    // Within a rank the numbers fall: triangles, then edges, then the vertex.
    int[] falling = new int[space.size()];
    Arrays.setAll(falling, place -> falling.length - 1 - place);
    return CountingSort.of(falling, ranks(space, free, rank));
  }

  /** The pattern of the first rows and columns. */
  private static DMatrixSparseCSC leading(DMatrixSparseCSC matrix, int size) {
    DMatrixSparseCSC part = new DMatrixSparseCSC(size, size, matrix.col_idx[size]);
    for (int column = 0; column < size; column++) {
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        if (matrix.nz_rows[k] < size) {
          part.nz_rows[part.nz_length++] = matrix.nz_rows[k];
        }
      }
      part.col_idx[column + 1] = part.nz_length;
    }
    return part;
  }

  /**
   * For each node, 1 + the least rank of the vertices that it lies between, or 0 if it is fixed.
   */
  private static int[] ranks(Space space, boolean[] free, int[] ofVertex) {
    Element element = space.element();
    int[] ranks = new int[space.size()];
    for (int local = 0; local < element.size(); local++) {
      int[] corners = cornersAround(element, local);
      for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
        int least = Integer.MAX_VALUE;
        for (int corner : corners) {
          least = Math.min(least, ofVertex[space.node(cell, corner)]);
        }
        int node = space.node(cell, local);
        ranks[node] = free[node] ? 1 + least : 0;
      }
    }
    return ranks;
  }

  private static int[] cornersAround(Element element, int local) {
    return IntStream.rangeClosed(0, element.dimension())
        .filter(corner -> element.coordinate(local, corner) > 0)
        .toArray();
  }
}
