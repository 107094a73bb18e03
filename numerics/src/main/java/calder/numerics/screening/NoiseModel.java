package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.screening.NoiseShape.Covariate;
import calder.numerics.screening.NoiseShape.Curved;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The noise of sweeps, from their {@link Residuals}. It is their given sigma, or else a {@link
 * NoiseShape} that all share, times the {@link Levels} that each sweep shows. Either is widened for
 * the {@link NoisyChannels}.
 */
final class NoiseModel {
  /** The shape is found on no more sweeps than this. */
  private static final int MOST_SAMPLED = 512;

  private final Screening options;
  private final boolean given;

  /** Whether the given sigma is noise. Data without noise are judged as if they had no sigma. */
  private final boolean stated;

  private final List<Sweep> sweeps;
  private final NoiseShape shape;

  private final NoisyChannels noisy;

  /** The sweeps with the given sigma, or with the shape; widened for a noisy sensor. */
  private final List<Sweep> shaped;

  /** Of the whole sweeps, which may hold misfit besides noise. */
  private final Residuals whole;

  private final Levels wholeLevels;

  /** Of the values of ε near enough to 0 for the series to converge. */
  private final Residuals inner;

  private final Levels innerLevels;
  final double rounding;

  NoiseModel(List<Sweep> sweeps, Screening options) {
    this.sweeps = sweeps;
    this.options = options;
    rounding = Residuals.rounding(sweeps);
    given = sweeps.get(0).sigma() != null;
    stated = Quantiles.median(sweeps.stream().mapToDouble(Sweep::leastSigma).toArray()) > rounding;
    List<Sweep> plain = stated ? sweeps : sweeps.stream().map(s -> s.withSigma(null)).toList();
    Residuals first = new Residuals(plain, Integer.MAX_VALUE, options);
    if (!given) {
      first.requireFreedom();
    }
    Residuals near = given && !stated ? first : first.narrowed();
    List<Sweep> modelled = sweeps;
    if (stated) {
      shape = NoiseShape.EVEN;
    } else {
      List<Curved> all = curved(plain, first.powers());
      shape = given ? NoiseShape.EVEN : shape(all, near);
      modelled = shape.weigh(all);
    }
    // A factor for each sweep changes no weight within it, and so no residual.
    boolean reweighted = shape.size() != Covariate.PEAK;
    whole = reweighted ? new Residuals(modelled, Integer.MAX_VALUE, options) : first;
    inner = reweighted ? whole.narrowed() : near;
    // The residuals of a series that has not converged are misfit, and tell nothing of a sensor.
    boolean heard = inner.converged && (stated || !given);
    noisy = heard ? NoisyChannels.of(modelled, inner, stated ? 1 : 0) : NoisyChannels.NONE;
    shaped = modelled.stream().map(noisy::widen).toList();
    wholeLevels = levels(shaped, whole);
    innerLevels = inner == whole ? wholeLevels : levels(shaped, inner);
  }

  /** The sweeps with their fits by some powers. */
  static List<Curved> curved(List<Sweep> sweeps, int[] powers) {
    List<PowerBasis> bases =
        Design.map(Design.ofMeasured(sweeps), design -> new PowerBasis(design, powers));
    return IntStream.range(0, sweeps.size())
        .mapToObj(j -> new Curved(sweeps.get(j), bases.get(j).moduli(sweeps.get(j))))
        .toList();
  }

  /**
   * Noise that grows along a sweep passes for further terms in an unweighted fit, and those leave
   * too little of a short sweep to show how it grows. So where the sweeps differ in their noise at
   * all, the shape is found again with no more terms than a fit with the weights 1/|ε| needs.
   */
  private NoiseShape shape(List<Curved> all, Residuals even) {
    List<Curved> sample =
        sample(IntStream.range(0, all.size()).filter(even::showsNoise).mapToObj(all::get).toList());
    if (sample.isEmpty()) {
      return NoiseShape.EVEN;
    }
    int[] powers = even.powers();
    // Readings that were subtracted keep the noise of a linear term that they do not show.
    Covariate[] sizes =
        even.lackLinearTerm()
            ? new Covariate[] {Covariate.AMPLITUDE}
            : new Covariate[] {Covariate.PEAK, Covariate.VALUE};
    NoiseShape found = new ShapeSearch(sample, powers, even.values).best(sizes);
    if (found.slope() == 0 && !levels(sweeps, even).differ()) {
      return found;
    }
    List<Sweep> growing = NoiseShape.steep(Covariate.AMPLITUDE, sample).weigh(sample);
    int[] fewer = new Residuals(growing, even.values, options).powers();
    return fewer.length < powers.length
        ? new ShapeSearch(sample, fewer, even.values).best(sizes)
        : found;
  }

