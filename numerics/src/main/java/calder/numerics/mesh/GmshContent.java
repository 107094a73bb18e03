package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Collects the nodes and cells of a Gmsh file, and checks that they form a domain. */
final class GmshContent {
  private record Node(long tag, int place, double x, double y, double z) {}

  private record Element(long tag, int place, int order, long[] nodes) {}

  /** The vertices of a cell in order. A triangle repeats its last. */
  private record Corners(int first, int second, int third, int last) {}

  private final GmshInput input;
  private final String name;
  private final Simplex shape;
  private final Set<Gmsh.Doubt> allowed;
  private final List<String> refusals = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();
  private final List<Element> cells = new ArrayList<>();

  /** The triangles of a solid's file, which should be faces of its tetrahedra. */
  private final List<long[]> faces = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();
  private long[] sortedTags = {};

  GmshContent(GmshInput input, String name, Simplex shape, Set<Gmsh.Doubt> allowed) {
    this.allowed = allowed;
    this.input = input;
    this.name = name;
    this.shape = shape;
  }

  /** Refuses nodes that are about to be added, if they are too many. */
  void requireRoomForNodes(int more) {
    // The largest mesh has up to two nodes for each cell if it is of the second order.
    long limit = 2 * shape.limit();
    long count = nodes.size() + (long) more;
    if (count > limit) {
      throw input.error(
          String.format(
              Locale.ROOT,
              "%,d nodes are past the limit of %,d. Use a coarser mesh, or %s of order 1.",
              count,
              limit,
              shape.plural()));
    }
  }

  void requireRoomForCells(long count, int place) {
    try {
      shape.requireRoomFor((double) count);
    } catch (InvalidProblemException e) {
      throw input.error(place, String.valueOf(e.getMessage()));
    }
  }

  void addNode(long tag, int place, double x, double y, double z) {
    nodes.add(new Node(tag, place, x, y, z));
  }

  void addElement(GmshElement type, long tag, int place, long[] nodeTags) {
    if (type.dimension() == shape.dimension()) {
      requireRoomForCells(cells.size() + 1L, place);
      cells.add(new Element(tag, place, type.order(), nodeTags));
    } else if (type.dimension() == 2 && faces.size() < shape.limit()) {
      faces.add(Arrays.copyOf(nodeTags, 3));
    } else if (type.dimension() == 3) {
      // The census stopped at some damage before it, and took the mesh for a plane.
      throw input.error(place, "the elements before this tetrahedron are damaged");
    }
  }

  /** Notes a doubt. It is raised once the mesh has passed the other checks. */
  void doubt(Gmsh.Doubt doubt, String cause) {
    if (!allowed.contains(doubt)) {
      refusals.add(
          "%s: %s If it is meant, set allow_%s: true."
              .formatted(name, cause, doubt.name().toLowerCase(Locale.ROOT)));
    }
  }

  /** The mesh, with its coordinates times a scale. */
  Gmsh.Result result(double scale) {
    if (cells.isEmpty()) {
      throw new InvalidProblemException(
          name
              + " has no triangles or tetrahedra. Is it truncated? Mesh the surface (gmsh -2) or"
              + " the volume (gmsh -3), and if there are physical groups, put it in one.");
    }
    sortNodes();
    int[] used = cells.stream().flatMapToInt(this::indices).toArray();
    double[] coordinates = coordinates(used);
    Arrays.setAll(coordinates, i -> scale * coordinates[i]);
    int each = shape.corners();
    List<Element> distinct = new ArrayList<>();
    Set<Corners> seen = new HashSet<>();
    int[] corners = new int[each * cells.size()];
    int first = 0;
    for (Element cell : cells) {
      int[] own = Arrays.copyOfRange(used, first, first + each);
      first += cell.nodes.length;
      System.arraycopy(own, 0, corners, each * distinct.size(), each);
      Arrays.sort(own);
      // Format 2.2 lists a cell once for each of its physical groups.
      if (seen.add(new Corners(own[0], own[1], own[2], own[each - 1]))) {
        distinct.add(cell);
      }
    }
    try {
      int[] kept = Arrays.copyOf(corners, each * distinct.size());
      Mesh mesh = Mesh.of(shape.dimension(), coordinates, kept);
      Contacts.requireNoOverlap(mesh);
      warnOfCurves(distinct, coordinates);
      checkJoined(mesh);
      checkFaces(used);
      if (!refusals.isEmpty()) {
        throw new InvalidProblemException(refusals.get(0));
      }
      return new Gmsh.Result(mesh, List.copyOf(warnings));
    } catch (CellException e) {
      throw error(distinct.get(e.cell), e.fault);
    }
  }

