package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;

/**
 * How noise varies, up to a factor: σ² = 1 + (slope · size)². A size is that of the fitted curve
 * and never of the noisy value, since a value that happens to be small would then pass for a
 * precise one.
 */
record NoiseShape(Covariate size, double slope) {
  static final NoiseShape EVEN = new NoiseShape(Covariate.PEAK, 0);

  /** What the noise grows with. */
  enum Covariate {
    /** The largest value of the sweep, as in the paper. */
    PEAK,
    /** The value itself. */
    VALUE,
    /** |ε|, as where a linear term was taken off and has left its noise behind. */
    AMPLITUDE;

    /** For each value of a sweep, given the moduli of its fitted curve. */
    double[] of(Sweep sweep, double[] curve) {
      return switch (this) {
        case PEAK -> Vectors.constant(curve.length, Vectors.maxAbs(curve));
        case VALUE -> curve;
        case AMPLITUDE -> Arrays.stream(sweep.eps()).map(Math::abs).toArray();
      };
    }

    double typical(List<Curved> sample) {
      return Quantiles.of(
          sample.stream().mapToDouble(one -> Vectors.maxAbs(of(one.sweep, one.curve))).toArray(),
          0.75);
    }
  }

  /** A sweep with the moduli of its fitted curve. */
  record Curved(Sweep sweep, double[] curve) {}

  /** The sweep with this shape as its sigma. */
  Sweep weigh(Sweep sweep, double[] curve) {
    double[] sizes = size.of(sweep, curve);
    double[] sigma = new double[sizes.length];
    Arrays.setAll(sigma, i -> Math.sqrt(1 + slope * sizes[i] * slope * sizes[i]));
    return sweep.withSigma(sigma);
  }

  List<Sweep> weigh(List<Curved> sweeps) {
    return sweeps.stream().map(one -> weigh(one.sweep, one.curve)).toList();
  }

  /** The shape whose floor is a tenth of a typical sweep's largest noise. */
  static NoiseShape steep(Covariate size, List<Curved> sample) {
    return new NoiseShape(size, 10 / size.typical(sample));
  }
}
