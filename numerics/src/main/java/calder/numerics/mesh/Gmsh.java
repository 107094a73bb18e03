package calder.numerics.mesh;

import calder.numerics.InvalidProblemException;
import java.util.List;
import java.util.Set;

/**
 * Reads meshes in Gmsh's formats 2.2 and 4.1, as text or binary of either byte order. The domain is
 * all the tetrahedra of a file, or if it has none all its triangles, which must lie in some plane.
 * Points, lines, groups and data are ignored.
 */
public final class Gmsh {
  /**
   * A mesh and what its user should know about it.
   *
   * @param mesh the mesh
   * @param warnings where it may differ from the domain that was meant
   */
  public record Result(Mesh mesh, List<String> warnings) {}

  /**
   * A sign that a mesh is not the domain that was meant. It is refused unless the user allows it.
   */
  public enum Doubt {
    /** A surface or volume of the geometry has no cells. */
    UNMESHED,
    /** Parts touch without sharing their nodes. */
    UNJOINED,
    /** Some partitions are missing. */
    PARTIAL
  }

  /** A point, curve, surface or volume of the geometry. */
  private record Entity(int dimension, long tag) {}

  private final GmshInput input;
  private final boolean version4;
  private final Simplex shape;
  private final GmshContent content;
  private final GmshEntities entities;

  private Gmsh(byte[] bytes, String name, Set<Doubt> allowed) {
    input = new GmshInput(bytes, name);
    version4 = header(input);
    GmshCensus census = new GmshCensus(input, version4);
    shape = census.shape();
    content = new GmshContent(input, name, shape, allowed);
    content.requireRoomForCells(census.cells(), census.place());
    entities = new GmshEntities(shape);
  }

  /**
   * Reads a mesh, with what its user should know.
   *
   * @param content a binary file, or text in ASCII or UTF-8
   * @param name the file's name, for messages
   * @param scale a positive factor on every coordinate
   * @param allowed the doubts that are no reason to refuse it
   * @throws InvalidProblemException with the line, or the byte of a binary file, and the cause
   */
  public static Result read(byte[] content, String name, double scale, Set<Doubt> allowed) {
    if (!(scale > 0)) {
      throw new InvalidProblemException("the scale must be positive, but it is " + scale);
    }
    return new Gmsh(content, name, allowed).file(scale);
  }

  private Result file(double scale) {
    while (input.hasMore()) {
      String section = input.word("a section");
      if (!section.startsWith("$") || section.startsWith("$End")) {
        throw input.unexpected(section, "a section such as $Nodes");
      }
      String end = "$End" + section.substring(1);
      switch (section) {
        case "$MeshFormat" -> throw input.error("a second mesh starts here. Keep one in a file.");
        case "$Nodes", "$ParametricNodes", "$Elements" -> {
          input.endLine();
          boolean nodes = !section.equals("$Elements");
          if (version4) {
            blocks(nodes);
          } else {
            list(nodes, section.equals("$ParametricNodes"));
          }
          input.expect(end);
        }
        case "$Entities", "$PartitionedEntities" -> {
          entities.read(input, !section.equals("$Entities"));
          input.skipPast(end);
        }
        default -> input.skipPast(end);
      }
    }
    // What other partitions hold looks unmeshed too.
    entities
        .missingPartitions()
        .ifPresentOrElse(
            cause -> content.doubt(Doubt.PARTIAL, cause),
            () -> entities.unmeshed().ifPresent(cause -> content.doubt(Doubt.UNMESHED, cause)));
    return content.result(scale);
  }

  /** Reads $MeshFormat, and tells whether the version is 4.1 rather than 2.2. */
  static boolean header(GmshInput input) {
    if (!input.hasMore()) {
      throw input.error("the file is empty");
    }
    String first = input.word("$MeshFormat");
    while (first.equals("$Comments")) {
      input.skipPast("$EndComments");
      input.hasMore();
      first = input.word("$MeshFormat");
    }
    if (!first.equals("$MeshFormat")) {
      throw input.error(
          "this is not a Gmsh mesh of format 2.2 or 4.1: it does not start with $MeshFormat");
    }
    input.hasMore();
    String version = input.word("the version");
    if (!List.of("2", "2.0", "2.1", "2.2", "4.1").contains(version)) {
      throw input.unexpected(version, "format 2.2 or 4.1 (gmsh -format msh41)");
    }
    boolean version4 = version.equals("4.1");
    long fileType = input.textInteger("the file type");
    long dataSize = input.textInteger("the data size");
    if (fileType == 1 && (dataSize == 8 || (version4 && dataSize == 4))) {
      input.startBinary(dataSize == 8);
    } else if (fileType != 0) {
      throw input.error("file type " + fileType + " with data size " + dataSize + " is unknown");
    }
    input.expect("$EndMeshFormat");
    return version4;
  }

