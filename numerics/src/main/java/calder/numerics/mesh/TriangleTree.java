package calder.numerics.mesh;

import java.util.Arrays;

/**
 * Finds the triangle under a point: a binary tree of bounding boxes over the triangles in Z-order.
 * Node n has children 2n and 2n + 1, and its box is at 4n: least x, least y, greatest x and y.
 */
final class TriangleTree {
  private static final int COORDINATE_BITS = 20;
  private static final int TRIANGLE_BITS = 22;

  /** How far below zero a barycentric coordinate may be, so that rounding opens no gaps. */
  private static final double SLACK = 1e-12;

  private final Mesh mesh;
  private final int leaves;
  private final int[] order;
  private final double[] boxes;

  TriangleTree(Mesh mesh) {
    this.mesh = mesh;
    order = zOrder(mesh);
    leaves = Integer.highestOneBit(2 * order.length - 1);
    boxes = new double[8 * leaves];
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] = i % 4 < 2 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    for (int leaf = 0; leaf < order.length; leaf++) {
      for (int corner = 0; corner < 3; corner++) {
        int v = mesh.vertex(order[leaf], corner);
        grow(leaves + leaf, mesh.x(v), mesh.y(v), mesh.x(v), mesh.y(v));
      }
    }
    for (int node = 2 * leaves - 1; node > 1; node--) {
      int at = 4 * node;
      grow(node / 2, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
  }

  /** A triangle other than {@code except} that holds the point, or −1. */
  int find(double x, double y, int except) {
    return find(1, x, y, except);
  }

  private int find(int node, double x, double y, int except) {
    int at = 4 * node;
    if (!(x >= boxes[at] && y >= boxes[at + 1] && x <= boxes[at + 2] && y <= boxes[at + 3])) {
      return -1;
    }
    if (node >= leaves) {
      int triangle = order[node - leaves];
      return triangle != except && holds(triangle, x, y) ? triangle : -1;
    }
    int found = find(2 * node, x, y, except);
    return found >= 0 ? found : find(2 * node + 1, x, y, except);
  }

  private boolean holds(int triangle, double x, double y) {
    double least = -2 * SLACK * mesh.area(triangle);
    for (int corner = 0; corner < 3; corner++) {
      int a = mesh.vertex(triangle, corner);
      int b = mesh.vertex(triangle, (corner + 1) % 3);
      if ((mesh.x(a) - x) * (mesh.y(b) - y) - (mesh.y(a) - y) * (mesh.x(b) - x) < least) {
        return false;
      }
    }
    return true;
  }

  private void grow(int node, double minX, double minY, double maxX, double maxY) {
    int at = 4 * node;
    boxes[at] = Math.min(boxes[at], minX);
    boxes[at + 1] = Math.min(boxes[at + 1], minY);
    boxes[at + 2] = Math.max(boxes[at + 2], maxX);
    boxes[at + 3] = Math.max(boxes[at + 3], maxY);
  }

  private static int[] zOrder(Mesh mesh) {
    Box bounds = mesh.bounds();
    double scale = ((1 << COORDINATE_BITS) - 1) / Math.max(bounds.width(), bounds.height());
    long[] keys = new long[mesh.triangleCount()];
    for (int t = 0; t < keys.length; t++) {
      long column = (long) ((mesh.x(mesh.vertex(t, 0)) - bounds.minX()) * scale);
      long row = (long) ((mesh.y(mesh.vertex(t, 0)) - bounds.minY()) * scale);
      long code = 0;
      for (int bit = COORDINATE_BITS - 1; bit >= 0; bit--) {
        code = 4 * code + 2 * ((row >> bit) & 1) + ((column >> bit) & 1);
      }
      keys[t] = (code << TRIANGLE_BITS) + t;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) (keys[i] & ((1 << TRIANGLE_BITS) - 1));
    }
    return order;
  }
}
