package calder.numerics.noise;

import calder.numerics.dense.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Seeded flaws of an instrument. Sensor s turns a reading r into
 *
 * <pre>(1 + gain · η₁) r + square · η₂ r² / R + offset · η₃ R</pre>
 *
 * where R is the largest |reading| and the η are standard normal numbers of that sensor. Readings
 * that are all real stay real.
 *
 * @param spikes how many readings are off by 1 % to 100 % of R; below 1, their share of all
 */
public record InstrumentFlaws(double gain, double offset, double square, double spikes, long seed) {
  private static final int AMPLIFIERS = 1;
  private static final int OFFSETS = 2;
  private static final int SPIKE_PLACES = 3;
  private static final int SPIKE_SIZES = 4;

  /** Spoils readings in place, given the sensor of each. */
  public void apply(int[] sensors, double[] re, double[] im) {
    boolean real = Vectors.maxAbs(im) == 0;
    double largest = 0;
    for (int row = 0; row < re.length; row++) {
      largest = Math.max(largest, Math.sqrt(re[row] * re[row] + im[row] * im[row]));
    }
    for (int row = 0; largest > 0 && gain + offset + square > 0 && row < re.length; row++) {
      Draw amplifier = Draw.of(seed, sensors[row], AMPLIFIERS);
      Draw shift = Draw.of(seed, sensors[row], OFFSETS);
      double factor = 1 + gain * amplifier.scale() * amplifier.u();
      double curvature = square * amplifier.scale() * amplifier.v() / largest;
      double constant = offset * shift.scale() * largest;
      double x = re[row];
      double y = im[row];
      re[row] = factor * x + curvature * (x * x - y * y) + constant * shift.u();
      im[row] = real ? 0 : factor * y + curvature * 2 * x * y + constant * shift.v();
    }
    for (int row : spiked(re.length)) {
      // The square of a draw is uniform on (0, 1).
      Draw draw = Draw.of(seed, row, SPIKE_SIZES);
      re[row] += Math.signum(draw.u()) * largest * StrictMath.pow(100, -draw.square());
    }
  }

  /** The rows whose draws are least, so that more spikes keep the earlier ones. */
  private int[] spiked(int rows) {
    long count = Math.round(spikes < 1 ? spikes * rows : spikes);
    double[] draws = new double[count > 0 ? rows : 0];
    Arrays.setAll(draws, row -> Draw.of(seed, row, SPIKE_PLACES).square());
    return IntStream.range(0, draws.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> draws[row]))
        .limit(count)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
