package calder.numerics.sparse;

import org.ejml.data.DMatrixSparseCSC;

/**
 * The fewest unknowns that cover the couplings between two sets, by König's theorem. It matches the
 * sets, and visits what alternating paths reach from the unmatched unknowns of the first. Of each
 * pair it takes the second if that was visited, and else the first.
 */
final class Separator {
  private static final int UNMATCHED = -1;

  private final int[] starts;
  private final int[] neighbours;
  private final int[] partner;

  /** Marks hold a number that is new for each use, so that they never need clearing. */
  private final int[] inSecond;

  private final int[] visited;

  /** The unknowns of the first set that are coupled to the second. */
  private final int[] border;

  private int cut;
  private int search;

  Separator(DMatrixSparseCSC matrix) {
    starts = matrix.col_idx;
    neighbours = matrix.nz_rows;
    partner = new int[matrix.numCols];
    inSecond = new int[matrix.numCols];
    visited = new int[matrix.numCols];
    border = new int[matrix.numCols];
  }

  /** Separates the unknowns at the places in [from, middle) from those in [middle, to). */
  void find(int[] unknowns, int from, int middle, int to) {
    cut++;
    for (int i = from; i < to; i++) {
      partner[unknowns[i]] = UNMATCHED;
      inSecond[unknowns[i]] = i < middle ? 0 : cut;
    }
    int count = 0;
    for (int i = from; i < middle; i++) {
      if (isCoupled(unknowns[i])) {
        border[count++] = unknowns[i];
      }
    }
    boolean grown = true;
    while (grown) {
      grown = false;
      search++;
      for (int i = 0; i < count; i++) {
        grown |= partner[border[i]] == UNMATCHED && augment(border[i]);
      }
    }
  }

  /** Whether an unknown of either set is in the separator that was found last. */
  boolean has(int node) {
    return partner[node] != UNMATCHED && (visited[node] == search) == (inSecond[node] == cut);
  }

  private boolean isCoupled(int node) {
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      if (inSecond[neighbours[k]] == cut) {
        return true;
      }
    }
    return false;
  }

  private boolean augment(int node) {
    visited[node] = search;
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      int other = neighbours[k];
      if (inSecond[other] == cut && visited[other] != search) {
        visited[other] = search;
        if (partner[other] == UNMATCHED || augment(partner[other])) {
          partner[other] = node;
          partner[node] = other;
          return true;
        }
      }
    }
    return false;
  }
}
