package calder.numerics.probe;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A sum of plane waves, which solves the linear equation everywhere: a probe's f or v₀. */
public final class Superposition {
  private final Probing probing;
  private final List<Wave> waves;
  private final List<Complex> amplitudes;

  /** If there is one, the function is the real part of the sum times this. */
  private final @Nullable Complex turn;

  Superposition(
      Probing probing, List<Wave> waves, List<Complex> amplitudes, @Nullable Complex turn) {
    this.probing = probing;
    this.waves = waves;
    this.amplitudes = amplitudes;
    this.turn = turn;
  }

  /** The value at a point. On a plane, z is 0. */
  public Complex at(double x, double y, double z) {
    return sum(amplitudes::get, x, y, z);
  }

  /** The derivative along an axis. */
  public Complex slope(int axis, double x, double y, double z) {
    return sum(w -> amplitudes.get(w).times(waves.get(w).rate(axis)), x, y, z);
  }

  private Complex sum(IntFunction<Complex> factor, double x, double y, double z) {
    double dx = x - probing.centerX();
    double dy = y - probing.centerY();
    double dz = z - probing.centerZ();
    Complex sum = Complex.ZERO;
    double phase = Double.NaN;
    double cos = 0;
    double sin = 0;
    for (int w = 0; w < waves.size(); w++) {
      // Calderón's two waves have one phase, and its sine is the dearest part.
      double own = waves.get(w).phase(dx, dy, dz);
      if (own != phase) {
        phase = own;
        cos = StrictMath.cos(phase);
        sin = StrictMath.sin(phase);
      }
      sum =
          sum.plus(
              new Complex(cos, sin).times(waves.get(w).size(dx, dy, dz)).times(factor.apply(w)));
    }
    return turn == null ? sum : new Complex(sum.times(turn).re(), 0);
  }
}
