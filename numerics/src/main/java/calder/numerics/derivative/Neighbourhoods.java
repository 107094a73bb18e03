package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The probes in groups of nearby frequencies, summed in units of their noise. An inversion averages
 * over such groups: noise falls with their size, while a bias, being smooth in ξ, does not. So the
 * sums show a fit's error as the image will feel it.
 */
final class Neighbourhoods {
  /** About the number of Fourier components that noisy data determine. */
  private static final int GROUPS = 64;

  /** Groups are no larger, so that they stay small in ξ when there are many frequencies. */
  private static final int LARGEST = 64;

  /**
   * The probes of one group that share a design.
   *
   * @param re the sum of their weighted samples, each probe scaled to the same precision
   * @param variance that of each entry of {@code re} and {@code im}
   */
  record Pool(int group, double[] re, double[] im, double variance) {}

  final Map<Design, List<Pool>> pools = new LinkedHashMap<>();

  private final List<Sweep> probes;
  private final List<Design> designs;
  private final double[] noise;
  private final int order;
  private int groupCount;

  /** Groups the probes. The noise must be positive. */
  Neighbourhoods(List<Sweep> probes, List<Design> designs, double[] noise, int order) {
    this.probes = probes;
    this.designs = designs;
    this.noise = noise;
    this.order = order;
    Integer[] all = new Integer[probes.size()];
    Arrays.setAll(all, j -> j);
    split(Arrays.asList(all), Math.min(LARGEST, (all.length + GROUPS - 1) / GROUPS));
  }

  int groupCount() {
    return groupCount;
  }

  double probesPerGroup() {
    return (double) probes.size() / groupCount;
  }

  /** Halves the members across their longest extent, as a k-d tree does. */
  private void split(List<Integer> members, int size) {
    if (members.size() <= size) {
      add(members);
      return;
    }
    int axis = longestAxis(members);
    members.sort(Comparator.comparingDouble(j -> probes.get(j).probe().xi().component(axis)));
    int half = (members.size() + size - 1) / size / 2 * size;
    split(members.subList(0, half), size);
    split(members.subList(half, members.size()), size);
  }

  private int longestAxis(List<Integer> members) {
    Sweep middle = probes.get(members.get(members.size() / 2));
    double[] extents = new double[3];
    int longest = 0;
    for (int axis = 0; axis < extents.length; axis++) {
      for (int j : members) {
        extents[axis] +=
            Math.abs(
                probes.get(j).probe().xi().component(axis) - middle.probe().xi().component(axis));
      }
      longest = extents[axis] > extents[longest] ? axis : longest;
    }
    return longest;
  }

  private void add(List<Integer> members) {
    Map<Design, List<Integer>> byDesign = new LinkedHashMap<>();
    for (int j : members) {
      byDesign.computeIfAbsent(designs.get(j), design -> new ArrayList<>()).add(j);
    }
    byDesign.forEach(
        (design, alike) -> {
          double unit = precision(design) / Math.sqrt(members.size());
          double[] re = new double[design.eps.length];
          double[] im = new double[design.eps.length];
          for (int j : alike) {
            Vectors.add(re, unit / noise[j], probes.get(j).re());
            Vectors.add(im, unit / noise[j], probes.get(j).im());
          }
          Pool pool =
              new Pool(
                  groupCount,
                  Vectors.times(design.weight, re),
                  Vectors.times(design.weight, im),
                  alike.size() * unit * unit);
          pools.computeIfAbsent(design, key -> new ArrayList<>()).add(pool);
        });
    groupCount++;
  }

  /** The inverse of the noise that a fit of εᵖ alone passes on to the derivative. */
  private double precision(Design design) {
    return 1 / Math.abs(new PowerBasis(design, new int[] {order}).derivative(0, order));
  }
}
