package calder.numerics.fem;

import calder.numerics.dense.Vectors;
import calder.numerics.formula.Formula;
import calder.numerics.formula.SolidField;
import calder.numerics.mesh.Mesh;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * The matrices of forms with a coefficient c. In the domain c is projected, cell by cell, onto the
 * polynomials of the degree of what it multiplies, so the integrals hold even where it jumps.
 */
public final class WeightedForms {
  /** The relative error of a coefficient's integral on a cell, in the plane and in a solid. */
  private static final double[] TOLERANCE = {1e-8, 1e-6};

  /** The degrees that a rule on the boundary has to spare for the coefficient. */
  private static final int SPARE_DEGREES = 6;

  private WeightedForms() {}

  /** A rule, and for each cell the weights w with Σ w g = ∫ c g dx for g of some degree. */
  private record CellRules(Rule rule, double[][] weights) {
    static CellRules of(Mesh mesh, Formula c, int degree) {
      Rule rule = Rule.of(mesh.dimension(), 2 * degree);
      Integrator integrator = Integrator.of(mesh, c, TOLERANCE[mesh.dimension() - 2], 0);
      double[][] weights = new double[mesh.cellCount()][];
      for (int cell : Integrator.cells(mesh)) {
        Projection projection = new Projection(mesh.dimension(), rule.degree() / 2);
        integrator.integrate(cell, Math.max(5, rule.degree() / 2 + 1), projection);
        weights[cell] = projection.weights(rule, mesh.measure(cell));
      }
      return new CellRules(rule, weights);
    }
  }

  /** Entry (i, j) is ∫ c ∇φᵢ·∇φⱼ dx. */
  public static DMatrixSparseCSC stiffness(Space space, Formula c) {
    if (c.isConstant()) {
      DMatrixSparseCSC matrix = Forms.stiffness(space);
      Vectors.scale(matrix.nz_values, c.at(0, 0, 0));
      return matrix;
    }
    Mesh mesh = space.mesh();
    Element element = space.element();
    int corners = mesh.cornerCount();
    CellRules rules = CellRules.of(mesh, c, 2 * element.degree() - 2);
    double[][][] slopes = new double[rules.rule.size()][corners][element.size()];
    for (int k = 0; k < slopes.length; k++) {
      double[] lambda = rules.rule.point(k);
      for (int a = 0; a < corners; a++) {
        int corner = a;
        Arrays.setAll(slopes[k][a], i -> element.derivative(i, corner, lambda));
      }
    }
    return onAllCells(
        space,
        (cell, j, column) -> {
          double[] weights = rules.weights[cell];
          for (int a = 0; a < corners; a++) {
            for (int b = 0; b < a; b++) {
              // As in Forms.stiffness, the sum goes over the edges ab.
              double factor = -mesh.gradientProduct(cell, a, b) / mesh.measure(cell);
              for (int k = 0; k < weights.length; k++) {
                double share = factor * weights[k] * (slopes[k][a][j] - slopes[k][b][j]);
                for (int i = 0; i < column.length; i++) {
                  column[i] += share * (slopes[k][a][i] - slopes[k][b][i]);
                }
              }
            }
          }
        });
  }

  /** Entry (i, j) is ∫ c φᵢ φⱼ dx. */
  public static DMatrixSparseCSC mass(Space space, Formula c) {
    Mesh mesh = space.mesh();
    Element element = space.element();
    if (c.isConstant()) {
      Rule rule = Rule.of(mesh.dimension(), 2 * element.degree());
      double[][] values = values(element, rule);
      double value = c.at(0, 0, 0);
      double[] weights =
          IntStream.range(0, rule.size()).mapToDouble(k -> value * rule.weight(k)).toArray();
      double[][] means = new double[element.size()][element.size()];
      for (int j = 0; j < means.length; j++) {
        addProducts(weights, values, j, means[j]);
      }
      return onAllCells(
          space, (cell, j, column) -> Vectors.add(column, mesh.measure(cell), means[j]));
    }
    CellRules rules = CellRules.of(mesh, c, 2 * element.degree());
    double[][] values = values(element, rules.rule);
    return onAllCells(
        space, (cell, j, column) -> addProducts(rules.weights[cell], values, j, column));
  }

