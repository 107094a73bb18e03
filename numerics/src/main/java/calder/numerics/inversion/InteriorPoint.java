package calder.numerics.inversion;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.NewtonSystem.Refined;
import calder.numerics.inversion.NewtonSystem.Step;
import calder.numerics.kernel.Panel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of Mehrotra's predictor–corrector method on
 *
 * <pre>½|y|² + (λ/2) · penalty(q),   subject to y = A q − d and the bounds</pre>
 *
 * The residual y is an unknown of its own, which keeps Aᵀ A out of the equations.
 *
 * <p>It stops on the duality gap Σ s·z + ½|A q − d − y|² + |r|₁ |q|∞, where r is what the
 * multipliers leave of the gradient.
 */
final class InteriorPoint {
  /** How much of the way to the boundary of the cones a step may go. */
  private static final double REACH = 0.99;

  /** A start is moved within the bounds by this share of its size. */
  private static final double MARGIN = 0.02;

  /** A step below this length is corrected, in the hope of one that is so much longer. */
  private static final double LONG = 0.9;

  private static final double HOPE = 0.3;

  /** So many rows of the kernel cost about as much as a correction. */
  private static final int ROWS_A_CORRECTION = 32;

  /** It gives up after this many iterations in which neither gap nor objective has fallen. */
  private static final int PATIENCE = 12;

  /** The share of the gap that the error of a step may add, before it takes more rows of A. */
  private static final double TOLERABLE = 1e-2;

  /** What a run asks of the kernels: some twenty factors, each with a few dozen solves. */
  private static final long WORK_PER_UNKNOWN = 25_000;

  private final DataTerm data;
  private final Regularizer regularizer;
  private final Bounds bounds;
  private final double lambda;
  private final List<Cones> cones = new ArrayList<>();
  private final LatticeMatrix hessian;
  private final LeadingKernel kernels;
  private final double[] image;
  private final double[] residual;

  /** The size that q is expected to have. */
  private final double scale;

  // Of the present iterate.
  private double[] force = {};

  /** A q − d. */
  private double[] missed;

  /** A q − d − y. */
  private double[] infeasible = {};

  private double dualityGap;

  /** The fraction of the step last followed that reaches the boundary of a cone. */
  private double reach;

  /** That of the last step. Its degrees of freedom cost much, so only the result has them. */
  private @Nullable ShiftedKernel kernel;

  InteriorPoint(
      DataTerm data, Regularizer regularizer, Bounds bounds, double lambda, @Nullable Start start) {
    this.data = data;
    this.regularizer = regularizer;
    this.bounds = bounds;
    this.lambda = lambda;
    kernels = new LeadingKernel(start);
    Panel.foresee(WORK_PER_UNKNOWN * data.unknowns());
    hessian = new LatticeMatrix(regularizer.pattern());
    int cells = data.lattice().size();
    scale = Math.max(data.typicalValue(), Math.abs(bounds.clamp(0)));
    image = start == null ? new double[data.unknowns()] : start.image().clone();
    double[] left = data.residual(image);
    double margin = start == null ? scale : MARGIN * Math.max(scale, Vectors.maxAbs(image));
    margin = Math.min(margin, (bounds.max() - bounds.min()) / 2);
    for (int cell = 0; cell < cells; cell++) {
      image[cell] = Math.max(bounds.min() + margin, Math.min(bounds.max() - margin, image[cell]));
    }
    residual = new double[data.rank()];
    missed = data.residual(image);
    // Most of the misfit of a near image is in stiff rows, and one step removes it.
    double misfit = start == null ? Vectors.dot(missed, missed) : Vectors.dot(left, left) / 100;
    double least = (start == null ? 1e-6 : 1e-12) * data.signal();
    double gap = Math.max(lambda * regularizer.value(image) + misfit, least) / cells;
    if (!regularizer.isQuadratic()) {
      cones.add(regularizer.cones(image, lambda, gap));
    }
    // A bound that is far away starts with a multiplier near zero, and does no harm.
    if (Double.isFinite(bounds.min())) {
      cones.add(new BoundCones(image, cells, 1, bounds.min(), gap));
    }
    if (Double.isFinite(bounds.max())) {
      cones.add(new BoundCones(image, cells, -1, bounds.max(), gap));
    }
  }

  /** The first iterate that meets the tolerance, or else the one with the least objective. */
  Solution minimize(Stopping stopping) {
    assess();
    Solution best = current(0, stopping);
    ShiftedKernel atBest = null;
    double leastGap = Double.POSITIVE_INFINITY;
    int stalled = 0;
    int iterations = 0;
    while (!best.converged() && stalled < PATIENCE && iterations < stopping.maxIterations()) {
      if (!tryStep()) {
        break;
      }
      assess();
      Solution next = current(++iterations, stopping);

      double ratio =
          (next.fit().objective() - data.rest()) / (best.fit().objective() - data.rest());
      stalled = dualityGap < leastGap || ratio < 0.999 ? 0 : stalled + 1;
      leastGap = Math.min(leastGap, dualityGap);
      if (next.converged() || ratio < 1) {
        best = next;
        atBest = kernel;
      }
    }
    double degrees = atBest == null ? 0 : atBest.degreesOfFreedom();
    Fit fit = new Fit(lambda, best.fit().misfit(), best.fit().penalty(), degrees);
    return new Solution(best.image(), data.lattice().size(), fit, iterations, best.gap(), stopping);
  }

