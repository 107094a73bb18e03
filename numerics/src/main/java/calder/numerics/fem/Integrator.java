package calder.numerics.fem;

import calder.numerics.formula.CellField;
import calder.numerics.formula.Field;
import calder.numerics.mesh.Mesh;
import java.util.Random;

/** Resolves a function that may jump on the cells of a mesh, as many weighted points. */
abstract class Integrator {
  /** Takes the points of a cell. */
  interface Sink {
    /**
     * The weights of a cell sum to 1. Points where the function is zero are left out.
     *
     * @param lambda the point's barycentric coordinates. The array may be used again
     */
    void accept(double[] lambda, double weight, double value);
  }

  /** Errors count relative to the function, or to this fraction of its mean where it is smaller. */
  private static final double FLOOR = 0.01;

  final Mesh mesh;
  final double[] peaks;
  private double floor = Double.NaN;

  Integrator(Mesh mesh) {
    this.mesh = mesh;
    peaks = new double[mesh.cellCount()];
  }

  /**
   * Surveys the function on every cell.
   *
   * @param tolerance the relative error allowed in a cell's integral
   * @param wavenumber that of the waves by which sinks multiply, or 0 if they take polynomials
   */
  static Integrator of(Mesh mesh, Field field, double tolerance, double wavenumber) {
    return field instanceof CellField cells
        ? new Clipping(mesh, cells, tolerance, wavenumber)
        : new Dissection(mesh, field, tolerance, wavenumber);
  }

  /**
   * The cells in a fixed, scattered order. Integrate them in it, so that the work can be foreseen.
   */
  static int[] cells(Mesh mesh) {
    int[] cells = new int[mesh.cellCount()];
    Random random = new Random(0);
    for (int cell = 0; cell < cells.length; cell++) {
      int place = random.nextInt(cell + 1);
      cells[cell] = cells[place];
      cells[place] = cell;
    }
    return cells;
  }

  /** About the largest absolute value on a cell. It is 0 only if the function is. */
  final double peak(int cell) {
    return peaks[cell];
  }

  /** The size of the function to which errors on a cell are relative. */
  double scale(int cell) {
    if (Double.isNaN(floor)) {
      double integral = 0;
      for (int c = 0; c < peaks.length; c++) {
        integral += mesh.measure(c) * peaks[c];
      }
      floor = FLOOR * integral / mesh.measure();
    }
    return peaks[cell] + floor;
  }

  /**
   * Gives the points of a cell.
   *
   * @param order the Gauss points of a panel in each direction, at least 5, and above the degree of
   *     a sink's polynomials
   */
  abstract void integrate(int cell, int order, Sink sink);
}
