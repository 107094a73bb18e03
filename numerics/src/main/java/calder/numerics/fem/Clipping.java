package calder.numerics.fem;

import calder.numerics.formula.CellField;
import calder.numerics.mesh.Mesh;

/**
 * Integrates a function that is given by pixels or voxels. A cell of the mesh is cut along their
 * borders until the function is constant on each piece, so no jump is left to a quadrature rule.
 */
final class Clipping extends Integrator {
  /** A piece that reaches less far than this into a pixel is not cut again. */
  private static final double SLIVER = 1e-9;

  /** Cuts lie this far beside the borders, so that they miss the vertices of an aligned mesh. */
  private static final double[] ASIDE = {1.3e-10, 1.7e-10, 2.3e-10};

  /** The most that the phase of a wave may change across a piece. */
  private static final double LONGEST_PHASE = 4;

  private static final int MOST_DEGREE = 16;

  private final CellField field;
  private final int dimension;
  private final double tolerance;
  private final double wavenumber;
  private final Rule[] rules = new Rule[MOST_DEGREE + 1];
  private final double[] lambda;

  Clipping(Mesh mesh, CellField field, double tolerance, double wavenumber) {
    super(mesh);
    this.field = field;
    this.wavenumber = wavenumber;
    dimension = mesh.dimension();
    // The bound that chooses a piece's rule is far above the errors in a solid.
    this.tolerance = Math.min(1e-2, dimension == 2 ? tolerance : 100 * tolerance);
    lambda = new double[dimension + 1];
    for (int cell = 0; cell < peaks.length; cell++) {
      peaks[cell] = new Span(whole(cell)).peak();
    }
  }

  private Polytope whole(int cell) {
    double[][] corners = new double[dimension + 1][dimension];
    for (int corner = 0; corner <= dimension; corner++) {
      for (int axis = 0; axis < dimension; axis++) {
        corners[corner][axis] =
            field.position(axis, mesh.coordinate(mesh.vertex(cell, corner), axis));
      }
    }
    return Polytope.of(corners);
  }

  @Override
  void integrate(int cell, int order, Sink sink) {
    if (peaks[cell] > 0) {
      Polytope whole = whole(cell);
      integrate(whole, new Span(whole).diagonal(), order, sink);
    }
  }

  private void integrate(Polytope piece, double cellDiagonal, int order, Sink sink) {
    Span span = new Span(piece);
    boolean constant = span.isConstant();
    double value = span.firstValue();
    if (constant && value == 0) {
      return;
    }
    if (constant && wavenumber * span.diagonal() <= LONGEST_PHASE) {
      Rule rule = rule(span.diagonal(), cellDiagonal, order);
      piece.triangulate(simplex -> emit(simplex, rule, value, sink));
      return;
    }
    int axis = constant ? span.longestAxis() : span.fullestAxis();
    double plane =
        constant
            ? piece.min(axis) + 0.4987 * (piece.max(axis) - piece.min(axis))
            : span.middleBorder(axis) + ASIDE[axis];
    integrate(piece.cut(axis, plane, false), cellDiagonal, order, sink);
    integrate(piece.cut(axis, plane, true), cellDiagonal, order, sink);
  }

  /** A small piece sees little of the variation of a wave, or of a polynomial on the whole cell. */
  private Rule rule(double diagonal, double cellDiagonal, int order) {
    double size = diagonal / cellDiagonal;
    double rate = wavenumber > 0 ? wavenumber * diagonal / 4 : size;
    int most = wavenumber > 0 ? MOST_DEGREE : Math.min(MOST_DEGREE, order - 1);
    int degree = wavenumber == 0 && size > 0.5 ? most : 2;
    double error = rate * rate * rate / 6;
    while (degree < most && error > tolerance) {
      error *= rate / (++degree + 1);
    }
    if (rules[degree] == null) {
      rules[degree] = Rule.of(dimension, degree);
    }
    return rules[degree];
  }

  private void emit(double[][] simplex, Rule rule, double value, Sink sink) {
    double share = Polytope.share(simplex);
    for (int k = 0; k < rule.size(); k++) {
      for (int corner = 0; corner <= dimension; corner++) {
        double sum = 0;
        for (int vertex = 0; vertex <= dimension; vertex++) {
          sum += rule.coordinate(k, vertex) * Polytope.lambda(simplex, vertex, corner);
        }
        lambda[corner] = sum;
      }
      sink.accept(lambda, share * rule.weight(k), value);
    }
  }

  /** The pixels of a piece's bounding box. The index −1, or the count, stands for all beyond. */
  private final class Span {
    private final int[] first = new int[3];
    private final int[] last = new int[3];
    private final double[] lengths = new double[3];

    Span(Polytope piece) {
      for (int axis = 0; axis < dimension; axis++) {
        double min = piece.min(axis);
        double max = piece.max(axis);
        first[axis] = index(axis, min + SLIVER);
        last[axis] = Math.max(first[axis], index(axis, max - SLIVER));
        lengths[axis] = (max - min) * field.box().extent(axis) / field.count(axis);
      }
    }

    private int index(int axis, double position) {
      return Math.max(-1, Math.min(field.count(axis), (int) Math.floor(position)));
    }

    double firstValue() {
      return field.value(first[0], first[1], first[2]);
    }

    boolean isConstant() {
      return deviation(firstValue(), true) == 0;
    }

    double peak() {
      return deviation(0, false);
    }

    /**
     * The largest distance of a pixel's value from a given one, or else the first that is not 0.
     */
    private double deviation(double from, boolean stopEarly) {
      double most = 0;
      for (int k = first[2]; k <= last[2]; k++) {
        for (int j = first[1]; j <= last[1]; j++) {
          for (int i = first[0]; i <= last[0] && !(stopEarly && most > 0); i++) {
            most = Math.max(most, Math.abs(field.value(i, j, k) - from));
          }
        }
      }
      return most;
    }

    double diagonal() {
      return Math.sqrt(lengths[0] * lengths[0] + lengths[1] * lengths[1] + lengths[2] * lengths[2]);
    }

    int longestAxis() {
      int axis = lengths[1] > lengths[0] ? 1 : 0;
      return lengths[2] > lengths[axis] ? 2 : axis;
    }

    /** The axis with the most pixels. */
    int fullestAxis() {
      int axis = last[1] - first[1] > last[0] - first[0] ? 1 : 0;
      return last[2] - first[2] > last[axis] - first[axis] ? 2 : axis;
    }

    int middleBorder(int axis) {
      return (first[axis] + last[axis] + 1) / 2;
    }
  }
}
