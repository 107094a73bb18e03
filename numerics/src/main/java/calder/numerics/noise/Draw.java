package calder.numerics.noise;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source32.Philox4x32;

/**
 * Two independent standard normal numbers, scale · u and scale · v. They come from the
 * counter-based generator Philox, keyed by a seed and a row, so they depend on no other row.
 */
record Draw(double u, double v) {
  /** The draw for the noise of a row. */
  static Draw of(long seed, int row) {
    return of(seed, row, 0);
  }

  /**
   * One of several independent draws for a row, by Marsaglia's polar method. The library's samplers
   * call Math.log, which differs between JVMs.
   */
  static Draw of(long seed, int row, int stream) {
    UniformRandomProvider random =
        new Philox4x32(new int[] {(int) seed, (int) (seed >> 32), 0, row, stream, 0});
    while (true) {
      Draw draw = new Draw(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1);
      if (draw.square() < 1 && draw.square() > 0) {
        return draw;
      }
    }
  }

  double square() {
    return u * u + v * v;
  }

  double scale() {
    return Math.sqrt(-2 * StrictMath.log(square()) / square());
  }
}
