package calder.numerics.discrete;

import calder.numerics.fem.Forms;
import calder.numerics.fem.Space;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** The Laplacian on the nodes inside a domain, and the order in which Calder eliminates them. */
public record InnerMatrix(DMatrixSparseCSC matrix, int[] order) {
  public static InnerMatrix of(ExampleDomain domain) {
    Space space = domain.space();
    DMatrixSparseCSC whole = Forms.stiffness(space);
    int[] inner = IntStream.range(0, space.size()).filter(i -> !space.isBoundary(i)).toArray();
    boolean[] wanted = new boolean[space.size()];
    Arrays.stream(inner).forEach(node -> wanted[node] = true);
    int[] order =
        Arrays.stream(NodeOrder.of(space, whole, wanted, wanted))
            .map(node -> Arrays.binarySearch(inner, node))
            .filter(place -> place >= 0)
            .toArray();
    return new InnerMatrix(restricted(whole, inner), order);
  }

  private static DMatrixSparseCSC restricted(DMatrixSparseCSC whole, int[] kept) {
    DMatrixSparseCSC part = new DMatrixSparseCSC(kept.length, kept.length, whole.nz_length);
    for (int j = 0; j < kept.length; j++) {
      for (int k = whole.col_idx[kept[j]]; k < whole.col_idx[kept[j] + 1]; k++) {
        int row = Arrays.binarySearch(kept, whole.nz_rows[k]);
        if (row >= 0) {
          part.nz_rows[part.nz_length] = row;
          part.nz_values[part.nz_length++] = whole.nz_values[k];
        }
      }
      part.col_idx[j + 1] = part.nz_length;
    }
    return part;
  }
}