  /** Evenly spread from the weakest to the strongest, so that their order does not matter. */
  private static List<Curved> sample(List<Curved> all) {
    List<Curved> sorted = new ArrayList<>(all);
    sorted.sort(Comparator.comparingDouble(one -> Vectors.maxAbs(one.curve())));
    int count = Math.min(MOST_SAMPLED, all.size());
    return IntStream.range(0, count)
        .mapToObj(k -> sorted.get((int) ((k + 0.5) * all.size() / count)))
        .toList();
  }

  private Levels levels(List<Sweep> fitted, Residuals left) {
    double[] squares = new double[fitted.size()];
    int[] freedom = new int[squares.length];
    for (int j = 0; j < squares.length; j++) {
      double unit = fitted.get(j).sigma() == null ? 1 : fitted.get(j).leastSigma();
      squares[j] = unit > 0 && !isDead(fitted.get(j)) ? left.squares(j) / (unit * unit) : 0;
      freedom[j] = left.freedom(j);
    }
    return new Levels(squares, freedom);
  }

  private boolean isDead(Sweep sweep) {
    return sweep.peak() <= rounding;
  }

  /** The powers of ε that fit the sweeps to their noise, ascending. */
  int[] powers() {
    return whole.powers();
  }

  /** Whether a sweep's sigma depends on its fitted curve. */
  boolean followsCurve() {
    return shape.slope() > 0;
  }

  /**
   * Any sweep with a sigma that is its noise up to the factor {@link #highScale}.
   *
   * @param curve the moduli of its fitted curve
   */
  Sweep shaped(Sweep sweep, double[] curve) {
    return noisy.widen(stated ? sweep : shape.weigh(sweep, curve));
  }

  /** A factor of that sigma that the residuals of few sound sweeps exceed. */
  double highScale() {
    return Math.sqrt(Math.max(stated ? 1 : 0, wholeLevels.high()));
  }

  /**
   * The sweeps with their sigma. One that shows no noise only because it is dead gets the median
   * sigma, so that it does not outweigh the others.
   */
  List<Sweep> weighted() {
    if (given && !stated) {
      return sweeps;
    }
    List<Sweep> weighted = new ArrayList<>(shaped);
    if (!given) {

      for (int j = 0; j < weighted.size(); j++) {
        double[] sigma = Objects.requireNonNull(shaped.get(j).sigma());
        weighted.set(
            j, shaped.get(j).withSigma(Vectors.scaled(Math.sqrt(innerLevels.of(j)), sigma)));
      }
    }
    IntPredicate silent =
        j -> (!given || sweeps.get(j).leastSigma() <= rounding) && isDead(sweeps.get(j));
    int[] dead = IntStream.range(0, sweeps.size()).filter(silent).toArray();
    double median =
        dead.length == 0
            ? 0
            : Quantiles.median(
                weighted.stream()
                    .mapToDouble(sweep -> Quantiles.median(Objects.requireNonNull(sweep.sigma())))
                    .toArray());
    for (int j : dead) {
      weighted.set(j, sweeps.get(j).withSigma(Vectors.constant(sweeps.get(j).size(), median)));
    }
    return weighted;
  }

  NoiseSummary summary() {
    if (given && !stated) {
      return new NoiseSummary(false, 0, 0, true, 1, noisy);
    }

    double scale = Math.sqrt(innerLevels.common());
    if (given) {
      boolean larger = inner.converged && innerLevels.exceedsModel();
      return new NoiseSummary(false, 0, 0, true, larger ? scale : 1, noisy);
    }
    double relative = shape.size() == Covariate.AMPLITUDE ? 0 : scale * shape.slope();
    return new NoiseSummary(true, scale, relative, inner.converged, 1, noisy);
  }
}
