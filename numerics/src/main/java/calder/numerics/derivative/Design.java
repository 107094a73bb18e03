package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * Where a probe was sampled, and the weight of each sample: the inverse of its sigma, up to a
 * factor, or 0 if a fit leaves it out. Probes of equal design share all the algebra of a fit.
 */
final class Design {
  /** Values of |ε| this close, relatively, are a tie: a computed grid is not exactly symmetric. */
  private static final double TIE = 1e-9;

  final double[] eps;
  final double[] weight;

  /** The first probe that has this design, for messages. */
  private final int probe;

  private final SweepKey key;

  private Design(double[] eps, double[] weight, int probe, SweepKey key) {
    this.key = key;
    this.eps = eps;
    this.weight = weight;
    this.probe = probe;
  }

  /** The design of each probe. Equal designs are one object. */
  static List<Design> of(List<Sweep> probes) {
    if (probes.isEmpty()) {
      throw new InvalidProblemException("There are no probes to differentiate.");
    }
    Map<Design, Design> known = new HashMap<>();
    List<Design> designs = new ArrayList<>();
    for (Sweep samples : probes) {
      double[] sigma = samples.sigma();
      double unit = samples.leastSigma();
      double[] weight = new double[samples.eps().length];
      for (int i = 0; i < weight.length; i++) {
        weight[i] = sigma != null && sigma[i] > 0 ? unit / sigma[i] : 1;
      }
      Design design = new Design(samples.eps(), weight, designs.size(), samples.key());
      Design earlier = known.putIfAbsent(design, design);
      designs.add(earlier == null ? design : earlier);
    }
    return designs;
  }

  /** The value of a function for each probe, computed once for each design. */
  static <T> List<T> map(List<Design> designs, Function<Design, T> function) {
    Map<Integer, T> known = new HashMap<>();
    List<T> values = new ArrayList<>();
    for (Design design : designs) {
      T value = known.get(design.probe);
      if (value == null) {
        value = function.apply(design);
        known.put(design.probe, value);
      }
      values.add(value);
    }
    return values;
  }

  /** The probes of each design, so that what a design needs can be dropped after its turn. */
  static List<List<Integer>> alike(List<Design> designs) {
    Map<Integer, List<Integer>> probes = new LinkedHashMap<>();
    for (int j = 0; j < designs.size(); j++) {
      probes.computeIfAbsent(designs.get(j).probe, first -> new ArrayList<>()).add(j);
    }
    return List.copyOf(probes.values());
  }

  /** The number of samples in use. */
  int size() {
    int size = 0;
    for (double w : weight) {
      size += w > 0 ? 1 : 0;
    }
    return size;
  }

  /** The distinct values of ε in use, ascending. */
  double[] values() {
    double[] values = new double[eps.length];
    int count = 0;
    for (int i = 0; i < eps.length; i++) {
      if (weight[i] > 0 && (count == 0 || eps[i] != values[count - 1])) {
        values[count++] = eps[i];
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** The value in use that is nearest {@code target}. A tie goes away from 0, else upwards. */
  double valueNear(double target) {
    double best = Double.POSITIVE_INFINITY;
    for (double value : values()) {
      double distance = Math.abs(value - target);
      if (distance <= Math.abs(best - target) * (target < 0 ? 1 - TIE : 1 + TIE)) {
        best = value;
      }
    }
    return best;
  }

  boolean isTwoSided() {
    double[] values = values();
    return values[0] < 0 && values[values.length - 1] > 0;
  }

  /** The largest |ε| in use, or 1 if that is 0. */
  double scale() {
    double scale = 0;
    for (int i = 0; i < eps.length; i++) {
      scale = Math.max(scale, weight[i] > 0 ? Math.abs(eps[i]) : 0);
    }
    return scale > 0 ? scale : 1;
  }

  /** This design without the samples whose ε fails the test. */
  Design where(DoublePredicate kept) {
    double[] narrowed = new double[eps.length];
    for (int i = 0; i < eps.length; i++) {
      narrowed[i] = kept.test(eps[i]) ? weight[i] : 0;
    }
    return new Design(eps, narrowed, probe, key);
  }

  Design within(double min, double max) {
    return where(e -> e >= min - TIE * Math.abs(min) && e <= max + TIE * Math.abs(max));
  }

  /** The samples at the distinct values of ε nearest 0. A tie goes to the positive side. */
  Design nearest(int count) {
    double[] values = values();
    int low = 0;
    int high = values.length - 1;
    while (high - low >= count) {
      if (-values[low] >= values[high] * (1 - TIE)) {
        low++;
      } else {
        high--;
      }
    }
    double min = values[low];
    double max = values[high];
    return where(e -> e >= min && e <= max);
  }

  /** Refuses a design with too few values of ε for what {@code fit} names. */
  void require(int count, String fit) {
    int found = values().length;
    if (found < count) {
      throw refusal(
          "has too few values of ε: %s, where %s needs %s distinct ones."
              .formatted(found, fit, count));
    }
  }

  SweepException refusal(String predicate) {
    return new SweepException(key, predicate);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Design design
        && Arrays.equals(eps, design.eps)
        && Arrays.equals(weight, design.weight);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(eps) + Arrays.hashCode(weight);
  }
}