  private void sortNodes() {
    nodes.sort(Comparator.comparingLong(Node::tag));
    sortedTags = nodes.stream().mapToLong(Node::tag).toArray();
    for (int i = 1; i < sortedTags.length; i++) {
      if (sortedTags[i] == sortedTags[i - 1]) {
        throw input.error(nodes.get(i).place, "node " + sortedTags[i] + " is defined twice");
      }
    }
  }

  private IntStream indices(Element cell) {
    return IntStream.range(0, cell.nodes.length).map(node -> index(cell, node));
  }

  private int index(Element cell, int node) {
    int index = Arrays.binarySearch(sortedTags, cell.nodes[node]);
    if (index < 0) {
      throw error(cell, "uses node " + cell.nodes[node] + ", which is not in $Nodes");
    }
    return index;
  }

  /** The coordinates of every node: the file's own for a solid, and two in a plane. */
  private double[] coordinates(int[] used) {
    double[] xyz = new double[3 * nodes.size()];
    for (int i = 0; i < nodes.size(); i++) {
      xyz[3 * i] = nodes.get(i).x;
      xyz[3 * i + 1] = nodes.get(i).y;
      xyz[3 * i + 2] = nodes.get(i).z;
    }
    if (shape == Simplex.TETRAHEDRON) {
      return xyz;
    }
    GmshPlane plane = new GmshPlane(xyz, used);
    if (!plane.isPlanar()) {
      int axis = plane.flattestAxis;
      throw input.error(
          nodes.get(plane.furthestNode).place,
          "the mesh is not planar: node %2$s has %1$s = %3$s and node %4$s has %1$s = %5$s, and no tilted plane fits."
                  .formatted(
                      GmshPlane.AXES.charAt(axis),
                      sortedTags[plane.furthestNode],
                      (float) xyz[3 * plane.furthestNode + axis],
                      sortedTags[used[0]],
                      (float) xyz[3 * used[0] + axis])
              + " For a solid, mesh the volume (gmsh -3) and put it in a physical group.");
    }
    plane.notice().ifPresent(warnings::add);
    return plane.coordinates();
  }

  private void warnOfCurves(List<Element> distinct, double[] coordinates) {
    long curved = distinct.stream().filter(cell -> isCurved(cell, coordinates)).count();
    if (curved > 0) {
      warnings.add(
          "%s of the %s are curved. Only their corners are used, so the domain is the %s through those."
              .formatted(
                  curved, shape.plural(), shape == Simplex.TRIANGLE ? "polygon" : "polyhedron"));
    }
  }

  private boolean isCurved(Element cell, double[] coordinates) {
    int perEdge = cell.order - 1;
    for (int i = 0; i < shape.edges() * perEdge; i++) {
      int from = index(cell, GmshElement.end(i / perEdge, 0));
      double[] edge = step(coordinates, from, index(cell, GmshElement.end(i / perEdge, 1)));
      double[] inner = step(coordinates, from, index(cell, shape.corners() + i));
      if (GmshPlane.length(GmshPlane.cross(edge, inner))
          > GmshPlane.ROUNDING * GmshPlane.dot(edge, edge)) {
        return true;
      }
    }
    return false;
  }

  private double[] step(double[] coordinates, int from, int to) {
    int dimension = shape.dimension();
    double[] step = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      step[axis] = coordinates[dimension * to + axis] - coordinates[dimension * from + axis];
    }
    return step;
  }

  private void checkJoined(Mesh mesh) {
    int slits = Contacts.slits(mesh);

    if (slits > 0) {
      doubt(
          Gmsh.Doubt.UNJOINED,
          "%s %s touch a %s without sharing its nodes, so a slit parts them. Join the parts (BooleanFragments, or Coherence Mesh, in Gmsh)."
              .formatted(slits, shape == Simplex.TRIANGLE ? "edges" : "faces", shape.singular()));
    }
  }

  private void checkFaces(int[] used) {
    boolean[] inCell = new boolean[nodes.size()];
    for (int node : used) {
      inCell[node] = true;
    }
    long loose =
        faces.stream()
            .filter(
                face ->
                    Arrays.stream(face)
                        .mapToInt(tag -> Arrays.binarySearch(sortedTags, tag))
                        .anyMatch(node -> node < 0 || !inCell[node]))
            .count();
    if (loose > 0) {
      doubt(
          Gmsh.Doubt.UNMESHED,
          loose
              + " triangles are on no tetrahedron, and so are not part of the domain. If they bound"
              + " a volume, mesh it and put it in a physical group.");
    }
  }

  private InvalidProblemException error(Element cell, String fault) {
    return input.error(cell.place, shape.singular() + " " + cell.tag + " " + fault);
  }
}
