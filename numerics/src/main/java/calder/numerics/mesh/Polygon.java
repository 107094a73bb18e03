package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;

/** A polygon that neither crosses nor touches itself. It need not be convex. */
public final class Polygon {
  /** The most vertices that a polygon may have. */
  public static final int MAX_VERTICES = 5_000;

  /** Features below this fraction of the polygon's size cannot be meshed in doubles. */
  private static final double TOUCHING = 1e-9;

  /** Nor can those below so many roundings of a coordinate. */
  private static final double LEAST_ROUNDINGS = 1000;

  /** The rounding of the model, over its least length. It is far from a round number. */
  private static final double MODEL_ROUNDING = 1e-3 / Math.PI;

  /** The vertices in the order given, and the first again. */
  private final Coordinate[] ring;

  /** For each vertex, the distance to the nearest side that does not end in it. */
  private final double[] clearance;

  private Polygon(Coordinate[] ring) {
    this.ring = ring;
    this.clearance = new double[ring.length - 1];
  }

  /**
   * Checks a polygon.
   *
   * @param xy x₀, y₀, x₁, y₁, … in either direction; the first vertex may be repeated at the end
   * @throws InvalidProblemException naming the vertices at fault, counted from 1
   */
  public static Polygon of(double[] xy) {
    if (xy.length % 2 != 0) {
      throw new InvalidProblemException("a polygon needs two coordinates for each vertex.");
    }
    List<Coordinate> ring = new ArrayList<>();
    double reach = 0;
    for (int i = 0; i < xy.length; i += 2) {
      ring.add(new Coordinate(xy[i] + 0.0, xy[i + 1] + 0.0));
      reach = Math.max(reach, Math.max(Math.abs(xy[i]), Math.abs(xy[i + 1])));
    }
    if (ring.size() > 1 && ring.get(0).equals2D(ring.get(ring.size() - 1))) {
      ring.remove(ring.size() - 1);
    }
    if (ring.size() < 3 || ring.size() > MAX_VERTICES) {
      throw new InvalidProblemException(
          "a polygon has from 3 to a limit of %s vertices, not %s."
              .formatted(MAX_VERTICES, ring.size()));
    }
    if (!(reach >= 1e-12 && reach <= 1e12)) {
      throw new InvalidProblemException("the largest coordinate must be from 1e-12 to 1e12.");
    }
    ring.add(ring.get(0));
    Polygon polygon = new Polygon(ring.toArray(Coordinate[]::new));
    polygon.requireApart(Math.max(TOUCHING * polygon.extent(), LEAST_ROUNDINGS * Math.ulp(reach)));
    polygon.requireNoCrossing();
    return polygon;
  }

  /**
   * A mesh with edges of about {@code size}, shorter near small features. Every vertex of the
   * polygon is one of the mesh.
   *
   * <p>Meshing is full of ties, which rounding decides. So a model is meshed: the polygon moved to
   * the origin, scaled to the size 1 and rounded coarsely. Any unit and origin give the same model,
   * and so the same triangles.
   */
  public Mesh mesh(double size) {
    requireRoomFor(size);
    double unit = extent();
    double edge = Math.min(size, perimeter());
    double step = Math.scalb(1.0, Math.getExponent(MODEL_ROUNDING * leastLength(edge) / unit));
    Coordinate[] rounded = new Coordinate[ring.length];
    for (int v = 0; v < ring.length; v++) {
      double x = Math.rint((ring[v].x - ring[0].x) / unit / step) * step;
      double y = Math.rint((ring[v].y - ring[0].y) / unit / step) * step;
      rounded[v] = new Coordinate(x + 0.0, y + 0.0);
    }
    Polygon model = new Polygon(rounded);
    model.requireApart(0);
    // The size is rounded up, so that one that divides a side gives no piece more.
    Triangulation mesh = new Refinement(model, Math.rint(edge / unit / step + 1) * step).refine();
    place(mesh, model, unit);
    return mesh.mesh();
  }

  /** The longest side of the bounding box. */
  private double extent() {
    Envelope box = new CoordinateArraySequence(ring).expandEnvelope(new Envelope());
    return Math.max(box.getWidth(), box.getHeight());
  }

  /** The narrowest gap, or the shortest edge that a mesh with edges of this length must have. */
  private double leastLength(double edge) {
    double least = edge;
    for (int v = 0; v < vertexCount(); v++) {
      double angle =
          Angle.angleBetween(ring[v == 0 ? vertexCount() - 1 : v - 1], ring[v], ring[v + 1]);
      least = Math.min(least, Math.min(clearance[v], angle * edge));
    }
    return least;
  }

