package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.derivative.PooledTerms.Pair;
import calder.numerics.derivative.PooledTerms.Plateau;
import calder.numerics.derivative.PooledTerms.Squares;
import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The noise of an instrument, σ² = floor² + (relative · |reading|)², as the residuals of all its
 * pairs of drive and sensor show it. The two parts are balanced by restricted maximum likelihood.
 *
 * @param certain false if the series had not yet sunk into the noise, which is then overstated
 */
public record ReadingNoise(double floor, double relative, boolean certain) {
  /** The balance is found on no more pairs than this. */
  private static final int MOST_PAIRS = 1024;

  /** The gain in twice the log-likelihood that chance does not give to a relative part. */
  private static final double CONVINCING = 12;

  /** The ratios of the two parts at the largest reading are tried in steps of ⅛ decade. */
  private static final int STEPS = 40;

  /**
   * Estimates the noise. Any sigma of the readings is ignored.
   *
   * @param offset whether each pair may have a constant
   */
  public static ReadingNoise of(List<Sweep> given, int power, boolean offset) {
    List<Sweep> readings = given.stream().map(ReadingNoise::measured).toList();
    double peak = readings.stream().mapToDouble(Sweep::peak).max().orElse(0);
    int stride = readings.size() / MOST_PAIRS | 1;
    List<Sweep> some =
        IntStream.iterate(0, j -> j < readings.size(), j -> j + stride)
            .mapToObj(readings::get)
            .toList();
    ReadingNoise shape = new ReadingNoise(1, 0, true);
    PooledTerms even = new PooledTerms(shape.weigh(some), power, offset);
    int terms = even.plateau(false).terms();
    double least = deviance(even, terms) - CONVINCING;
    for (int step = 0; step < STEPS && peak > 0; step++) {
      ReadingNoise rival = new ReadingNoise(1, StrictMath.pow(10, step / 8.0) / peak, true);
      double deviance = deviance(new PooledTerms(rival.weigh(some), power, offset), terms);
      if (deviance < least) {
        least = deviance;
        shape = rival;
      }
    }
    Plateau plateau = new PooledTerms(shape.weigh(readings), power, offset).plateau(false);
    if (plateau.level().count() == 0) {
      throw new InvalidProblemException(
          "The readings have too few values of ε to show their noise. Give a column sigma.");
    }
    double scale = Math.sqrt(plateau.level().mean());
    return new ReadingNoise(scale, scale * shape.relative, plateau.seen());
  }

  /**
   * Without a reading of exactly 0 at ε = 0, which was assumed and would pass for one without
   * noise.
   */
  private static Sweep measured(Sweep pair) {
    return pair.peak() == 0
        ? pair
        : pair.where(i -> pair.eps()[i] != 0 || pair.re()[i] != 0 || pair.im()[i] != 0);
  }

  /** The same readings with this noise as their sigma. */
  public List<Sweep> weigh(List<Sweep> readings) {
    return readings.stream().map(this::weigh).toList();
  }

  private Sweep weigh(Sweep pair) {
    double[] sigma = new double[pair.eps().length];
    Arrays.setAll(
        sigma,
        i -> {
          double square = pair.re()[i] * pair.re()[i] + pair.im()[i] * pair.im()[i];
          return Math.sqrt(floor * floor + relative * relative * square);
        });
    return pair.withSigma(sigma);
  }

  /** −2 log of the restricted likelihood, up to a constant, at the best common scale of sigma. */
  private static double deviance(PooledTerms pooled, int terms) {
    double sum = 0;
    for (Pair pair : pooled.pairs) {
      int used = Math.min(pooled.leading + terms, pair.basis().size());
      double logs = (pair.basis().design.size() - used) * StrictMath.log(pair.unit());
      for (double weight : pair.basis().design.weight) {
        logs -= StrictMath.log(weight);
      }
      for (int k = 0; k < used; k++) {
        logs -= StrictMath.log(pair.basis().functions.coefficients(k)[k]);
      }
      sum += 2 * pair.parts() * logs;
    }
    Squares left = pooled.left(terms);
    return sum + left.count() * StrictMath.log(left.mean());
  }
}
