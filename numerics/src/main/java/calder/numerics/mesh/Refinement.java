package calder.numerics.mesh;

import static calder.numerics.mesh.Triangulation.NONE;
import static calder.numerics.mesh.Triangulation.next;
import static calder.numerics.mesh.Triangulation.previous;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Meshes a polygon: divides its sides evenly, fills it from an equilateral lattice, and mends what
 * is still too large or too thin by Ruppert's Delaunay refinement.
 *
 * <p>That refinement never ends at a corner below 60°, so such a corner gets an isosceles triangle
 * whose legs are never split.
 */
final class Refinement {
  /** 4 sin² 28°: the least ratio of the squares of the shortest edge and the circumradius. */
  private static final double THIN = 0.8816;

  /** The greatest circumradius, over the size. That of a lattice triangle is 0.577. */
  private static final double LARGE = 0.68;

  /** The least distance from a new lattice point to a vertex, over the size. */
  private static final double CROWDED = 0.65;

  private record Point(double x, double y) {}

  /**
   * The triangles that a new point would replace.
   *
   * @param holder the triangle that holds the point, or NONE
   * @param encroached a boundary edge that has the point behind it or in its diametral circle
   * @param nearest the squared distance to the nearest vertex
   */
  private record Cavity(int holder, int encroached, double nearest) {}

  private final Polygon polygon;
  private final Triangulation mesh;
  private final double size;

  /** The polygon's vertices with an angle below 60°. */
  private final BitSet sharp = new BitSet();

  Refinement(Polygon polygon, double size) {
    this.polygon = polygon;
    this.size = size;
    this.mesh = polygon.triangulate();
  }

  Triangulation refine() {
    findSharpCorners();
    untilSettled(this::cutLeg);
    untilSettled(this::divideSide);
    untilSettled(edge -> edge % 3 == 0 && addLatticePoint(edge));
    untilSettled(edge -> splitIfEncroached(edge) || (edge % 3 == 0 && mend(edge)));
    Smoothing.apply(mesh, 2 * LARGE * size);
    return mesh;
  }