  /** Moves a mesh from the model onto this polygon, with its boundary on the exact sides. */
  private void place(Triangulation mesh, Polygon model, double unit) {
    int[] next = new int[mesh.vertexCount()];
    Arrays.fill(next, Triangulation.NONE);
    for (int edge = 0; edge < mesh.halfEdgeCount(); edge++) {
      if (mesh.twin(edge) == Triangulation.NONE) {
        next[mesh.from(edge)] = mesh.to(edge);
      }
    }
    for (int v = 0; v < next.length; v++) {
      if (next[v] == Triangulation.NONE) {
        mesh.move(v, ring[0].x + unit * mesh.x(v), ring[0].y + unit * mesh.y(v));
      }
    }
    for (int start = 0; start < vertexCount(); start++) {
      int end = next[start];
      while (end >= vertexCount()) {
        end = next[end];
      }
      Coordinate a = ring[start];
      Coordinate from = model.ring[start];
      double length = from.distance(model.ring[end]);
      for (int v = start; v != end; v = next[v]) {
        double share = Math.sqrt(mesh.squaredDistance(v, from.x, from.y)) / length;
        mesh.move(v, a.x + share * (ring[end].x - a.x), a.y + share * (ring[end].y - a.y));
      }
    }
  }

  /** Refuses a size whose mesh would be past the limit, without making it. */
  public void requireRoomFor(double size) {
    if (!(size > 0)) {
      throw new InvalidProblemException("the size of the triangles must be positive.");
    }
    double equilateral = Math.sqrt(3) / 4 * size * size;
    Simplex.TRIANGLE.requireRoomFor(Math.max(Area.ofRing(ring) / equilateral, perimeter() / size));
  }

  private double perimeter() {
    return Length.ofLine(new CoordinateArraySequence(ring));
  }

  int vertexCount() {
    return clearance.length;
  }

  double clearance(int vertex) {
    return clearance[vertex];
  }

  /** The triangulation with no other vertices than the polygon's, which keep their numbers. */
  Triangulation triangulate() {
    Map<Coordinate, Integer> numbers = new HashMap<>();
    double[] xy = new double[2 * vertexCount()];
    for (int v = 0; v < vertexCount(); v++) {
      numbers.put(ring[v], v);
      xy[2 * v] = ring[v].x;
      xy[2 * v + 1] = ring[v].y;
    }
    List<Tri> ears =
        new PolygonTriangulator(new GeometryFactory().createPolygon(ring)).getTriangles();
    int[] corners = new int[3 * ears.size()];
    for (int i = 0; i < corners.length; i++) {
      // The library's triangles are clockwise.
      corners[i] = numbers.getOrDefault(ears.get(i / 3).getCoordinate(2 - i % 3), -1);
    }
    return new Triangulation(xy, corners);
  }

  private void requireApart(double least) {
    int count = vertexCount();
    for (int v = 0; v < count; v++) {
      if (ring[v].distance(ring[v + 1]) <= least) {
        throw new InvalidProblemException(
            "vertices %s and %s coincide, at %s. Leave one out."
                .formatted(v + 1, (v + 1) % count + 1, point(v)));
      }
    }
    for (int v = 0; v < count; v++) {
      clearance[v] = Double.POSITIVE_INFINITY;
      for (int i = 1; i < count - 1; i++) {
        int side = (v + i) % count;
        double distance = Distance.pointToSegment(ring[v], ring[side], ring[side + 1]);
        if (distance <= least) {
          throw new InvalidProblemException(
              "the polygon intersects itself: vertex %s, at %s, lies on %s."
                  .formatted(v + 1, point(v), side(side)));
        }
        clearance[v] = Math.min(clearance[v], distance);
      }
    }
  }

  private void requireNoCrossing() {
    for (int a = 0; a < vertexCount(); a++) {
      for (int b = a + 2; b < vertexCount(); b++) {
        if (Envelope.intersects(ring[a], ring[a + 1], ring[b], ring[b + 1])
            && separates(a, b)
            && separates(b, a)) {
          throw new InvalidProblemException(
              "the polygon intersects itself: %s crosses %s. List the vertices in order around it."
                  .formatted(side(a), side(b)));
        }
      }
    }
  }

  /** Whether the line of one side has an end of the other on each hand. */
  private boolean separates(int side, int other) {
    return Orientation.index(ring[side], ring[side + 1], ring[other])
            * Orientation.index(ring[side], ring[side + 1], ring[other + 1])
        < 0;
  }

  private String side(int side) {
    return "the side from vertex %s to %s".formatted(side + 1, (side + 1) % vertexCount() + 1);
  }

  private String point(int vertex) {
    return String.format(Locale.ROOT, "(%s, %s)", ring[vertex].x, ring[vertex].y);
  }
}