  private static double[][] values(Element element, Rule rule) {
    double[][] values = new double[rule.size()][];
    Arrays.setAll(values, k -> values(element, rule.shared(k)));
    return values;
  }

  private static double[] values(Element element, double[] lambda) {
    return IntStream.range(0, element.size()).mapToDouble(i -> element.value(i, lambda)).toArray();
  }

  private static void addProducts(double[] weights, double[][] values, int j, double[] column) {
    for (int k = 0; k < weights.length; k++) {
      Vectors.add(column, weights[k] * values[k][j], values[k]);
    }
  }

  private static DMatrixSparseCSC onAllCells(Space space, Assembly.Local local) {
    return Assembly.sum(space, IntStream.range(0, space.mesh().cellCount()).toArray(), local);
  }

  /** Entry (i, j) is ∫ c φᵢ φⱼ ds over the boundary. It has no entries for inner nodes. */
  public static DMatrixSparseCSC boundaryMass(Space space, SolidField c) {
    return boundaryMass(space, c, space.mesh()::sideMeasure);
  }

  /** The same with c ν, for one component of the outward normal ν. */
  public static DMatrixSparseCSC normalMass(Space space, SolidField c, int axis) {
    Mesh mesh = space.mesh();
    return boundaryMass(
        space,
        c,
        (cell, side) -> {
          // ν times the side's measure is −d·measure·∇λ[side], and the axis is Σ x[corner]
          // ∇λ[corner].
          double[][] corners = mesh.corners(cell);
          double sum = 0;
          for (int corner = 0; corner < corners.length; corner++) {
            sum +=
                (corners[corner][axis] - corners[side][axis])
                    * mesh.gradientProduct(cell, side, corner);
          }
          return -mesh.dimension() * sum;
        });
  }

  /** What the side of a cell counts for. */
  private interface SideMeasure {
    double of(int cell, int side);
  }

  private static DMatrixSparseCSC boundaryMass(Space space, SolidField c, SideMeasure measure) {
    Mesh mesh = space.mesh();
    Element element = space.element();
    Rule rule = Rule.of(mesh.dimension() - 1, 2 * element.degree() + SPARE_DEGREES);
    double[][][] points = new double[mesh.cornerCount()][rule.size()][];
    double[][][] values = new double[points.length][rule.size()][];
    for (int side = 0; side < points.length; side++) {
      for (int k = 0; k < rule.size(); k++) {
        points[side][k] = Forms.onSide(rule, k, side);
        values[side][k] = values(element, points[side][k]);
      }
    }
    DMatrixSparseCSC matrix =
        Assembly.sum(
            space,
            Forms.besideBoundary(mesh),
            (cell, j, column) -> {
              for (int side = 0; side < points.length; side++) {
                if (mesh.isBoundary(cell, side) && element.coordinate(j, side) == 0) {
                  double[] weights =
                      weights(mesh, cell, measure.of(cell, side), rule, points[side], c);
                  addProducts(weights, values[side], j, column);
                }
              }
            });
    CommonOps_DSCC.removeZeros(matrix, 0);
    return matrix;
  }

  private static double[] weights(
      Mesh mesh, int cell, double measure, Rule rule, double[][] points, SolidField c) {
    double[] weights = new double[points.length];
    for (int k = 0; k < weights.length; k++) {
      double x = mesh.coordinate(cell, points[k], 0);
      double y = mesh.coordinate(cell, points[k], 1);
      double z = mesh.dimension() == 3 ? mesh.coordinate(cell, points[k], 2) : 0;
      weights[k] = measure * rule.weight(k) * c.at(x, y, z);
    }
    return weights;
  }
}
