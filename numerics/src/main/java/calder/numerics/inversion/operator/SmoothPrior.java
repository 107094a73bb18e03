package calder.numerics.inversion.operator;

import calder.numerics.NumericalException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.fem.Element;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.DenseCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A random potential with detail at every scale: a sum of multilinear hat functions on nested grids
 * of the mesh's box, with random heights in proportion to their widths. White noise stands for the
 * scales below the finest grid. It tells a potential from a flaw that looks like a thin layer of q
 * under each patch. A buried one fades towards the boundary, with the square of its depth.
 */
public final class SmoothPrior {
  /** The cells along a side of the finest grid, on a plane and in a solid. */
  private static final int PLANAR_CELLS = 32;

  private static final int SOLID_CELLS = 8;

  /** The share of its size that a buried potential has at the boundary. */
  private static final double FAINT = 0.03;

  /** The depth at which it has all of it, over the longest side of the box. */
  private static final double DEEP = 0.2;

  /** The nodes of the boundary that are enough to tell a depth. */
  private static final int MOST_LANDMARKS = 400;

  private final int dimension;
  private final int cells;

  /** By node, the first hat of its cell. */
  private final int[] corner;

  /** By corner of that cell: its hat's distance from the first, and its integral by node. */
  private final int[] offsets;

  private final double[][] integrals;
  private final double step;

  private SmoothPrior(Space space, boolean buried) {
    dimension = space.mesh().dimension();
    cells = dimension == 2 ? PLANAR_CELLS : SOLID_CELLS;
    Box box = space.mesh().bounds();
    step = IntStream.range(0, dimension).mapToDouble(box::extent).max().orElseThrow() / cells;
    int count = space.mesh().cellCount();
    double[] ofNodes =
        integrals(space, buried ? fading(space, DEEP * step * cells) : Vectors.constant(count, 1));
    corner = new int[space.size()];
    double[][] within = new double[dimension][space.size()];
    for (int axis = dimension - 1; axis >= 0; axis--) {
      for (int node = 0; node < corner.length; node++) {
        double place = (space.coordinate(node, axis) - box.center(axis)) / step + cells / 2.0;
        int cell = (int) Math.max(0, Math.min(cells - 1, place));
        corner[node] = corner[node] * (cells + 1) + cell;
        within[axis][node] = place - cell;
      }
    }
    offsets = new int[1 << dimension];
    integrals = new double[offsets.length][];
    for (int vertex = 0; vertex < offsets.length; vertex++) {
      double[] part = ofNodes.clone();
      for (int axis = dimension - 1; axis >= 0; axis--) {
        int side = vertex >> axis & 1;
        offsets[vertex] = offsets[vertex] * (cells + 1) + side;
        for (int node = 0; node < part.length; node++) {
          part[node] *= 1 - side + (2 * side - 1) * within[axis][node];
        }
      }
      integrals[vertex] = part;
    }
  }

  /** By cell. */
  private static double[] fading(Space space, double deep) {
    int[] rim = IntStream.range(0, space.size()).filter(space::isBoundary).toArray();
    int[] marks = new int[Math.min(rim.length, MOST_LANDMARKS)];
    Arrays.setAll(marks, k -> rim[(int) ((long) k * rim.length / marks.length)]);
    double[] x = Arrays.stream(marks).mapToDouble(space::x).toArray();
    double[] y = Arrays.stream(marks).mapToDouble(space::y).toArray();
    double[] z = Arrays.stream(marks).mapToDouble(space::z).toArray();
    Mesh mesh = space.mesh();
    double[] middle = Vectors.constant(mesh.cornerCount(), 1.0 / mesh.cornerCount());
    double[] sizes = new double[mesh.cellCount()];
    double[] at = new double[3];
    for (int cell = 0; cell < sizes.length; cell++) {
      for (int axis = 0; axis < mesh.dimension(); axis++) {
        at[axis] = mesh.coordinate(cell, middle, axis);
      }
      sizes[cell] = FAINT + (1 - FAINT) * leastSquare(at, x, y, z, deep * deep) / (deep * deep);
    }
    return sizes;
  }

  private static double leastSquare(double[] at, double[] x, double[] y, double[] z, double most) {
    double least = most;
    for (int k = 0; k < x.length; k++) {
      double dx = x[k] - at[0];
      double dy = y[k] - at[1];
      double dz = z[k] - at[2];
      double square = dx * dx + dy * dy + dz * dz;
      least = square < least ? square : least;
    }
    return least;
  }

  private static double[] integrals(Space space, double[] sizes) {
    Element element = space.element();
    Rule rule = Rule.of(element.dimension(), element.degree());
    double[] integrals = new double[space.size()];
    for (int local = 0; local < element.size(); local++) {
      double mean = 0;
      for (int k = 0; k < rule.size(); k++) {
        mean += rule.weight(k) * element.value(local, rule.point(k));
      }
      for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
        integrals[space.node(cell, local)] += mean * sizes[cell] * space.mesh().measure(cell);
      }
    }
    return integrals;
  }

  /**
   * A factor of the covariance of the integrals of the potential against an operator's basis: a row
   * for each function, and a column for each independent component.
   *
   * @param buried whether the potential fades towards the boundary
   */
  public static double[][] root(Space space, SurveyOperator operator, boolean buried, Crew crew) {
    double[][] basis = operator.basis();
    SmoothPrior prior = new SmoothPrior(space, buried);
    double[][] moments = new double[basis.length][];
    crew.forEach(basis.length, b -> moments[b] = prior.moments(basis[b]));
    double[] covariance = Products.gram(moments, crew);
    // The next grid's hats have half the height and half the width.
    double square = space.mesh().measure() / space.element().size();
    double white = StrictMath.pow(prior.step / 2, prior.dimension) * square / 4;
    for (int b = 0; b < basis.length; b++) {
      covariance[b * basis.length + b] += buried ? FAINT * FAINT * white : white;
    }
    DenseCholesky factor = new DenseCholesky(covariance, basis.length);
    if (!factor.isDefinite()) {
      throw new NumericalException(
          "The mesh is too large or too small for the data to be checked.");
    }
    return DMatrixRMaj.wrap(basis.length, basis.length, factor.lower()).get2DData();
  }

  /** The integrals of a function against all hats, where the finest have the height 1. */
  private double[] moments(double[] function) {
    double[] sums = new double[(int) StrictMath.pow(cells + 1, dimension)];
    for (int vertex = 0; vertex < offsets.length; vertex++) {
      scatter(function, integrals[vertex], offsets[vertex], sums);
    }
    List<double[]> levels = new ArrayList<>(List.of(sums));
    for (int count = cells; count > 1; count /= 2) {
      for (int axis = 0; axis < dimension; axis++) {
        sums = coarsened(sums, count);
      }
      Vectors.scale(sums, 2);
      levels.add(sums);
    }
    return Vectors.joined(levels);
  }

  private void scatter(double[] function, double[] weights, int offset, double[] sums) {
    for (int node = 0; node < corner.length; node++) {
      sums[corner[node] + offset] += weights[node] * function[node];
    }
  }

  /**
   * Joins the hats along the innermost axis into ones twice as wide, and makes it the outermost.
   */
  private static double[] coarsened(double[] sums, int count) {
    int lines = sums.length / (count + 1);
    double[] wider = new double[lines * (count / 2 + 1)];
    for (int line = 0; line < lines; line++) {
      for (int hat = 0; hat <= count; hat++) {
        double half = sums[line * (count + 1) + hat] / 2;
        wider[hat / 2 * lines + line] += half;
        wider[(hat + 1) / 2 * lines + line] += half;
      }
    }
    return wider;
  }
}
