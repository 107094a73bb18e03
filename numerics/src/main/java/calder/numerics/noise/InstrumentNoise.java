package calder.numerics.noise;

import java.util.Arrays;

/**
 * Gaussian noise on readings, with σ² = (relative · |reading|)² + (floor · max |reading|)² in each
 * part. Readings that are all real stay real.
 */
public record InstrumentNoise(double relative, double floor, long seed) {
  /** Adds noise in place, and gives the σ of each reading. */
  public double[] add(double[] re, double[] im) {
    boolean real = Arrays.stream(im).allMatch(value -> value == 0);
    double[] sigma = new double[re.length];
    Arrays.setAll(sigma, row -> re[row] * re[row] + im[row] * im[row]);
    double peak = Arrays.stream(sigma).max().orElse(0);
    for (int row = 0; row < re.length; row++) {
      sigma[row] = Math.sqrt(relative * relative * sigma[row] + floor * floor * peak);
      Draw draw = Draw.of(seed, row);
      double scale = sigma[row] * draw.scale();
      re[row] += scale * draw.u();
      im[row] += real ? 0 : scale * draw.v();
    }
    return sigma;
  }
}
