package calder.numerics.mesh;

import java.util.Arrays;

/**
 * Finds the cell around a point: a binary tree of bounding boxes over the cells in Z-order. Node n
 * has children 2n and 2n + 1. Its box is at 2·d·n: the least and greatest x, then y, then z.
 */
final class CellTree {
  private static final int CODE_BITS = 40;
  private static final int CELL_BITS = 22;

  /** How far below zero a barycentric coordinate may be, so that rounding opens no gaps. */
  private static final double SLACK = 1e-12;

  private final Cells cells;

  /** How far outside a cell the rounding of coordinates may put a point of its boundary. */
  private final double margin;

  private final int stride;
  private final int leaves;
  private final int[] order;
  private final double[] boxes;

  CellTree(Cells cells, Box bounds) {
    this.cells = cells;
    margin = 4 * bounds.grain();
    stride = 2 * cells.dimension;
    order = zOrder(cells, bounds);
    leaves = Integer.highestOneBit(2 * order.length - 1);
    boxes = new double[2 * stride * leaves];
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] = i % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    for (int leaf = 0; leaf < order.length; leaf++) {
      for (int corner = 0; corner <= cells.dimension; corner++) {
        for (int axis = 0; axis < cells.dimension; axis++) {
          double value = cells.coordinate(cells.vertex(order[leaf], corner), axis);
          grow(stride * (leaves + leaf) + 2 * axis, value - margin, value + margin);
        }
      }
    }
    for (int node = 2 * leaves - 1; node > 1; node--) {
      for (int k = 0; k < stride; k += 2) {
        grow(stride * (node / 2) + k, boxes[stride * node + k], boxes[stride * node + k + 1]);
      }
    }
  }

  /** A cell other than {@code except} that holds the point, or −1. */
  int find(double x, double y, double z, int except) {
    return cells.dimension == 2 && z != 0 ? -1 : find(1, x, y, z, except);
  }

  private int find(int node, double x, double y, double z, int except) {
    int at = stride * node;
    if (!(spans(at, x) && spans(at + 2, y) && (cells.dimension == 2 || spans(at + 4, z)))) {
      return -1;
    }
    if (node >= leaves) {
      int cell = order[node - leaves];
      return cell != except && holds(cell, x, y, z) ? cell : -1;
    }
    int found = find(2 * node, x, y, z, except);
    return found >= 0 ? found : find(2 * node + 1, x, y, z, except);
  }

  private boolean spans(int at, double value) {
    return value >= boxes[at] && value <= boxes[at + 1];
  }

  private boolean holds(int cell, double x, double y, double z) {
    double least = -SLACK * cells.determinant(cell);
    for (int corner = 0; corner <= cells.dimension; corner++) {
      double part = cells.determinant(cell, corner, x, y, z);
      if (part < least
          && part < least - margin * Math.sqrt(cells.normalProduct(cell, corner, corner))) {
        return false;
      }
    }
    return true;
  }

  private void grow(int at, double min, double max) {
    boxes[at] = Math.min(boxes[at], min);
    boxes[at + 1] = Math.max(boxes[at + 1], max);
  }

  private static int[] zOrder(Cells cells, Box bounds) {
    int bits = CODE_BITS / cells.dimension;
    double widest = Math.max(bounds.extent(2), Math.max(bounds.width(), bounds.height()));
    double scale = ((1 << bits) - 1) / widest;
    long[] keys = new long[cells.count()];
    for (int cell = 0; cell < keys.length; cell++) {
      long code = 0;
      for (int axis = 0; axis < cells.dimension; axis++) {
        double offset = cells.coordinate(cells.vertex(cell, 0), axis) - bounds.min(axis);
        long step = (long) (offset * scale);
        for (int bit = 0; bit < bits; bit++) {
          code |= ((step >> bit) & 1) << (cells.dimension * bit + axis);
        }
      }
      keys[cell] = (code << CELL_BITS) + cell;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, i -> (int) (keys[i] & ((1 << CELL_BITS) - 1)));
    return order;
  }
}