  /** A section of format 2.2: a count, and as many records. */
  private void list(boolean nodes, boolean parametric) {
    String what = nodes ? "nodes" : "elements";
    input.hasMore();
    int left = input.count(input.textInteger("the number of " + what), what);
    input.endLine();
    if (nodes) {
      content.requireRoomForNodes(left);
    }
    while (left > 0) {
      if (nodes) {
        int place = input.startRecord();
        node(input.integer("a node number"), place);
        endNode(parametric ? entity().dimension % 3 : 0);
        left--;
      } else {
        left -= elementRun(left);
      }
    }
  }

  /** Elements of format 2.2 that share a header, which in text is just one. Gives their number. */
  private int elementRun(int left) {
    int place = input.startRecord();
    long tag = input.isBinary() ? 0 : input.integer("an element number");
    GmshElement type = GmshElement.of(input.integer("an element type"), input);
    long count = input.isBinary() ? input.integer("the number of elements") : 1;
    if (count < 1 || count > left) {
      throw input.error("a block has " + count + " elements, where " + left + " are left");
    }
    int labels = input.count(input.integer("the number of tags"), "tags");
    for (int i = 0; i < count; i++) {
      if (input.isBinary()) {
        place = input.startRecord();
        tag = input.integer("an element number");
      }
      for (int label = 0; label < labels; label++) {
        long value = input.integer("a tag");
        // The tags are the group, the entity, the number of partitions, and the partition that owns
        // it.
        if (label == 3 && type.dimension() == shape.dimension()) {
          entities.fillPartition(value);
        }
      }
      element(type, tag, place);
    }
    return (int) count;
  }

  /** A section of format 4.1: totals, and a block for each entity. */
  private void blocks(boolean nodes) {
    String what = nodes ? "nodes" : "elements";
    int place = input.startRecord();
    int blocks = input.count(input.size("the number of blocks"), "blocks");
    int total = input.count(input.size("the number of " + what), what);
    input.size("the least tag");
    input.size("the greatest tag");
    input.endRecord();
    long found = 0;
    for (int block = 0; block < blocks; block++) {
      input.startRecord();
      Entity entity = entity();
      found += nodes ? nodeBlock(entity.dimension) : elementBlock(entity.tag);
    }
    if (found != total) {
      throw input.error(place, "the section declares " + total + " " + what + " but has " + found);
    }
  }

  private Entity entity() {
    long dimension = input.integer("a dimension");
    if (dimension < 0 || dimension > 3) {
      throw input.error("expected a dimension from 0 to 3, found " + dimension);
    }
    return new Entity((int) dimension, input.integer("an entity"));
  }

  private int nodeBlock(int dimension) {
    boolean parametric = input.integer("0 or 1") != 0;
    int count = input.count(input.size("the number of nodes"), "nodes");
    input.endRecord();
    content.requireRoomForNodes(count);
    long[] tags = new long[count];
    for (int i = 0; i < count; i++) {
      input.startRecord();
      tags[i] = input.size("a node number");
    }
    if (count > 0) {
      input.endRecord();
    }
    for (long tag : tags) {
      node(tag, input.startRecord());
      endNode(parametric ? dimension : 0);
    }
    return count;
  }

  private int elementBlock(long entity) {
    GmshElement type = GmshElement.of(input.integer("an element type"), input);
    int count = input.count(input.size("the number of elements"), "elements");
    input.endRecord();
    if (count > 0 && type.dimension() == shape.dimension()) {
      entities.fill(entity);
    }
    for (int i = 0; i < count; i++) {
      int place = input.startRecord();
      element(type, input.size("an element number"), place);
    }
    return count;
  }

  private void node(long tag, int place) {
    content.addNode(tag, place, input.coordinate(), input.coordinate(), input.coordinate());
  }

  /** Skips a node's coordinates on its curve or surface. */
  private void endNode(int parameters) {
    for (int i = 0; i < parameters; i++) {
      input.coordinate();
    }
    input.endRecord();
  }

  private void element(GmshElement type, long tag, int place) {
    long[] nodes = new long[type.nodes()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = version4 ? input.size("a node number") : input.integer("a node number");
    }
    input.endRecord();
    content.addElement(type, tag, place, nodes);
  }
}
