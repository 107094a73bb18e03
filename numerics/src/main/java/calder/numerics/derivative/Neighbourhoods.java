package calder.numerics.derivative;

import calder.numerics.dense.Vectors;
import calder.numerics.probe.Complex;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sweeps in groups, summed in units of their noise. A group of probes has nearby frequencies.
 * An inversion averages over such groups: noise falls with their size, while a bias, being smooth
 * in ξ, does not. So the sums show a fit's error as the image will feel it. The pairs of a survey
 * have no neighbours, and each is a group by itself.
 *
 * <p>Probes are summed without the phase that the place of the domain gives them, which far from
 * the origin would make neighbours cancel.
 */
final class Neighbourhoods {
  /** About the number of Fourier components that noisy data determine. */
  private static final int GROUPS = 64;

  /** Groups are no larger, so that they stay small in ξ when there are many frequencies. */
  private static final int LARGEST = 64;

  /**
   * No probe counts as so many times louder, against its noise, than this share of them all are.
   */
  private static final double LOUDER = 3;

  private static final double USUAL = 0.9;

  /**
   * The sweeps of one group that share a design.
   *
   * @param member the index of one of them
   * @param re the sum of their weighted samples, each sweep scaled to the same precision
   * @param variance that of each entry of {@code re} and {@code im}
   */
  record Pool(int group, int member, double[] re, double[] im, double variance) {}

  final Map<Design, List<Pool>> pools = new LinkedHashMap<>();
  final List<Sweep> sweeps;
  final List<Design> designs;
  final int power;

  /** The number of real parts of a value. */
  final int parts;

  private final double[] noise;
  private final List<Sweep> centred;
  private final List<Double> precisions;
  private final int[] groupOf;
  private final double[] gain;
  private int groupCount;

  /** Groups the sweeps, of which a fit uses what their designs do. */
  Neighbourhoods(Screened data, List<Design> designs) {
    this.designs = designs;
    sweeps = data.sweeps();
    power = data.power();
    centred = sweeps.stream().map(one -> centred(one, data)).toList();
    parts = centred.stream().allMatch(Sweep::isReal) ? 1 : 2;
    noise = data.feltNoise();
    precisions = Design.map(designs, this::precision);
    groupOf = new int[sweeps.size()];
    gain = new double[sweeps.size()];
    Integer[] all = new Integer[sweeps.size()];
    Arrays.setAll(all, j -> j);
    if (sweeps.get(0).key() instanceof SweepKey.Probe) {
      muteLoudest();
      split(Arrays.asList(all), Math.min(LARGEST, (all.length + GROUPS - 1) / GROUPS));
    } else {
      Arrays.stream(all).map(List::of).forEach(this::add);
    }
  }

  private static Sweep centred(Sweep sweep, Screened data) {
    Complex phase =
        sweep.key() instanceof SweepKey.Probe probe ? data.phase().apply(probe.xi()) : Complex.ONE;
    return phase.im() == 0 && phase.re() == 1
        ? sweep
        : sweep.times(new Complex(phase.re(), -phase.im()));
  }

  /**
   * A probe whose gain is far too large must not speak for all. The inversion will leave it out.
   */
  private void muteLoudest() {
    double[] loudness = new double[noise.length];
    Arrays.setAll(loudness, j -> sweeps.get(j).peak() / noise[j]);
    double most = LOUDER * Arrays.stream(loudness).sorted().toArray()[(int) (USUAL * noise.length)];
    Arrays.setAll(
        noise, j -> most > 0 && loudness[j] > most ? noise[j] * loudness[j] / most : noise[j]);
  }

  int groupOf(int sweep) {
    return groupOf[sweep];
  }

  /**
   * What a change of 1 in the derivatives of a whole group adds to its sum, if all are like this.
   */
  double gain(int sweep) {
    return gain[sweep];
  }

  int groupCount() {
    return groupCount;
  }

  double sweepsPerGroup() {
    return (double) sweeps.size() / groupCount;
  }

  /** Halves the members across their longest extent, as a k-d tree does. */
  private void split(List<Integer> members, int size) {
    if (members.size() <= size) {
      add(members);
      return;
    }
    int axis = longestAxis(members);
    members.sort(Comparator.comparingDouble(j -> sweeps.get(j).probe().xi().component(axis)));
    int half = (members.size() + size - 1) / size / 2 * size;
    split(members.subList(0, half), size);
    split(members.subList(half, members.size()), size);
  }

  private int longestAxis(List<Integer> members) {
    Sweep middle = sweeps.get(members.get(members.size() / 2));
    double[] extents = new double[3];
    int longest = 0;
    for (int axis = 0; axis < extents.length; axis++) {
      for (int j : members) {
        extents[axis] +=
            Math.abs(
                sweeps.get(j).probe().xi().component(axis) - middle.probe().xi().component(axis));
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
          double unit = precisions.get(alike.get(0)) / Math.sqrt(members.size());
          double[] re = new double[design.eps.length];
          double[] im = new double[design.eps.length];
          for (int j : alike) {
            groupOf[j] = groupCount;
            gain[j] = members.size() * unit / noise[j];
            Vectors.add(re, unit / noise[j], centred.get(j).re());
            Vectors.add(im, unit / noise[j], centred.get(j).im());
          }
          Pool pool =
              new Pool(
                  groupCount,
                  alike.get(0),
                  Vectors.times(design.weight, re),
                  Vectors.times(design.weight, im),
                  alike.size() * unit * unit);
          pools.computeIfAbsent(design, key -> new ArrayList<>()).add(pool);
        });
    groupCount++;
  }

  /** The inverse of the noise that a fit of εᵖ alone passes on to the derivative. */
  private double precision(Design design) {
    PowerBasis basis = new PowerBasis(design, new int[] {power});
    basis.require(1);
    return 1 / Math.abs(basis.derivative(0, power));
  }
}