  /** Rounding can make a matrix indefinite. The gap then tells how far the run got. */
  private boolean tryStep() {
    try {
      return step();
    } catch (NumericalException e) {
      return false;
    }
  }

  private boolean step() {
    int count = Math.max(1, cones.stream().mapToInt(Cones::count).sum());
    double gap = complementarity(0);
    NewtonSystem system = linearize(gap / count);
    double negligible = 1e-4 * gap;
    // The predictor only sets the target, so it is not refined.
    follow(system.solveOnce(aim(0), infeasible));
    double ratio = gap == 0 ? 0 : complementarity(Math.min(1, reach)) / gap;
    double target = ratio * ratio * ratio * gap / count;
    cones.forEach(Cones::anticipate);
    Refined refined = system.solve(aim(target), infeasible, negligible);
    if (refined.error() > TOLERABLE * gap && kernels.widen(data.rank())) {
      return step();
    }
    Step corrector = recentred(system, refined.step(), target, negligible);
    double length = length();
    if (!(length > 0)) {
      return false;
    }
    Vectors.add(image, length, corrector.image());
    Vectors.add(residual, length, corrector.residual());
    cones.forEach(cone -> cone.advance(length));
    kernel = system.kernel();
    return true;
  }

  /**
   * Gondzio's corrections (Comput. Optim. Appl. 6, 1996), for as long as they lengthen the step.
   * Each costs a solve, so they are tried the more often the dearer the kernel is.
   */
  private Step recentred(NewtonSystem system, Step step, double target, double negligible) {
    Step best = step;
    follow(step);
    double longest = length();
    for (int left = system.kernel().size() / ROWS_A_CORRECTION;
        left > 0 && longest < LONG;
        left--) {
      double hoped = Math.min(1, longest + HOPE);
      cones.forEach(cone -> cone.recentre(hoped, target));
      Step other = system.solve(aim(target), infeasible, negligible).step();
      follow(other);
      if (!(length() > longest)) {
        cones.forEach(Cones::retract);
        aim(target);
        follow(best);
        break;
      }
      best = other;
      longest = length();
    }
    return best;
  }

  private NewtonSystem linearize(double meanGap) {
    hessian.clear();
    if (regularizer.isQuadratic()) {
      regularizer.addQuadraticForm(hessian, lambda);
    }
    cones.forEach(cone -> cone.linearize(hessian));
    // A total variation is blind to constants. This proximal term shortens steps, and leaves the
    // minimizer as it is.
    double least = Math.max(meanGap, Double.MIN_NORMAL);
    double size = Math.max(scale, Vectors.maxAbs(image));
    hessian.raiseDiagonal(1e-14, 1e-6 * least / (size * size));
    return new NewtonSystem(data, hessian, kernels);
  }

  private double[] aim(double target) {
    double[] aimed = force.clone();
    cones.forEach(cone -> cone.aim(target, aimed));
    return aimed;
  }

  private void follow(Step step) {
    reach = cones.stream().mapToDouble(cone -> cone.follow(step.image())).min().orElseThrow();
  }

  /** The fraction of the step last followed that may be taken. */
  private double length() {
    return Math.min(1, REACH * reach);
  }

  private double complementarity(double step) {
    double sum = 0;
    for (Cones cone : cones) {
      sum += cone.gap(step);
    }
    return sum;
  }

  /** The force of the multipliers less the gradient of the smooth terms. */
  private double[] imbalance() {
    double[] sum = data.applyTransposed(Vectors.scaled(-1, residual));
    if (regularizer.isQuadratic()) {
      regularizer.addQuadraticForce(sum, lambda, image);
    }
    cones.forEach(cone -> cone.addForce(sum));
    return sum;
  }

  private void assess() {
    force = imbalance();
    missed = data.residual(image);
    infeasible = missed.clone();
    Vectors.add(infeasible, -1, residual);
    dualityGap =
        complementarity(0)
            + Vectors.dot(infeasible, infeasible) / 2
            + Vectors.sumAbs(force) * Vectors.maxAbs(image);
  }

  private Solution current(int iteration, Stopping stopping) {
    double[] values = image.clone();
    for (int cell = 0; cell < data.lattice().size(); cell++) {
      values[cell] = bounds.clamp(values[cell]);
    }
    double[] left = Arrays.equals(values, image) ? missed : data.residual(values);
    double misfit = Vectors.dot(left, left);
    double penalty = regularizer.value(values);
    double gap = data.relative(2 * dualityGap, misfit + lambda * penalty);
    Fit fit = new Fit(lambda, misfit + data.rest(), penalty, 0);
    return new Solution(values, data.lattice().size(), fit, iteration, gap, stopping);
  }
}
