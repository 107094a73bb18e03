package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * JᵀJ and Jᵀr for the weighted Jacobian J and residual r, in the coordinates of a growing {@link
 * RowSpace}. Their pivoted Cholesky factor is J at its rank.
 */
final class NormalEquations {
  /** The matrix is rounding below this share of its largest entry. */
  private static final double ROUNDING = 1e-14;

  private final RowSpace space;
  private final int channels;
  private final Crew crew;
  private double[][] matrix = new double[0][];
  private double[] gradient = new double[0];

  NormalEquations(RowSpace space, int channels, Crew crew) {
    this.space = space;
    this.channels = channels;
    this.crew = crew;
  }

  int channels() {
    return channels;
  }

  int unknowns() {
    return channels * space.size();
  }

  /** Adds the rows T C of J, from C, TᵀT and Tᵀr. */
  void add(double[][] rows, double[][] gram, double[] projected) {
    grow();
    double[][] weighted = new double[rows.length][];
    Arrays.setAll(weighted, i -> Orthogonal.combine(gram[i], rows));
    Vectors.add(gradient, 1, Orthogonal.combine(projected, rows));
    crew.inRanges(
        unknowns(),
        1 + 2048 / rows.length,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            for (int i = 0; i < rows.length; i++) {
              if (rows[i][a] != 0) {
                Vectors.add(matrix[a], rows[i][a], weighted[i]);
              }
            }
          }
        });
  }

  private void grow() {
    double[][] smaller = matrix;
    if (smaller.length < unknowns()) {
      gradient = Arrays.copyOf(gradient, unknowns());
      matrix = new double[unknowns()][];
      Arrays.setAll(
          matrix, a -> Arrays.copyOf(a < smaller.length ? smaller[a] : new double[0], unknowns()));
    }
  }

  /** Factors the equations, which uses them up. */
  Linearization reduce() {
    List<double[]> rows = new ArrayList<>();
    double[] residual = new double[unknowns()];
    double least = space.negligible() * space.negligible();
    while (rows.size() < unknowns()) {
      int pivot = 0;
      for (int a = 1; a < unknowns(); a++) {
        pivot = matrix[a][a] > matrix[pivot][pivot] ? a : pivot;
      }
      double square = matrix[pivot][pivot];
      least = Math.max(least, ROUNDING * square);
      if (!(square > least)) {
        break;
      }
      double[] row = Vectors.scaled(1 / Math.sqrt(square), matrix[pivot]);
      residual[rows.size()] = gradient[pivot] / Math.sqrt(square);
      Vectors.add(gradient, -residual[rows.size()], row);
      for (int a = 0; a < unknowns(); a++) {
        Vectors.add(matrix[a], -row[a], row);
      }
      rows.add(row);
    }
    double[][] kernels = new double[rows.size()][];
    crew.forEach(kernels.length, r -> kernels[r] = space.function(rows.get(r), channels));
    return new Linearization(kernels, Arrays.copyOf(residual, kernels.length));
  }
}
