package calder.numerics.fem;

import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.Simplex;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** The matrices of the Laplacian on a space. Rows within a column are in no particular order. */
public final class Forms {
  private Forms() {}

  /** Entry (i, j) is ∫ ∇φᵢ·∇φⱼ dx. */
  public static DMatrixSparseCSC stiffness(Space space) {
    Mesh mesh = space.mesh();
    Simplex shape = mesh.shape();
    int n = space.element().size();
    int edges = shape.edges();
    // The λ sum to 1, so ∇φᵢ·∇φⱼ = −Σ ∇λ_a·∇λ_b (∂_a − ∂_b)φᵢ (∂_a − ∂_b)φⱼ over the edges ab.
    double[][] alongEdge = new double[edges][];
    double[] factors = new double[edges * mesh.cellCount()];
    for (int edge = 0; edge < edges; edge++) {
      int a = shape.end(edge, 0);
      int b = shape.end(edge, 1);
      alongEdge[edge] = slopeProducts(space.element(), a, b);
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        factors[edges * cell + edge] = -mesh.gradientProduct(cell, a, b);
      }
    }
    return Assembly.sum(
        space,
        IntStream.range(0, mesh.cellCount()).toArray(),
        (cell, j, column) -> {
          for (int edge = 0; edge < edges; edge++) {
            for (int i = 0; i < n; i++) {
              column[i] += factors[edges * cell + edge] * alongEdge[edge][j * n + i];
            }
          }
        });
  }

  /** The means of (∂_a − ∂_b)φᵢ (∂_a − ∂_b)φⱼ. */
  private static double[] slopeProducts(Element element, int a, int b) {
    int n = element.size();
    double[] products = new double[n * n];
    Rule rule = Rule.of(element.dimension(), 2 * element.degree() - 2);
    for (int k = 0; k < rule.size(); k++) {
      double[] lambda = rule.point(k);
      double[] slopes = new double[n];
      for (int i = 0; i < n; i++) {
        slopes[i] = element.derivative(i, a, lambda) - element.derivative(i, b, lambda);
      }
      for (int e = 0; e < n * n; e++) {
        products[e] += rule.weight(k) * (slopes[e / n] * slopes[e % n]);
      }
    }
    return products;
  }

  /** Entry (i, j) is ∫ φᵢ ∂φⱼ/∂ν ds over the boundary. */
  public static DMatrixSparseCSC normalDerivative(Space space) {
    Mesh mesh = space.mesh();
    Rule rule = Rule.of(mesh.dimension() - 1, 2 * space.element().degree() - 1);
    return Assembly.sum(
        space,
        besideBoundary(mesh),
        (cell, j, column) -> {
          for (int side = 0; side < mesh.cornerCount(); side++) {
            if (mesh.isBoundary(cell, side)) {
              addNormalDerivative(space, rule, cell, side, j, column);
            }
          }
        });
  }

  /** The cells with a side on the boundary. */
  static int[] besideBoundary(Mesh mesh) {
    return IntStream.range(0, mesh.cellCount())
        .filter(c -> IntStream.range(0, mesh.cornerCount()).anyMatch(s -> mesh.isBoundary(c, s)))
        .toArray();
  }

  /** A point of a rule for facets, on one side of a cell. */
  static double[] onSide(Rule rule, int k, int side) {
    double[] lambda = new double[rule.shared(k).length + 1];
    for (int other = 1; other < lambda.length; other++) {
      lambda[(side + other) % lambda.length] = rule.coordinate(k, lambda.length - 1 - other);
    }
    return lambda;
  }

  private static void addNormalDerivative(
      Space space, Rule rule, int cell, int side, int j, double[] column) {
    Mesh mesh = space.mesh();
    Element element = space.element();
    for (int k = 0; k < rule.size(); k++) {
      double[] lambda = onSide(rule, k, side);
      for (int corner = 0; corner < lambda.length; corner++) {
        // The outward normal times the side's measure is −d·measure·∇λ[side].
        double factor =
            -mesh.dimension() * rule.weight(k) * mesh.gradientProduct(cell, side, corner);
        double slope = element.derivative(j, corner, lambda);
        for (int i = 0; i < column.length; i++) {
          column[i] += factor * element.value(i, lambda) * slope;
        }
      }
    }
  }
}
