package calder.numerics.inversion;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.NewtonSystem.Step;
import calder.numerics.parallel.Interruption;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of the primal–dual active set method (Hintermüller, Ito and Kunisch, SIAM J. Optim. 13,
 * 2002) for a quadratic penalty with bounds. A step holds some cells at their bounds and solves for
 * the others. Then those that passed a bound are held, and those that are pulled off it are freed.
 *
 * <p>From a near image it takes a few factors, of the free cells alone. From afar it may wander, so
 * it may give no result.
 */
final class ActiveSet {
  /** It gives up after this many steps that change no fewer cells than an earlier one did. */
  private static final int PATIENCE = 6;

  /** A solid's factor costs about the square of the free cells. This many times all is too much. */
  private static final double MOST_SQUARE = 20_000;

  /** An interior point never quite reaches a bound. This share of its size counts as doing so. */
  private static final double HAIR = 1e-3;

  private final DataTerm data;
  private final Regularizer regularizer;
  private final Bounds bounds;
  private final double lambda;
  private final double[] image;
  private final LeadingKernel kernels;

  /** Whether the first step holds no cell, for want of a start. */
  private final boolean cold;

  /** y, which becomes A q − d. */
  private final double[] residual;

  private int[] free = {};

  /** That of the free cells. */
  private @Nullable NewtonSystem system;

  ActiveSet(
      DataTerm data, Regularizer regularizer, Bounds bounds, double lambda, @Nullable Start start) {
    this.data = data;
    this.regularizer = regularizer;
    this.bounds = bounds;
    this.lambda = lambda;
    kernels = new LeadingKernel(start);
    cold = start == null;
    image = start == null ? new double[data.unknowns()] : start.image().clone();
    residual = new double[data.rank()];
  }

  Optional<Solution> minimize(Stopping stopping) {
    try {
      return iterate(stopping);
    } catch (NumericalException e) {
      return Optional.empty();
    }
  }

  private Optional<Solution> iterate(Stopping stopping) {
    int cells = data.lattice().size();
    double hair = HAIR * Vectors.maxAbs(image);
    int fewest = Integer.MAX_VALUE;
    double lastGap = Double.POSITIVE_INFINITY;
    for (int steps = 0, stalled = 0;
        steps <= stopping.maxIterations() && stalled < PATIENCE;
        steps++) {
      Interruption.check();
      boolean[] passed = clamp(steps == 0 ? hair : 0);
      double[] missed = data.residual(image);
      double[] infeasible = missed.clone();
      Vectors.add(infeasible, -1, residual);
      double[] force = data.applyTransposed(Vectors.scaled(-1, residual));
      regularizer.addQuadraticForce(force, lambda, image);
      int held = cold && steps == 0 ? 0 : cells;
      int[] next =
          IntStream.range(0, image.length)
              .filter(i -> i >= held || (!passed[i] && !isPressed(image[i], force[i])))
              .toArray();

      double misfit = Vectors.dot(missed, missed);
      double penalty = regularizer.value(image);
      double gap = data.relative(gap(force, infeasible), misfit + lambda * penalty);
      int changed = changes(next);
      if (system != null && gap <= stopping.tolerance()) {
        double degrees = system.kernel().degreesOfFreedom();
        Fit fit = new Fit(lambda, misfit + data.rest(), penalty, degrees);
        return Optional.of(new Solution(image, cells, fit, steps, gap, stopping));
      }
      boolean dear =
          data.lattice().dimension() == 3 && next.length > MOST_SQUARE * image.length / next.length;
      if (next.length == 0 || dear) {
        break;
      }
      stalled = changed < fewest ? 0 : stalled + 1;
      fewest = Math.min(fewest, changed);
      if (system == null || changed > 0 || (gap > lastGap / 4 && kernels.widen(data.rank()))) {
        free = next;
        system =
            new NewtonSystem(data.within(free), regularizer.quadraticForm(free, lambda), kernels);
      }
      lastGap = gap;
      Step step = system.solveOnce(Vectors.picked(force, free), infeasible);
      for (int k = 0; k < free.length; k++) {
        image[free[k]] += step.image()[k];
      }
      Vectors.add(residual, 1, step.residual());
    }
    return Optional.empty();
  }

  /**
   * Puts the cells that are past a bound or within a margin of it on the bound, and tells which.
   */
  private boolean[] clamp(double margin) {
    boolean[] passed = new boolean[data.lattice().size()];
    for (int cell = 0; cell < passed.length; cell++) {
      boolean low = image[cell] < bounds.min() + margin;
      passed[cell] = low || image[cell] > bounds.max() - margin;
      image[cell] = low ? bounds.min() : passed[cell] ? bounds.max() : image[cell];
    }
    return passed;
  }

  private boolean isPressed(double value, double force) {
    return force <= 0 ? value == bounds.min() : value == bounds.max();
  }

  /** The duality gap. The penalty's term in |q|² limits what the force that is left can gain. */
  private double gap(double[] force, double[] infeasible) {
    double left = 0;
    for (int i = 0; i < force.length; i++) {
      left += i < data.lattice().size() && isPressed(image[i], force[i]) ? 0 : force[i] * force[i];
    }
    return Vectors.dot(infeasible, infeasible) + left / (lambda * regularizer.mass());
  }

  private int changes(int[] next) {
    long kept = Arrays.stream(next).filter(i -> Arrays.binarySearch(free, i) >= 0).count();
    return (int) (next.length + free.length - 2 * kept);
  }
}
