package calder.numerics.fem;

import calder.numerics.mesh.Mesh;

/**
 * The continuous piecewise polynomials of degree 1, 2 or 3 on a mesh. The unknowns are the values
 * at the nodes: vertices first, then the nodes inside edges, then those inside triangles.
 */
public final class Space {
  private final Mesh mesh;
  private final Element element;
  private final int[] nodes;
  private final double[] x;
  private final double[] y;
  private final boolean[] boundary;

  public Space(Mesh mesh, int degree) {
    this.mesh = mesh;
    element = new Element(degree);
    int size = size(mesh, degree);
    nodes = new int[element.size() * mesh.triangleCount()];
    x = new double[size];
    y = new double[size];
    boundary = new boolean[size];
    for (int t = 0; t < mesh.triangleCount(); t++) {
      for (int local = 0; local < element.size(); local++) {
        int node = number(t, local);
        nodes[t * element.size() + local] = node;
        x[node] = 0;
        y[node] = 0;
        for (int corner = 0; corner < 3; corner++) {
          double lambda = element.coordinate(local, corner);
          x[node] += lambda * mesh.x(mesh.vertex(t, corner));
          y[node] += lambda * mesh.y(mesh.vertex(t, corner));
          boundary[node] |= lambda == 0 && mesh.isBoundaryEdge(mesh.edge(t, corner));
        }
      }
    }
  }

  /** The number of nodes that a space would have. */
  public static int size(Mesh mesh, int degree) {
    return mesh.vertexCount()
        + (degree - 1) * mesh.edgeCount()
        + (degree == 3 ? mesh.triangleCount() : 0);
  }

  private int number(int triangle, int local) {
    int perEdge = element.degree() - 1;
    if (local < 3) {
      return mesh.vertex(triangle, local);
    }
    if (local == 3 + 3 * perEdge) {
      return mesh.vertexCount() + perEdge * mesh.edgeCount() + triangle;
    }
    int side = (local - 3) / perEdge;
    int step = (local - 3) % perEdge;
    boolean upward = mesh.vertex(triangle, (side + 1) % 3) < mesh.vertex(triangle, (side + 2) % 3);
    return mesh.vertexCount()
        + perEdge * mesh.edge(triangle, side)
        + (upward ? step : perEdge - 1 - step);
  }

  public Mesh mesh() {
    return mesh;
  }

  public Element element() {
    return element;
  }

  public int size() {
    return x.length;
  }

  /** The number in the space of a node of a triangle's element. */
  public int node(int triangle, int local) {
    return nodes[triangle * element.size() + local];
  }

  public double x(int node) {
    return x[node];
  }

  public double y(int node) {
    return y[node];
  }

  public boolean isBoundary(int node) {
    return boundary[node];
  }
}
