package calder.numerics.fem;

import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/** The matrices of the Laplacian on a space. Rows within a column are in no particular order. */
public final class Forms {
  private Forms() {}

  /** Entry (i, j) is ∫ ∇φᵢ·∇φⱼ dx. */
  public static DMatrixSparseCSC stiffness(Space space) {
    Element element = space.element();
    int n = element.size();
    // The λ sum to 1, so ∇φᵢ·∇φⱼ = −Σ ∇λ_a·∇λ_b (∂_a − ∂_b)φᵢ (∂_a − ∂_b)φⱼ over the three sides.
    double[][] alongSide = new double[3][n * n];
    Rule rule = Rule.of(2 * element.degree() - 2);
    for (int side = 0; side < 3; side++) {
      for (int k = 0; k < rule.size(); k++) {
        double[] slopes = new double[n];
        for (int i = 0; i < n; i++) {
          slopes[i] =
              element.derivative(i, (side + 1) % 3, rule.point(k))
                  - element.derivative(i, (side + 2) % 3, rule.point(k));
        }
        for (int e = 0; e < n * n; e++) {
          alongSide[side][e] += rule.weight(k) * (slopes[e / n] * slopes[e % n]);
        }
      }
    }
    Mesh mesh = space.mesh();
    return assemble(
        space,
        IntStream.range(0, mesh.triangleCount()).toArray(),
        t -> {
          double[] local = new double[n * n];
          for (int side = 0; side < 3; side++) {
            double factor = -gradientProduct(mesh, t, (side + 1) % 3, (side + 2) % 3);
            for (int e = 0; e < local.length; e++) {
              local[e] += factor * alongSide[side][e];
            }
          }
          return local;
        });
  }

  /** Entry (i, j) is ∫ φᵢ ∂φⱼ/∂ν ds over the boundary. */
  public static DMatrixSparseCSC normalDerivative(Space space) {
    Mesh mesh = space.mesh();
    int[] touching =
        IntStream.range(0, mesh.triangleCount())
            .filter(t -> IntStream.range(0, 3).anyMatch(s -> mesh.isBoundaryEdge(mesh.edge(t, s))))
            .toArray();
    Gauss gauss = new Gauss(space.element().degree());
    return assemble(space, touching, t -> normalDerivative(space, gauss, t));
  }

  private static double[] normalDerivative(Space space, Gauss gauss, int triangle) {
    Mesh mesh = space.mesh();
    Element element = space.element();
    int n = element.size();
    double[] local = new double[n * n];
    for (int side = 0; side < 3; side++) {
      if (!mesh.isBoundaryEdge(mesh.edge(triangle, side))) {
        continue;
      }
      for (int k = 0; k < gauss.points.length; k++) {
        double[] lambda = new double[3];
        lambda[(side + 1) % 3] = gauss.points[k];
        lambda[(side + 2) % 3] = 1 - gauss.points[k];
        for (int corner = 0; corner < 3; corner++) {
          // The outward normal times the side's length is −2·area·∇λ[side].
          double factor = -2 * gauss.weights[k] * gradientProduct(mesh, triangle, side, corner);
          for (int e = 0; e < n * n; e++) {
            local[e] +=
                factor * element.value(e % n, lambda) * element.derivative(e / n, corner, lambda);
          }
        }
      }
    }
    return local;
  }

  /** area·∇λ_a·∇λ_b. */
  private static double gradientProduct(Mesh mesh, int triangle, int a, int b) {
    int a1 = mesh.vertex(triangle, (a + 1) % 3);
    int a2 = mesh.vertex(triangle, (a + 2) % 3);
    int b1 = mesh.vertex(triangle, (b + 1) % 3);
    int b2 = mesh.vertex(triangle, (b + 2) % 3);
    double dot =
        (mesh.x(a2) - mesh.x(a1)) * (mesh.x(b2) - mesh.x(b1))
            + (mesh.y(a2) - mesh.y(a1)) * (mesh.y(b2) - mesh.y(b1));
    return dot / (4 * mesh.area(triangle));
  }

  /** Sums the triangles' own matrices, each given column by column. */
  private static DMatrixSparseCSC assemble(
      Space space, int[] triangles, IntFunction<double[]> localMatrix) {
    int n = space.element().size();
    int size = space.size();
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, n * n * triangles.length);
    for (int t : triangles) {
      for (int j = 0; j < n; j++) {
        matrix.col_idx[space.node(t, j) + 1] += n;
      }
    }
    for (int j = 0; j < size; j++) {
      matrix.col_idx[j + 1] += matrix.col_idx[j];
    }
    int[] next = matrix.col_idx.clone();
    for (int t : triangles) {
      scatter(space, t, localMatrix.apply(t), matrix, next);
    }
    int[] place = new int[size];
    Arrays.fill(place, -1);
    for (int j = 0; j < size; j++) {
      mergeColumn(matrix, j, next[j], place);
    }
    matrix.col_idx[size] = matrix.nz_length;
    return matrix;
  }

  private static void scatter(
      Space space, int triangle, double[] local, DMatrixSparseCSC matrix, int[] next) {
    int n = space.element().size();
    for (int j = 0; j < n; j++) {
      int start = next[space.node(triangle, j)];
      next[space.node(triangle, j)] += n;
      for (int i = 0; i < n; i++) {
        matrix.nz_rows[start + i] = space.node(triangle, i);
        matrix.nz_values[start + i] = local[j * n + i];
      }
    }
  }

  /** Moves a column up to the end of those before it, and sums its repeated rows. */
  private static void mergeColumn(DMatrixSparseCSC matrix, int column, int end, int[] place) {
    int start = matrix.nz_length;
    for (int k = matrix.col_idx[column]; k < end; k++) {
      int row = matrix.nz_rows[k];
      if (place[row] >= start) {
        matrix.nz_values[place[row]] += matrix.nz_values[k];
      } else {
        place[row] = matrix.nz_length++;
        matrix.nz_rows[place[row]] = row;
        matrix.nz_values[place[row]] = matrix.nz_values[k];
      }
    }
    matrix.col_idx[column] = start;
  }
}
