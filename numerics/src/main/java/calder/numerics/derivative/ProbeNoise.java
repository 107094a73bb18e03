package calder.numerics.derivative;

import calder.numerics.sweep.Sweep;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The noise of Calderón's measurements, for a method that fits no derivative. */
public final class ProbeNoise {
  private ProbeNoise() {}

  /** The probes with their sigma, which {@link NoiseLevels} estimates where they have none. */
  public static List<Sweep> weigh(List<Sweep> probes, int power) {
    if (probes.stream().allMatch(probe -> probe.sigma() != null)) {
      return probes;
    }
    double[] levels = new NoiseLevels(probes, Design.of(probes), power).stated();
    return IntStream.range(0, levels.length)
        .mapToObj(
            j -> {
              double[] sigma = new double[probes.get(j).eps().length];
              Arrays.fill(sigma, levels[j]);
              return probes.get(j).withSigma(sigma);
            })
        .toList();
  }
}
