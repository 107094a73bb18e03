package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.probe.Frequency;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The measurements I(ε) of one probe. The arrays are not copied.
 *
 * @param xiX the probe's frequency, x component
 * @param xiY the probe's frequency, y component
 * @param eps the amplitudes in ascending order; a value may repeat
 * @param sigma the standard deviation of each part of each measurement, or null if it is unknown
 * @param xiZ the probe's frequency, z component; 0 on a plane
 */
public record Samples(
    double xiX,
    double xiY,
    double[] eps,
    double[] re,
    double[] im,
    double @Nullable [] sigma,
    double xiZ) {
  public Samples {
    int n = eps.length;
    if (n == 0 || re.length != n || im.length != n || (sigma != null && sigma.length != n)) {
      throw new InvalidProblemException("A probe needs samples, in arrays of one length.");
    }
    for (int i = 1; i < n; i++) {
      if (!(eps[i - 1] <= eps[i])) {
        throw new InvalidProblemException("The values of ε must be in ascending order.");
      }
    }
    if (sigma != null && !Arrays.stream(sigma).allMatch(value -> value >= 0)) {
      throw new InvalidProblemException("A standard deviation sigma cannot be negative or NaN.");
    }
  }

  /** Measurements on a plane. */
  public Samples(
      double xiX, double xiY, double[] eps, double[] re, double[] im, double @Nullable [] sigma) {
    this(xiX, xiY, eps, re, im, sigma, 0);
  }

  /** Measurements on a plane whose noise is unknown. */
  public Samples(double xiX, double xiY, double[] eps, double[] re, double[] im) {
    this(xiX, xiY, eps, re, im, null);
  }

  /** Measurements in a solid whose noise is unknown. */
  public Samples(double xiX, double xiY, double xiZ, double[] eps, double[] re, double[] im) {
    this(xiX, xiY, eps, re, im, null, xiZ);
  }

  /** The same measurements with this standard deviation for each. */
  public Samples withSigma(double[] deviations) {
    return new Samples(xiX, xiY, eps, re, im, deviations, xiZ);
  }

  double xi(int axis) {
    return axis == 0 ? xiX : axis == 1 ? xiY : xiZ;
  }

  public Frequency frequency() {
    return new Frequency(xiX, xiY, xiZ);
  }

  /** The largest |I|. */
  public double peak() {
    double peak = 0;
    for (int i = 0; i < re.length; i++) {
      peak = Math.max(peak, re[i] * re[i] + im[i] * im[i]);
    }
    return Math.sqrt(peak);
  }

  /** Whether every imaginary part is exactly 0, and so was not measured. */
  boolean isReal() {
    return Arrays.stream(im).allMatch(value -> value == 0);
  }

  /** The least positive sigma, which is that of a sample of weight 1; 0 if there is none. */
  double unitSigma() {
    double least = 0;
    for (int i = 0; sigma != null && i < sigma.length; i++) {
      if (sigma[i] > 0 && (least == 0 || sigma[i] < least)) {
        least = sigma[i];
      }
    }
    return least;
  }
}