  /** Offers every half-edge to a step, again and again, until it adds no vertex. */
  private void untilSettled(IntPredicate step) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
        if (step.test(edge)) {
          changed = true;
          requireRoom();
        }
      }
    }
  }

  private void requireRoom() {
    try {
      Simplex.TRIANGLE.requireRoomFor(mesh.halfEdgeCount() / 3.0);
    } catch (InvalidProblemException e) {
      throw new InvalidProblemException(
          e.getMessage() + " Narrow parts of a polygon need small triangles, whatever the size.");
    }
  }

  private void findSharpCorners() {
    int[] leaving = new int[polygon.vertexCount()];
    for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
      if (mesh.twin(edge) == NONE) {
        leaving[mesh.from(edge)] = edge;
      }
    }
    for (int in : leaving) {
      int corner = mesh.to(in);
      int out = leaving[corner];
      double dot = dot(mesh.from(in), mesh.to(out), mesh.x(corner), mesh.y(corner));
      boolean convex = mesh.cross(in, mesh.x(mesh.to(out)), mesh.y(mesh.to(out))) > 0;
      sharp.set(
          corner,
          convex && dot > 0.501 * Math.sqrt(mesh.squaredLength(in) * mesh.squaredLength(out)));
    }
  }

  private boolean isLeg(int edge) {
    return sharp.get(mesh.from(edge)) || sharp.get(mesh.to(edge));
  }

  private boolean cutLeg(int edge) {
    if (mesh.twin(edge) != NONE) {
      return false;
    }
    double length = Math.sqrt(mesh.squaredLength(edge));
    for (int corner : new int[] {mesh.from(edge), mesh.to(edge)}) {
      double leg = sharp.get(corner) ? Math.min(size, polygon.clearance(corner) / 3) : length;
      if (length > 1.01 * leg) {
        mesh.split(edge, corner == mesh.from(edge) ? leg / length : 1 - leg / length);
        return true;
      }
    }
    return false;
  }

  /** Halving, rather than stepping along the side, keeps the number of flips small. */
  private boolean divideSide(int edge) {
    if (mesh.twin(edge) != NONE || isLeg(edge)) {
      return false;
    }
    double pieces = Math.ceil(Math.sqrt(mesh.squaredLength(edge)) / size - 1e-3);
    if (pieces < 2) {
      return false;
    }
    mesh.split(edge, Math.floor(pieces / 2) / pieces);
    return true;
  }

  private boolean addLatticePoint(int edge) {
    Point centre = circumcentre(edge);
    if (!isLarge(edge, centre)) {
      return false;
    }
    double rowHeight = size * Math.sqrt(3) / 2;
    double row = Math.rint((centre.y - mesh.y(0)) / rowHeight);
    double column = Math.rint((centre.x - mesh.x(0)) / size - row / 2) + row / 2;
    Point point = new Point(mesh.x(0) + column * size, mesh.y(0) + row * rowHeight);
    if (!mesh.inCircle(edge, point.x, point.y)) {
      return false;
    }
    Cavity cavity = cavity(edge / 3, point);
    return cavity.nearest >= CROWDED * CROWDED * size * size && insert(cavity, point);
  }

  private boolean splitIfEncroached(int edge) {
    int apex = mesh.apex(edge);
    return mesh.twin(edge) == NONE && encroaches(edge, mesh.x(apex), mesh.y(apex)) && halve(edge);
  }

  private boolean mend(int edge) {
    Point centre = circumcentre(edge);
    double shortest =
        Math.min(
            mesh.squaredLength(edge),
            Math.min(mesh.squaredLength(edge + 1), mesh.squaredLength(edge + 2)));
    boolean thin = shortest < THIN * mesh.squaredDistance(mesh.from(edge), centre.x, centre.y);
    if (!thin && !isLarge(edge, centre)) {
      return false;
    }
    Cavity cavity = cavity(edge / 3, centre);
    return cavity.encroached == NONE ? insert(cavity, centre) : halve(cavity.encroached);
  }

  private boolean halve(int edge) {
    if (isLeg(edge)) {
      return false;
    }
    mesh.split(edge, 0.5);
    return true;
  }

  private boolean insert(Cavity cavity, Point point) {
    if (cavity.holder == NONE || cavity.encroached != NONE) {
      return false;
    }
    mesh.insert(cavity.holder, point.x, point.y);
    return true;
  }

  private Cavity cavity(int first, Point point) {
    List<Integer> triangles = new ArrayList<>(List.of(first));
    Set<Integer> seen = new HashSet<>(triangles);
    int holder = NONE;
    int encroached = NONE;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < triangles.size(); i++) {
      int triangle = triangles.get(i);
      boolean holds = true;
      for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        nearest = Math.min(nearest, mesh.squaredDistance(mesh.from(edge), point.x, point.y));
        boolean behind = mesh.cross(edge, point.x, point.y) < 0;
        holds &= !behind;
        int twin = mesh.twin(edge);
        if (twin == NONE) {
          if (encroached == NONE && (behind || encroaches(edge, point.x, point.y))) {
            encroached = edge;
          }
        } else if (mesh.inCircle(twin, point.x, point.y) && seen.add(twin / 3)) {
          triangles.add(twin / 3);
        }
      }
      holder = holds ? triangle : holder;
    }
    return new Cavity(holder, encroached, nearest);
  }

  /** Whether a point sees an edge at an angle that is clearly obtuse. */
  private boolean encroaches(int edge, double x, double y) {
    return dot(mesh.from(edge), mesh.to(edge), x, y) < -1e-6 * mesh.squaredLength(edge);
  }

  private double dot(int a, int b, double x, double y) {
    return (mesh.x(a) - x) * (mesh.x(b) - x) + (mesh.y(a) - y) * (mesh.y(b) - y);
  }

  private boolean isLarge(int edge, Point centre) {
    return mesh.squaredDistance(mesh.from(edge), centre.x, centre.y) > LARGE * LARGE * size * size;
  }

  private Point circumcentre(int edge) {
    double x = mesh.x(mesh.from(edge));
    double y = mesh.y(mesh.from(edge));
    double twiceCross = 2 * mesh.cross(next(edge), x, y);
    double toEnd = mesh.squaredLength(edge) / twiceCross;
    double toApex = mesh.squaredLength(previous(edge)) / twiceCross;
    int end = mesh.to(edge);
    int apex = mesh.apex(edge);
    return new Point(
        x + (mesh.y(apex) - y) * toEnd - (mesh.y(end) - y) * toApex,
        y + (mesh.x(end) - x) * toApex - (mesh.x(apex) - x) * toEnd);
  }
}
