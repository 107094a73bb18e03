package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Interruption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One run of the alternating direction method of multipliers, in Douglas and Rachford's form, on
 *
 * <pre>½|A q − d|² + cost(z),   subject to z = B q</pre>
 *
 * for the {@link Copies} B. A sweep takes z = shrink(v), then the q that minimizes ½|A q − d|² +
 * (ρ/2) |B q − 2z + v|², and moves v by B q − z. That q comes from the Woodbury identity, so stiff
 * data do not shorten the steps. The multipliers are ρ (v − z).
 *
 * <p>An iteration has a sweep for each cell across the lattice, and at least 40. They are
 * accelerated after every fifth. It ends with the duality gap of the image that z holds, and
 * changes ρ if the image and the multipliers have very unequal shares in it.
 */
final class Splitting {
  private static final int SWEEPS = 5;
  private static final int LEAST_SWEEPS = 40;
  private static final double RELAXATION = 1.8;

  /** The factor by which a {@link MultiplierPolish} is sure to lower their share, and the most. */
  private static final double SURE_GAIN = 5;

  private static final double MOST_GAIN = 40;

  /** It gives up after this many iterations in which the gap has not fallen. */
  private static final int PATIENCE = 60;

  private final Regularizer regularizer;
  private final Copies copies;
  private final double[] kernel;
  private final BoxLaplacian.Room room;
  private final double lambda;
  private final Anderson anderson = new Anderson();
  private final double[][] v;
  private final double[][] z;
  private final double[][] scratch;
  private DataTerm data;
  private double rho;
  private ShiftedKernel shifted;

  /** y = A q − d, for the q of the last sweep. */
  private double[] residual;

  /** How much larger the image's share of the gap is than the multipliers'. */
  private double imbalance;

  Splitting(
      DataTerm data,
      Regularizer regularizer,
      Copies copies,
      double[] kernel,
      double lambda,
      double @Nullable [] start) {
    this.data = data;
    this.regularizer = regularizer;
    this.copies = copies;
    this.kernel = kernel;
    this.lambda = lambda;
    double size = start == null ? 10 * data.typicalValue() : Vectors.maxAbs(start);
    rho = regularizer.isQuadratic() || !(size > 0) ? 3 * lambda : 10 * lambda / size;
    room = copies.laplacian().new Room();
    shifted = new ShiftedKernel(kernel, data.rank(), rho);
    v = copies.zeros();
    z = copies.zeros();
    scratch = copies.zeros();
    if (start != null) {
      copies.copy(copies.spread(start), v);
    }
    residual = new double[data.rank()];
  }

  /** About the memory of a run. */
  static long bytes(PixelGrid lattice, int channels) {
    long copies = (long) channels * (lattice.dimension() + 1) * lattice.places();
    return Double.BYTES * copies * (2 * Anderson.MEMORY + 12);
  }

  /** The first iterate that meets the tolerance, or else the one with the least gap. */
  Solution minimize(Stopping stopping) {
    Solution best = iterate(1, stopping);
    int iterations = 1;
    while (!best.converged()
        && iterations < Math.min(stopping.maxIterations(), best.iterations() + PATIENCE)) {
      balance(iterations);
      Solution next = iterate(++iterations, stopping);
      best = next.gap() < best.gap() ? next : best;
    }
    return new Solution(
        best.image(), data.lattice().size(), best.fit(), iterations, best.gap(), stopping);
  }

  /** Lets the run go on towards the minimizer for other data. */
  void changeData(DataTerm other) {
    data = other;
    anderson.forget();
  }

  double[] residual() {
    return residual;
  }

  private Solution iterate(int number, Stopping stopping) {
    double sweeps = Math.max(LEAST_SWEEPS, data.lattice().side(data.lattice().size()));
    for (int done = 0; done < sweeps; done += SWEEPS) {
      Interruption.check();
      anderson.improve(v);
      copies.shrink(v, lambda / rho, z);
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        sweep();
      }
    }
    return current(number, stopping);
  }

  private void sweep() {
    for (int row = 0; row < v.length; row++) {
      Vectors.combine(2, z[row], -1, v[row], scratch[row]);
    }
    double[][] image = copies.transposed(scratch);
    Arrays.stream(image).forEach(room::solve);
    residual = shifted.solve(data.residual(copies.gather(image)));
    double[][] force = copies.spread(data.applyTransposed(residual));
    for (int channel = 0; channel < image.length; channel++) {
      room.solve(force[channel]);
      Vectors.add(image[channel], -1 / rho, force[channel]);
    }
    copies.copy(image, scratch);
    for (int row = 0; row < v.length; row++) {
      Vectors.combine(RELAXATION, scratch[row], -RELAXATION, z[row], scratch[row]);
      Vectors.add(v[row], 1, scratch[row]);
    }
    copies.shrink(v, lambda / rho, z);
  }

  private Solution current(int iteration, Stopping stopping) {
    double[] image = copies.image(z);
    double[] missed = data.residual(image);
    double misfit = Vectors.dot(missed, missed);
    double penalty = regularizer.value(image);
    for (int row = 0; row < v.length; row++) {
      Vectors.combine(rho, v[row], -rho, z[row], scratch[row]);
    }
    Vectors.add(missed, -1, residual);
    double apart = Vectors.dot(missed, missed);
    double[] force = data.applyTransposed(residual);
    Copies.Gap parts = copies.gap(image, penalty, lambda, scratch, force);
    boolean polishable = !regularizer.isQuadratic();
    imbalance = (apart + parts.differences()) / parts.values() * (polishable ? SURE_GAIN : 1);
    double objective = misfit + lambda * penalty;
    double gap = data.relative(apart + parts.sum(), objective);
    double ofImage = data.relative(apart + parts.differences(), objective);
    double tolerance = stopping.tolerance();
    if (polishable && ofImage < tolerance && gap > tolerance && gap < MOST_GAIN * tolerance) {
      MultiplierPolish.improve(copies, image, lambda, force, parts.values(), scratch);
      parts = copies.gap(image, penalty, lambda, scratch, force);
      gap = Math.min(gap, data.relative(apart + parts.sum(), objective));
    }
    Fit fit = new Fit(lambda, misfit + data.rest(), penalty, 0);
    return new Solution(image, data.lattice().size(), fit, iteration, gap, stopping);
  }

  /** A larger ρ presses B q closer to z, and a smaller one lets the multipliers settle. */
  private void balance(int iterations) {
    double factor = imbalance > 10 ? 2 : imbalance < 0.05 ? 0.5 : 1;
    if (factor == 1 || (iterations > 8 && iterations % 4 != 0)) {
      return;
    }
    for (int row = 0; row < v.length; row++) {
      Vectors.combine(1 / factor, v[row], 1 - 1 / factor, z[row], v[row]);
    }
    rho *= factor;
    shifted = new ShiftedKernel(kernel, data.rank(), rho);
    anderson.forget();
  }
}
