package calder.numerics.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where a sweep was sampled, and the weight of each sample: the inverse of its sigma, up to a
 * factor, or 0 if a fit leaves it out. Sweeps of equal design share all the algebra of a fit.
 */
public final class Design {
  /** Values of |ε| this close, relatively, are a tie: a computed grid is not exactly symmetric. */
  private static final double TIE = 1e-9;

  public final double[] eps;
  public final double[] weight;

  /** The first sweep that has this design, and its key for messages. */
  private final int first;

  private final SweepKey key;

  private Design(double[] eps, double[] weight, int first, SweepKey key) {
    this.key = key;
    this.eps = eps;
    this.weight = weight;
    this.first = first;
  }

  /** The design of each sweep. Equal designs are one object. */
  public static List<Design> of(List<Sweep> sweeps) {
    return of(sweeps, true);
  }

  /** The same without the values that were {@link Sweep#isAssumed assumed}, which show no noise. */
  public static List<Design> ofMeasured(List<Sweep> sweeps) {
    return of(sweeps, false);
  }

  private static List<Design> of(List<Sweep> sweeps, boolean assumed) {
    Map<Design, Design> known = new HashMap<>();
    List<Design> designs = new ArrayList<>();
    for (Sweep sweep : sweeps) {
      Design design = new Design(sweep.eps(), weights(sweep, assumed), designs.size(), sweep.key());
      // Most sweeps are like the one before, which is quicker to see than a hash is to take.
      Design last = designs.isEmpty() ? null : designs.get(designs.size() - 1);
      Design earlier = design.equals(last) ? last : known.putIfAbsent(design, design);
      designs.add(earlier == null ? design : earlier);
    }
    return designs;
  }

  private static double[] weights(Sweep sweep, boolean assumed) {
    double[] weight = sweep.weights();
    double[] eps = sweep.eps();
    for (int i = 0; !assumed && i < weight.length && eps[i] <= 0; i++) {
      if (eps[i] == 0 && sweep.isAssumed(i)) {
        weight[i] = 0;
      }
    }
    return weight;
  }

  /** The value of a function for each sweep, computed once for each design. */
  public static <T> List<T> map(List<Design> designs, Function<Design, T> function) {
    Map<Integer, T> known = new HashMap<>();
    List<T> values = new ArrayList<>();
    for (Design design : designs) {
      T value = known.get(design.first);
      if (value == null) {
        value = function.apply(design);
        known.put(design.first, value);
      }
      values.add(value);
    }
    return values;
  }

  /** The sweeps of each design, so that what a design needs can be dropped after its turn. */
  public static List<List<Integer>> alike(List<Design> designs) {
    Map<Integer, List<Integer>> sweeps = new LinkedHashMap<>();
    for (int j = 0; j < designs.size(); j++) {
      sweeps.computeIfAbsent(designs.get(j).first, unused -> new ArrayList<>()).add(j);
    }
    return List.copyOf(sweeps.values());
  }

  /** The number of samples in use. */
  public int size() {
    int size = 0;
    for (double w : weight) {
      size += w > 0 ? 1 : 0;
    }
    return size;
  }

  /** The distinct values of ε in use, ascending. */
  public double[] values() {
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
  public double valueNear(double target) {
    double best = Double.POSITIVE_INFINITY;
    for (double value : values()) {
      double distance = Math.abs(value - target);
      if (distance <= Math.abs(best - target) * (target < 0 ? 1 - TIE : 1 + TIE)) {
        best = value;
      }
    }
    return best;
  }

  public boolean isTwoSided() {
    double[] values = values();
    return values[0] < 0 && values[values.length - 1] > 0;
  }

  /** The largest |ε| in use, or 1 if that is 0. */
  public double scale() {
    double scale = 0;
    for (int i = 0; i < eps.length; i++) {
      scale = Math.max(scale, weight[i] > 0 ? Math.abs(eps[i]) : 0);
    }
    return scale > 0 ? scale : 1;
  }

  /** This design without the samples whose ε fails the test. */
  public Design where(DoublePredicate kept) {
    double[] narrowed = new double[eps.length];
    for (int i = 0; i < eps.length; i++) {
      narrowed[i] = kept.test(eps[i]) ? weight[i] : 0;
    }
    return new Design(eps, narrowed, first, key);
  }

  /** This design without the samples at these indices. */
  public Design without(BitSet left) {
    double[] narrowed = weight.clone();
    left.stream().forEach(i -> narrowed[i] = 0);
    return new Design(eps, narrowed, first, key);
  }

  public Design within(double min, double max) {
    return where(e -> e >= min - TIE * Math.abs(min) && e <= max + TIE * Math.abs(max));
  }

  /** The samples at the distinct values of ε nearest 0. A tie goes to the positive side. */
  public Design nearest(int count) {
    double[] values = values();
    if (values.length <= count) {
      return this;
    }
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
  public void require(int count, String fit) {
    int found = values().length;
    if (found < count) {
      throw refusal(
          "has too few values of ε: %s, where %s needs %s distinct ones."
              .formatted(found, fit, count));
    }
  }

  public SweepException refusal(String predicate) {
    return new SweepException(key, predicate);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Design design
        && Arrays.equals(eps, design.eps)
        && Arrays.equals(weight, design.weight);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(eps) + Arrays.hashCode(weight);
  }
}
