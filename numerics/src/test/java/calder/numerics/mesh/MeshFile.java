package calder.numerics.mesh;

import java.util.Set;

/** Reads a Gmsh file at its own scale, and allows no doubt. */
public final class MeshFile {
  private MeshFile() {}

  public static Mesh read(byte[] content, String name) {
    return Gmsh.read(content, name, 1, Set.of()).mesh();
  }
}
