package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.PixelGrid.Axis;

/**
 * The polynomials P₀, P₁, … that are orthonormal over the cell centres of an axis. Each is even or
 * odd about the middle, as its degree is.
 */
final class AxisPolynomials {
  private final Axis axis;

  /** By degree, then by cell. */
  private final double[][] values;

  AxisPolynomials(Axis axis, int count) {
    this.axis = axis;
    int cells = axis.cells();
    values = new double[count][];
    for (int degree = 0; degree < count; degree++) {
      double[] next = new double[cells];
      for (int cell = 0; cell < cells; cell++) {
        next[cell] = degree == 0 ? 1 : (cell - (cells - 1) / 2.0) * values[degree - 1][cell];
      }
      // The three-term recurrence alone loses orthogonality once the degree passes 2√cells.
      for (int pass = 0; pass < 2; pass++) {
        for (int lower = degree - 2; lower >= 0; lower -= 2) {
          Vectors.add(next, -Vectors.dot(next, values[lower]), values[lower]);
        }
      }
      values[degree] = Vectors.scaled(1 / Math.sqrt(Vectors.dot(next, next)), next);
    }
  }

  int count() {
    return values.length;
  }

  /** By degree, for each cell of this or another axis, the sum over the cells that it covers. */
  double[][] on(Axis other) {
    if (other.equals(axis)) {
      return values;
    }
    double[][] sums = new double[count()][other.cells()];
    double half = other.step() / axis.step() / 2;
    for (int target = 0; target < other.cells(); target++) {
      double middle = axis.position(other.centre(target));
      for (int cell = 0; cell < axis.cells(); cell++) {
        double share = Math.min(cell + 0.5, middle + half) - Math.max(cell - 0.5, middle - half);
        for (int degree = 0; share > 0 && degree < sums.length; degree++) {
          sums[degree][target] += share * values[degree][cell];
        }
      }
    }
    return sums;
  }

  /**
   * Σ P(cell) ∫ e^(−iξ(x − middle)) dx over the cells, by degree and then by frequency. That sum is
   * real for an even degree, and −i times the number given for an odd one.
   */
  double[][] transforms(double[] xi) {
    int size = xi.length;
    int first = axis.cells() / 2;
    boolean middleCell = axis.cells() % 2 == 1;
    double[] cos = new double[size];
    double[] sin = new double[size];
    double[] stepCos = new double[size];
    double[] stepSin = new double[size];
    for (int k = 0; k < size; k++) {
      double half = xi[k] * axis.step() / 2;
      double halfCos = StrictMath.cos(half);
      double halfSin = StrictMath.sin(half);
      double integral = axis.step() * (half == 0 ? 1 : halfSin / half);
      cos[k] = middleCell ? integral : integral * halfCos;
      sin[k] = middleCell ? 0 : integral * halfSin;
      stepCos[k] = 1 - 2 * halfSin * halfSin;
      stepSin[k] = 2 * halfSin * halfCos;
    }
    double[][] sums = new double[count()][size];
    for (int cell = first; cell < axis.cells(); cell++) {
      double copies = middleCell && cell == first ? 1 : 2;
      for (int degree = 0; degree < count(); degree++) {
        Vectors.add(sums[degree], copies * values[degree][cell], degree % 2 == 0 ? cos : sin);
      }
      rotate(cos, sin, stepCos, stepSin);
    }
    return sums;
  }

  private static void rotate(double[] cos, double[] sin, double[] byCos, double[] bySin) {
    for (int k = 0; k < cos.length; k++) {
      double turned = cos[k] * byCos[k] - sin[k] * bySin[k];
      sin[k] = sin[k] * byCos[k] + cos[k] * bySin[k];
      cos[k] = turned;
    }
  }
}
