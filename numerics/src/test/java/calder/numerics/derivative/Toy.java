package calder.numerics.derivative;

import calder.numerics.probe.Frequency;
import calder.numerics.screening.Screened;
import calder.numerics.screening.Screening;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The problem without space: u + a uᵖ = ε and I = c (uᵖ + slope · ε). It has the series of the real
 * one, the derivative p! c, and for p = 2 a fold at ε = −1/(4a).
 *
 * @param eps the values of ε of each probe
 */
record Toy(int probes, int power, double a, double slope, IntFunction<double[]> eps) {
  static final SweepKey KEY = new SweepKey.Probe(0, Frequency.ZERO);

  static Toy of(int probes, int power, double a) {
    return new Toy(probes, power, a, 0, probe -> grid(-2, 2, 64));
  }

  static double[] grid(double min, double max, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> min + (max - min) * i / (count - 1))
        .toArray();
  }

  Toy withSlope(double value) {
    return new Toy(probes, power, a, value, eps);
  }

  Toy at(IntFunction<double[]> values) {
    return new Toy(probes, power, a, slope, values);
  }

  /** The samples with noise of this level relative to each probe's largest value. */
  Screened measure(double level, long seed, boolean withSigma) {
    return screened(sweeps(level, seed, withSigma), power);
  }

  static Screened screened(List<Sweep> sweeps, int power) {
    return new Screening(power, false, false, true).apply(sweeps);
  }

  List<Sweep> sweeps(double level, long seed, boolean withSigma) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    List<Sweep> all = new ArrayList<>();
    for (int j = 0; j < probes; j++) {
      double[] amplitudes = eps.apply(j);
      double[] shape = Arrays.stream(amplitudes).map(this::shape).toArray();
      double peak = Arrays.stream(shape).map(Math::abs).max().orElseThrow();
      double sigma = level * peak * Math.hypot(re(j), im(j));
      double[] re = new double[shape.length];
      double[] im = new double[shape.length];
      for (int i = 0; i < shape.length; i++) {
        re[i] = re(j) * shape[i] + sigma * random.nextGaussian();
        im[i] = im(j) * shape[i] + sigma * random.nextGaussian();
      }
      Sweep samples =
          new Sweep(new SweepKey.Probe(j, new Frequency(radius(j), 0)), amplitudes, re, im, null);
      all.add(withSigma ? samples.withSigma(Arrays.stream(re).map(x -> sigma).toArray()) : samples);
    }
    return all;
  }

  /** The root mean square of the error over that of the true derivatives. */
  double error(Derivatives found) {
    double factorial = IntStream.rangeClosed(1, power).reduce(1, Math::multiplyExact);
    double error = 0;
    double size = 0;
    for (int j = 0; j < probes; j++) {
      error += Math.pow(found.re()[j] / factorial - re(j), 2);
      error += Math.pow(found.im()[j] / factorial - im(j), 2);
      size += re(j) * re(j) + im(j) * im(j);
    }
    return Math.sqrt(error / size);
  }

  private double radius(int probe) {
    return 3.0 * probe / probes;
  }

  private double re(int probe) {
    return Math.exp(-radius(probe)) * Math.cos(radius(probe));
  }

  private double im(int probe) {
    return Math.exp(-radius(probe)) * Math.sin(radius(probe));
  }

  private double shape(double amplitude) {
    double u = amplitude;
    for (int step = 0; step < 12; step++) {
      double lower = PowerBasis.power(u, power - 1);
      u -= (u + a * lower * u - amplitude) / (1 + a * power * lower);
    }
    return PowerBasis.power(u, power) + slope * amplitude;
  }
}
