package calder.numerics.inversion;

import java.util.Arrays;

/** The result of an inversion at one λ. Check {@link #converged} before using the image. */
public final class Solution {
  private final double[] image;
  private final int pixels;
  private final Fit fit;
  private final int iterations;
  private final double gap;
  private final boolean converged;

  public Solution(
      double[] image, int pixels, Fit fit, int iterations, double gap, Stopping stopping) {
    this.image = image;
    this.pixels = pixels;
    this.fit = fit;
    this.iterations = iterations;
    this.gap = gap;
    converged = gap <= stopping.tolerance();
  }

  /** The real part of q at each pixel. */
  public double[] re() {
    return Arrays.copyOf(image, pixels);
  }

  /** The imaginary part of q at each pixel; zero unless q is complex. */
  public double[] im() {
    return Arrays.copyOfRange(image, pixels, 2 * pixels);
  }

  /** The real parts and then any imaginary ones. It is not copied. */
  public double[] image() {
    return image;
  }

  public Fit fit() {
    return fit;
  }

  /** The number of iterations; zero for a direct solve. */
  public int iterations() {
    return iterations;
  }

  /** The duality gap, relative to the part of the objective that depends on q. */
  public double gap() {
    return gap;
  }

  public boolean converged() {
    return converged;
  }
}
