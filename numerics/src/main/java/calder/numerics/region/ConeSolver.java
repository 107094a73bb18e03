package calder.numerics.region;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Interruption;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Mehrotra's primal-dual interior-point method for a {@link ConeProgram}. The primal point is x and
 * ζ = (t, A x − d), and the dual one σ = (τ, y) and the multipliers of both limits on x. A step
 * solves one dense system of the size of y.
 */
final class ConeSolver {
  static final int MOST_ITERATIONS = 200;

  /** The share of the way to the boundary that a step goes. */
  private static final double STRIDE = 0.95;

  /** The gap at which a bound is good enough, over the part of it that the errors cause. */
  private static final double GAP = 0.01;

  /** The same, over the size of the cost, for a bound that the data do not improve. */
  private static final double LEAST_GAP = 1e-6;

  /**
   * Amounts that come near the data.
   *
   * @param misfit theirs, |A x − d|
   * @param proven a lower bound on the misfit of any amounts
   */
  record Nearest(double[] x, double misfit, double proven) {}

  private record Step(double[] x, double[] below, double[] above, double[] primal, double[] dual) {}

  private final ConeProgram program;
  private final double[] cost;

  /** Whether t is minimized, with τ = 1. Otherwise t is the radius. */
  private final boolean nearest;

  /** The cone counts as so many limits, or the path would hug its curved side in short steps. */
  private final double coneWeight;

  private final double[] x;

  /** The multipliers of x ≥ 0 and of x ≤ room. */
  private final double[] below;

  private final double[] above;

  /** ζ and σ. */
  private final double[] primal;

  private final double[] dual;

  /** D: how far each amount gives to a unit change of Aᵀy. */
  private final double[] compliance;

  /** Aᵀy. */
  private double[] transposed;

  /** The best bound so far, and the norm of the y that proves it. */
  private double proven;

  private double provingNorm;

  private ConeSolver(ConeProgram program, double[] cost, double[] start, double radius) {
    this.program = program;
    this.cost = cost;
    nearest = radius == 0;
    int size = program.size();
    coneWeight = size / 4.0;
    x = start.clone();
    double[] residual = program.residual(x);
    double t = nearest ? 2 * Vectors.norm(residual) + 1 : radius;
    primal = Vectors.joined(List.of(new double[] {t}, residual));
    double mu = nearest ? t / coneWeight : Vectors.maxAbs(cost) * Vectors.sumAbs(x) / size;
    dual = new double[primal.length];
    dual[0] = coneWeight * mu / t;
    below = new double[size];
    above = new double[size];
    Arrays.setAll(below, n -> mu / x[n]);
    Arrays.setAll(above, n -> mu / (program.room()[n] - x[n]));
    compliance = new double[size];
    transposed = new double[size];
    proven = program.certificate(cost, radius, y(), transposed);
  }

  /** The amounts of least misfit, until their squared misfit is within a tolerance of the least. */
  static Nearest nearest(ConeProgram program, double[] start, double tolerance) {
    ConeSolver solver = new ConeSolver(program, new double[program.size()], start, 0);
    double misfit = Vectors.norm(program.residual(solver.x));
    for (int k = 0;
        k < MOST_ITERATIONS
            && misfit * misfit - solver.proven * solver.proven > tolerance
            && solver.iterate(0);
        k++) {
      misfit = Vectors.norm(program.residual(solver.x));
    }
    return new Nearest(solver.x, misfit, solver.proven);
  }

  /**
   * A lower bound on the cost, which is valid after any number of iterations.
   *
   * @param start amounts that lie strictly within their limits and the radius
   */
  static double least(
      ConeProgram program, double[] cost, double[] start, double radius, int iterations) {
    ConeSolver solver = new ConeSolver(program, cost, start, radius);
    double negligible = LEAST_GAP * Vectors.maxAbs(cost) * Vectors.sumAbs(start);
    int k = 0;
    while (k < iterations
        && Vectors.dot(cost, solver.x) - solver.proven
            > GAP * radius * solver.provingNorm + negligible
        && solver.iterate(radius)) {
      k++;
    }
    return solver.proven;
  }

  private double[] y() {
    return Arrays.copyOfRange(dual, 1, dual.length);
  }

