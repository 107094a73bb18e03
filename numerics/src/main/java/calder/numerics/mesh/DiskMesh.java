package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;

/**
 * Meshes a disk around the origin with concentric rings of vertices, h apart along a ring and
 * (√3/2) h between rings, where h = 2·radius/resolution. The rim has a vertex on each half-axis, so
 * the bounds are exactly ±radius.
 */
public final class DiskMesh {
  private final double[] xy;
  private final int[] corners;
  private int cornerCount;

  private DiskMesh(int vertices, int triangles) {
    xy = new double[2 * vertices];
    corners = new int[3 * triangles];
  }

  /** A mesh of about 1.84·resolution² triangles. */
  public static Mesh of(int resolution, double radius) {
    if (resolution < 2 || !(radius > 0)) {
      throw new InvalidProblemException(
          "a disk needs a resolution of at least 2 and a positive radius");
    }
    int rings = (int) Math.round(resolution / Math.sqrt(3));
    double rimVertices = 4 * Math.ceil(Math.PI * resolution / 4);
    Simplex.TRIANGLE.requireRoomFor(rings * rimVertices);

    // Ring k has the vertices from start[k] up to start[k + 1]. Ring 0 is the centre.
    int[] start = new int[rings + 2];
    start[1] = 1;
    for (int ring = 1; ring <= rings; ring++) {
      start[ring + 1] = start[ring] + (int) Math.round(rimVertices * ring / rings);
    }
    int vertices = start[rings + 1];
    DiskMesh disk = new DiskMesh(vertices, 2 * vertices - (int) rimVertices - 2);
    for (int ring = 1; ring <= rings; ring++) {
      int count = start[ring + 1] - start[ring];
      disk.place(start[ring], count, radius * ((double) ring / rings));
      disk.join(start[ring - 1], start[ring] - start[ring - 1], start[ring], count);
    }
    return Mesh.of(2, disk.xy, disk.corners);
  }

  /** Angles are taken within a quadrant, which makes the points on the axes exact. */
  private void place(int first, int count, double radius) {
    for (int i = 0; i < count; i++) {
      double angle = Math.PI / 2 * (4 * i % count) / count;
      double x = radius * StrictMath.cos(angle);
      double y = radius * StrictMath.sin(angle);
      for (int turn = 0; turn < 4 * i / count; turn++) {
        double turned = -y;
        y = x;
        x = turned;
      }
      xy[2 * (first + i)] = x;
      xy[2 * (first + i) + 1] = y;
    }
  }

  /** Fills the band between two rings, at each step along the edge whose middle comes first. */
  private void join(int inner, int innerCount, int outer, int outerCount) {
    int innerEdges = innerCount == 1 ? 0 : innerCount;
    int i = 0;
    int o = 0;
    while (i < innerEdges || o < outerCount) {
      corners[cornerCount++] = inner + i % innerCount;
      corners[cornerCount++] = outer + o % outerCount;
      if (i == innerEdges || (2 * o + 1) * innerCount <= (2 * i + 1) * outerCount) {
        o++;
        corners[cornerCount++] = outer + o % outerCount;
      } else {
        i++;
        corners[cornerCount++] = inner + i % innerCount;
      }
    }
  }
}
