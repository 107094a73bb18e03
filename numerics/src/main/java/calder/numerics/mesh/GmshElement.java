package calder.numerics.mesh;

/**
 * A type of Gmsh element that a planar triangle mesh may hold.
 *
 * @param nodes how many nodes it lists
 * @param order the polynomial order of a triangle; 0 for points and lines, which are ignored
 */
record GmshElement(int nodes, int order) {
  /** The type of this number. Any other part of a domain is refused, since it cannot be dropped. */
  static GmshElement of(long type, GmshInput input) {
    return switch ((int) Math.max(0, Math.min(type, Integer.MAX_VALUE))) {
      case 15 -> new GmshElement(1, 0);
      case 1 -> new GmshElement(2, 0);
      case 8 -> new GmshElement(3, 0);
      case 26, 27, 28 -> new GmshElement((int) type - 22, 0);
      case 2 -> new GmshElement(3, 1);
      case 9 -> new GmshElement(6, 2);
      case 20 -> new GmshElement(9, 3);
      case 21 -> new GmshElement(10, 3);
      case 22 -> new GmshElement(12, 4);
      case 23 -> new GmshElement(15, 4);
      case 24 -> new GmshElement(15, 5);
      case 25 -> new GmshElement(21, 5);
      case 3, 10, 16, 36, 37, 38, 39, 40, 41 ->
          throw input.error(
              "the mesh has quadrilaterals, and only triangles are supported."
                  + " Mesh it again without Recombine.");
      case 4, 11, 29, 30, 31 -> throw input.error(solid("tetrahedra"));
      case 5, 12, 17, 92, 93 -> throw input.error(solid("hexahedra"));
      case 6, 7, 13, 14, 18, 19 -> throw input.error(solid("prisms or pyramids"));
      default ->
          throw input.error(
              "element type " + type + " is not supported. Use triangles of order 1 to 5.");
    };
  }

  boolean isTriangle() {
    return order > 0;
  }

  private static String solid(String elements) {
    return "the mesh is 3-D: it has " + elements + ". Use triangles in the plane (gmsh -2).";
  }
}
