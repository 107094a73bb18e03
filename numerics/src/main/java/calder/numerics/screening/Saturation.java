package calder.numerics.screening;

import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The readings that may be clipped: those at a sensor's least or greatest value, if another reading
 * has exactly that size, or many have nearly that. Symmetry and coarse digits give such ties too,
 * so they only tell {@link Outliers} whom to suspect first. But a size that one sweep keeps while
 * |ε| grows is a plateau, which no series has. A sensor that reads one value throughout is not
 * clipped but dead, and that value is its offset.
 */
final class Saturation {
  /** Noise that is added after the clipping spreads the values by less than this share. */
  private static final double NEARLY = 1e-3;

  private static final int MANY = 8;

  /** The readings of a dead sensor differ by less than this share of its offset. */
  private static final double STEADY = 0.01;

  /** For each sweep that has such readings, their ε. */
  private final Map<SweepKey, Set<Double>> suspects = new HashMap<>();

  private final Set<Double> plateaus = new HashSet<>();

  Saturation(List<Sweep> sweeps) {
    Map<Integer, double[]> ends = ends(sweeps);
    List<Extreme> extremes = new ArrayList<>();
    Set<Integer> live = live(sweeps);
    for (Sweep sweep : sweeps.stream().filter(one -> live.contains(one.key().sensor())).toList()) {
      double[] range = Objects.requireNonNull(ends.get(sweep.key().sensor()));
      for (double[] part : sweep.parts()) {
        for (int i = 0; i < part.length; i++) {
          if (part[i] < (1 - NEARLY) * range[0] || part[i] > (1 - NEARLY) * range[1]) {
            extremes.add(new Extreme(sweep.key(), sweep.eps()[i], Math.abs(part[i])));
          }
        }
      }
    }
    extremes.sort(Comparator.comparingDouble(Extreme::size));
    for (int k = 0; k + 1 < extremes.size(); k++) {
      double size = extremes.get(k).size;
      boolean crowded =
          k + MANY <= extremes.size() && (1 - NEARLY) * extremes.get(k + MANY - 1).size <= size;
      Extreme next = extremes.get(k + 1);
      if (next.size == size
          && next.key.equals(extremes.get(k).key)
          && Math.abs(next.eps) != Math.abs(extremes.get(k).eps)) {
        plateaus.add(size);
      }
      int tied = crowded ? MANY : next.size == size ? 2 : 0;
      for (Extreme one : extremes.subList(k, k + tied)) {
        suspects.computeIfAbsent(one.key, unused -> new HashSet<>()).add(one.eps);
      }
    }
  }

  /** A reading at an end of its sensor's range. */
  private record Extreme(SweepKey key, double eps, double size) {}

  /** The sensors whose readings vary. */
  private static Set<Integer> live(List<Sweep> sweeps) {
    Map<Integer, Sweep> firsts = new HashMap<>();
    Set<Integer> live = new HashSet<>();
    for (Sweep sweep : sweeps) {
      int sensor = sweep.key().sensor();
      for (int i = 0; i < sweep.size() && !live.contains(sensor); i++) {
        Sweep first = firsts.computeIfAbsent(sensor, unused -> sweep);
        double change =
            Math.abs(sweep.re()[i] - first.re()[0]) + Math.abs(sweep.im()[i] - first.im()[0]);
        if (change > STEADY * first.peak()) {
          live.add(sensor);
        }
      }
    }
    return live;
  }

  /** For each sensor, its least and its greatest value, with 0 between them. */
  private static Map<Integer, double[]> ends(List<Sweep> sweeps) {
    Map<Integer, double[]> ends = new HashMap<>();
    for (Sweep sweep : sweeps) {
      double[] range = ends.computeIfAbsent(sweep.key().sensor(), unused -> new double[2]);
      for (double[] part : sweep.parts()) {
        for (double value : part) {
          range[0] = value < range[0] ? value : range[0];
          range[1] = value > range[1] ? value : range[1];
        }
      }
    }
    return ends;
  }

  boolean isSuspect(SweepKey key, double eps) {
    return suspects.getOrDefault(key, Set.of()).contains(eps);
  }

  /** Whether a reading is on a plateau higher than this. Coarse digits give lower ones. */
  boolean isOnPlateau(Sweep sweep, int i, double least) {
    return isSuspect(sweep.key(), sweep.eps()[i])
        && sweep.parts().stream()
            .map(part -> Math.abs(part[i]))
            .anyMatch(size -> size > least && plateaus.contains(size));
  }

  /** The sweeps without such a reading, unless they are too few to speak for all. */
  List<Sweep> spared(List<Sweep> sweeps) {
    if (suspects.isEmpty() || suspects.size() > 0.9 * sweeps.size()) {
      return sweeps;
    }
    return sweeps.stream().filter(sweep -> !suspects.containsKey(sweep.key())).toList();
  }
}
