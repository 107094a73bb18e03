package calder.numerics.noise;

import calder.numerics.InvalidProblemException;
import calder.numerics.probe.Complex;

/**
 * The paper's noise: I + σ (η₁ + i η₂), with η standard normal and σ = level · max |I| over the
 * measurements of one probe. The η of a row depend on no other row and not on the level.
 */
public record GaussianNoise(double level, long seed) {
  /**
   * What was added to one probe.
   *
   * @param sigma the standard deviation of each part
   * @param snrDb 10 log₁₀ (Σ|I|² / Σ|noise|²), which is not finite if σ is 0
   */
  public record Added(double sigma, double snrDb) {}

  public GaussianNoise {
    if (!(level >= 0)) {
      throw new InvalidProblemException("The level of noise must be 0 or more, not " + level + ".");
    }
  }

  /**
   * Adds noise in place to the rows of one probe, from {@code first} to before {@code end}.
   *
   * @param phase a factor of size 1 on the noise, which leaves its distribution as it is
   */
  public Added add(double[] re, double[] im, int first, int end, Complex phase) {
    double peak = 0;
    double signal = 0;
    for (int row = first; row < end; row++) {
      double square = re[row] * re[row] + im[row] * im[row];
      peak = Math.max(peak, square);
      signal += square;
    }
    double sigma = level * Math.sqrt(peak);
    double drawn = 0;
    for (int row = first; row < end && sigma > 0; row++) {
      Draw draw = Draw.of(seed, row);
      double scale = sigma * draw.scale();
      Complex turned = new Complex(draw.u(), draw.v()).times(phase);
      re[row] += scale * turned.re();
      im[row] += scale * turned.im();
      drawn += scale * scale * draw.square();
    }
    return new Added(sigma, 10 * StrictMath.log10(signal / drawn));
  }
}
