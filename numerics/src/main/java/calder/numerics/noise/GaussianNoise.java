package calder.numerics.noise;

import calder.numerics.InvalidProblemException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source32.Philox4x32;

/**
 * The paper's noise: I + σ (η₁ + i η₂), with η standard normal and σ = level · max |I| over the
 * measurements of one probe. The η of a row come from the counter-based generator Philox, keyed by
 * the seed and the row, so they depend on no other row and not on the level.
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

  /** Adds noise in place to the rows of one probe, from {@code first} to before {@code end}. */
  public Added add(double[] re, double[] im, int first, int end) {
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
      UniformRandomProvider random =
          new Philox4x32(new int[] {(int) seed, (int) (seed >> 32), 0, row});
      // Marsaglia's polar method. The library's samplers call Math.log, which differs between JVMs.
      double u;
      double v;
      double square;
      do {
        u = 2 * random.nextDouble() - 1;
        v = 2 * random.nextDouble() - 1;
        square = u * u + v * v;
      } while (square >= 1 || square == 0);
      double scale = sigma * Math.sqrt(-2 * StrictMath.log(square) / square);
      re[row] += scale * u;
      im[row] += scale * v;
      drawn += scale * scale * square;
    }
    return new Added(sigma, 10 * StrictMath.log10(signal / drawn));
  }
}
