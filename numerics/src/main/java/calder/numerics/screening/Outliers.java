package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.screening.Rejection.Reason;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds the wrong readings of each sweep by its studentized residuals. Suspects are set aside, the
 * worst first, until the rest agree. Each is then tested against what the rest predict, and comes
 * back if noise or the series' next terms can explain it.
 */
final class Outliers {
  /** The values to spare that the rest of a sweep needs, to show that it is sound. */
  private static final int FEWEST_SPARE = 2;

  /** If leaving out another reading is within this χ² of the best, either may be the wrong one. */
  private static final double AMBIGUOUS = 12;

  /**
   * A deviation below this share of a sweep's nonlinear part may be a solver's, and harms nothing.
   */
  private static final double HARMLESS = 1e-4;

  /** A suspect's missing terms may be this many times those of nearly all sound sweeps. */
  private static final double BEYOND_SOUND = 4;

  /** No next term is so many times the nonlinear part of the readings before it. */
  private static final double CUT_OFF = 3;

  /** A plateau of so many times the noise is not one of coarse digits. */
  private static final double LEAST_PLATEAU = 30;

  private final NoiseModel noise;
  private final Saturation saturation;
  private final int[] powers;
  private final int power;

  /**
   * That limit, in sigma. Without it, a second outlier would pass for the large terms of a series.
   */
  private double mostMissing;

  Outliers(NoiseModel noise, Saturation saturation, int power) {
    this.noise = noise;
    this.saturation = saturation;
    this.power = power;
    powers = noise.powers();
  }

  /** The sweeps without their wrong readings, which are added to the list. */
  List<Sweep> remove(List<Sweep> sweeps, List<Rejection> rejections) {
    List<Sweep> shaped = shaped(sweeps);
    List<Design> designs = Design.ofMeasured(shaped);
    boolean[] suspect = new boolean[sweeps.size()];
    double[] missing = new double[sweeps.size()];
    for (List<Integer> alike : Design.alike(designs)) {
      PowerBasis basis = new PowerBasis(designs.get(alike.get(0)), powers);
      for (int j : alike) {
        Studentized fit = new Studentized(shaped.get(j), basis, noise);
        suspect[j] =
            ((!fit.isCalm() || (noise.followsCurve() && fit.isDominated()))
                    && fit.worstResidual() > HARMLESS * fit.signal(power))
                || isCutOff(sweeps.get(j))
                || !onPlateau(sweeps.get(j), fit).isEmpty();
        missing[j] = suspect[j] ? 0 : fit.missingTerms(power) / fit.sigma();
      }
    }
    mostMissing = BEYOND_SOUND * Quantiles.of(missing, 0.99);
    List<Sweep> left = new ArrayList<>();
    for (int j = 0; j < suspect.length; j++) {
      Sweep sweep = sweeps.get(j);
      BitSet out = suspect[j] ? judge(sweep, rejections) : new BitSet();
      if (out.cardinality() < sweep.size()) {
        left.add(out.isEmpty() ? sweep : sweep.where(i -> !out.get(i)));
      }
    }
    return left;
  }

  /** A series of odd powers can pass through readings that are clipped alike at ε and −ε. */
  private boolean isCutOff(Sweep sweep) {
    BitSet out = saturated(sweep);
    if (out.isEmpty() || sweep.size() - out.cardinality() <= FEWEST_SPARE) {
      return false;
    }
    Studentized rest = without(sweep, out);
    double most = CUT_OFF * Math.max(rest.chance(), rest.signal(power));
    return out.stream().anyMatch(i -> rest.residualOf(i) > most);
  }

  private BitSet saturated(Sweep sweep) {
    BitSet saturated = new BitSet();
    for (int i = 0; i < sweep.size(); i++) {
      saturated.set(i, saturation.isSuspect(sweep.key(), sweep.eps()[i]));
    }
    return saturated;
  }

  /** The readings that are clipped, even if large terms of a series could pass through them. */
  private BitSet onPlateau(Sweep sweep, Studentized fit) {
    BitSet clipped = new BitSet();
    saturated(sweep).stream()
        .filter(i -> saturation.isOnPlateau(sweep, i, LEAST_PLATEAU * fit.sigma()))
        .forEach(clipped::set);
    return clipped;
  }

  private List<Sweep> shaped(List<Sweep> sweeps) {
    return noise.followsCurve()
        ? NoiseModel.curved(sweeps, powers).stream()
            .map(one -> noise.shaped(one.sweep(), one.curve()))
            .toList()
        : sweeps.stream().map(sweep -> noise.shaped(sweep, new double[sweep.size()])).toList();
  }

  /** The fit of a sweep without some readings, with the noise that goes with that fit. */
  private Studentized without(Sweep sweep, BitSet out) {
    Sweep shaped = noise.shaped(sweep, basis(sweep, out).moduli(sweep));
    return new Studentized(shaped, basis(shaped, out), noise);
  }

  private PowerBasis basis(Sweep sweep, BitSet out) {
    return new PowerBasis(Design.ofMeasured(List.of(sweep)).get(0).without(out), powers);
  }

  /** The readings of a suspect sweep that are to be left out. They are added to the list. */
  private BitSet judge(Sweep sweep, List<Rejection> rejections) {
    Studentized whole = without(sweep, new BitSet());
    BitSet out = saturated(sweep);
    BitSet saturated = (BitSet) out.clone();
    if (out.isEmpty()) {
      out.set(whole.worst());
    }
    int most = saturated.cardinality() + Math.max(2, sweep.size() / 3);
    Studentized rest = without(sweep, out);
    while (!rest.isCalm() && out.cardinality() < most) {
      out.set(rest.worst());
      rest = without(sweep, out);
    }
    BitSet clipped = onPlateau(sweep, whole);
    for (int back = innocent(rest, out, clipped); back >= 0; back = innocent(rest, out, clipped)) {
      out.clear(back);
      rest = without(sweep, out);
    }
    if (out.isEmpty()) {
      return out;
    }
    if (out.cardinality() == 1 && !out.intersects(saturated)) {
      out.or(whole.rivals(AMBIGUOUS));
      rest = without(sweep, out);
    }
    boolean sound =
        rest.isCalm()
            && rest.spare() >= FEWEST_SPARE
            && basis(sweep, out).size() == basis(sweep, new BitSet()).size();
    double worst = out.stream().mapToDouble(rest::deviation).max().orElse(0);
    Reason ofAll = out.intersects(saturated) ? Reason.CLIPPED : Reason.SCATTER;
    if (!sound) {
      out.set(0, sweep.size());
    }
    for (int i : out.stream().toArray()) {
      Reason own = saturated.get(i) ? Reason.CLIPPED : Reason.SPIKE;
      rejections.add(
          new Rejection(
              sweep.key(),
              sweep.eps()[i],
              sound ? own : ofAll,
              sound ? rest.deviation(i) : worst,
              !sound));
    }
    return out;
  }

  /**
   * Of the readings that are set aside, the one that the rest explain best; −1 if they explain
   * none.
   */
  private int innocent(Studentized rest, BitSet out, BitSet clipped) {
    int best = -1;
    double missing = Math.min(rest.missingTerms(power), mostMissing * rest.sigma());
    double least =
        Vectors.norm(new double[] {rest.chance(), missing, HARMLESS * rest.signal(power)});
    for (int i : out.stream().toArray()) {
      if (!clipped.get(i) && rest.residualOf(i) <= least) {
        least = rest.residualOf(i);
        best = i;
      }
    }
    return best;
  }
}