  /** Takes a step, unless rounding errors allow none. */
  private boolean iterate(double radius) {
    Interruption.check();
    LorentzScaling scaling = new LorentzScaling(primal, dual);
    DMatrixRMaj factor = normalMatrix(scaling);
    if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
      return false;
    }
    double[] none = new double[x.length];
    double[] still = new double[primal.length];
    Step zero = new Step(none, none, none, still, still);
    Step predictor = step(scaling, factor, 0, zero);
    double gap = gapAfter(zero, 0, 0);
    double share =
        gapAfter(predictor, Math.min(1, primalReach(predictor)), Math.min(1, dualReach(predictor)))
            / gap;
    double mu = share * share * gap / (2 * x.length + coneWeight);
    Step step = step(scaling, factor, mu, predictor);
    double forward = Math.min(1, STRIDE * primalReach(step));
    double back = Math.min(1, STRIDE * dualReach(step));
    if (!(forward > 0 && back > 0)) {
      return false;
    }
    Vectors.add(x, forward, step.x);
    Vectors.add(primal, forward, step.primal);
    Vectors.add(below, back, step.below);
    Vectors.add(above, back, step.above);
    Vectors.add(dual, back, step.dual);
    double[] y = y();
    transposed = program.transposed(y);
    double bound = program.certificate(cost, radius, y, transposed);
    bound /= nearest ? Vectors.norm(y) : 1;
    if (bound > proven) {
      proven = bound;
      provingNorm = Vectors.norm(y);
    }
    return true;
  }

  /** W² + A D Aᵀ, where D is the {@link #compliance}. */
  private DMatrixRMaj normalMatrix(LorentzScaling scaling) {
    for (int n = 0; n < x.length; n++) {
      compliance[n] = 1 / (below[n] / x[n] + above[n] / (program.room()[n] - x[n]));
    }
    int rank = program.rank();
    double[] gram = Products.gramOfColumns(program.columns(), compliance, rank, program.crew());
    DMatrixRMaj matrix = new DMatrixRMaj(rank + 1, rank + 1);
    for (int row = nearest ? 1 : 0; row <= rank; row++) {
      for (int column = nearest ? 1 : 0; column <= rank; column++) {
        double data = row > 0 && column > 0 ? gram[(row - 1) * rank + column - 1] : 0;
        matrix.set(row, column, scaling.squared(row, column) + data);
      }
    }
    matrix.add(0, 0, nearest ? 1 : 0);
    return matrix;
  }

  /** Newton's step to the point of the central path at μ, corrected for an earlier step. */
  private Step step(LorentzScaling scaling, DMatrixRMaj factor, double mu, Step earlier) {
    double[] room = program.room();
    double[] stepBelow = new double[x.length];
    double[] stepAbove = new double[x.length];
    double[] stepX = new double[x.length];
    double[] moved = new double[x.length];
    for (int n = 0; n < x.length; n++) {
      stepBelow[n] = (mu - earlier.x[n] * earlier.below[n]) / x[n];
      stepAbove[n] = (mu + earlier.x[n] * earlier.above[n]) / (room[n] - x[n]);
      stepX[n] = compliance[n] * (transposed[n] - cost[n] + stepBelow[n] - stepAbove[n]);
      moved[n] = x[n] + stepX[n];
    }
    double[] stepPrimal = scaling.towards(coneWeight * mu, earlier.primal, earlier.dual);
    double[] residual = program.residual(moved);
    double[] stepDual = new double[dual.length];
    stepDual[0] = nearest ? 0 : stepPrimal[0];
    for (int k = 1; k < dual.length; k++) {
      stepDual[k] = stepPrimal[k] + primal[k] - residual[k - 1];
    }
    TriangularSolver_DDRM.solveL(factor.data, stepDual, dual.length);
    TriangularSolver_DDRM.solveTranL(factor.data, stepDual, dual.length);
    Vectors.add(stepPrimal, -1, scaling.squaredTimes(stepDual));
    double[] pull = program.transposed(Arrays.copyOfRange(stepDual, 1, dual.length));
    for (int n = 0; n < x.length; n++) {
      stepX[n] += compliance[n] * pull[n];
      stepBelow[n] -= below[n] * (1 + stepX[n] / x[n]);
      stepAbove[n] -= above[n] * (1 - stepX[n] / (room[n] - x[n]));
    }
    return new Step(stepX, stepBelow, stepAbove, stepPrimal, stepDual);
  }

  private double primalReach(Step step) {
    double inverse = Math.max(0, LorentzScaling.inverseReach(primal, step.primal));
    for (int n = 0; n < x.length; n++) {
      inverse = Math.max(inverse, step.x[n] / (step.x[n] < 0 ? -x[n] : program.room()[n] - x[n]));
    }
    return 1 / inverse;
  }

  private double dualReach(Step step) {
    double inverse = Math.max(0, LorentzScaling.inverseReach(dual, step.dual));
    for (int n = 0; n < x.length; n++) {
      inverse = Math.max(inverse, Math.max(-step.below[n] / below[n], -step.above[n] / above[n]));
    }
    return 1 / inverse;
  }

  /** The sum of the products of primal and dual slacks, after a part of a step. */
  private double gapAfter(Step step, double forward, double back) {
    double gap = 0;
    for (int n = 0; n < x.length; n++) {
      double amount = x[n] + forward * step.x[n];
      gap += amount * (below[n] + back * step.below[n]);
      gap += (program.room()[n] - amount) * (above[n] + back * step.above[n]);
    }
    for (int k = 0; k < primal.length; k++) {
      gap += (primal[k] + forward * step.primal[k]) * (dual[k] + back * step.dual[k]);
    }
    return gap;
  }
}
