package calder.numerics.region;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.fem.Space;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.FourierObservations;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.inversion.operator.SurveyOperator;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Fourier data or a survey's responses, as linear functions of the amounts of a partition. */
public final class LinearModel {
  /**
   * Orthonormal components of the weighted data, of falling strength.
   *
   * @param row what each unit amount adds to a component, by channel of q and then by function
   * @param rest the sum of squares of the components that no potential changes
   * @param spare their number
   */
  record Components(IntFunction<double[]> row, double[] target, double rest, int spare) {}

  private interface Reducer {
    Components of(double[] weights, int channels);
  }

  /** The standard deviations by which a datum is clear of its noise. */
  private static final double CLEAR = 4;

  final Partition partition;

  /** For each datum, the most that the partition can miss of it for a unit of ∫ |q| dx. */
  final double[] aliases;

  /** A first guess of ∫ |q| dx, or 0 if the data give none. */
  final double likelyMass;

  final ErrorBudget errors;
  private final Reducer reducer;

  private LinearModel(
      Partition partition,
      double[] aliases,
      double likelyMass,
      ErrorBudget errors,
      Reducer reducer) {
    this.partition = partition;
    this.aliases = aliases;
    this.likelyMass = likelyMass;
    this.errors = errors;
    this.reducer = reducer;
  }

  /** Samples of q̂, for a domain that a grid covers. */
  public static LinearModel of(FourierData data, ErrorBudget errors, PixelGrid grid, Crew crew) {
    SplinePartition splines = new SplinePartition(grid, data.bandwidth());
    double[] aliases = new double[data.size()];
    double[] damping = new double[data.size()];
    double largest = 0;
    double finest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < aliases.length; k++) {
      int sample = k;
      double[] xi = Arrays.stream(data.xi()).mapToDouble(axis -> axis[sample]).toArray();
      aliases[k] = splines.aliases(xi);
      damping[k] = splines.damping(xi);
      double error = CLEAR * errors.sigma()[k] + errors.systematic()[k];
      largest = Math.max(largest, StrictMath.hypot(data.re()[k], data.im()[k]) - error);
      finest = Math.min(finest, error);
    }
    if (!Double.isFinite(Vectors.maxAbs(aliases))) {
      throw new InvalidProblemException(
          "The grid is too coarse for the highest frequency. Check that ξ is in radians per unit of the mesh's length. If it is, use more cells.");
    }
    FourierData damped =
        new FourierData(
            data.xi(),
            Vectors.times(damping, data.re()),
            Vectors.times(damping, data.im()),
            data.weight());
    Reducer reducer =
        (weights, channels) -> {
          double[] undamped = new double[weights.length];
          Arrays.setAll(undamped, k -> weights[k] / damping[k]);
          return components(
              new FourierObservations(splines.lattice, damped.weighted(undamped), channels)
                  .reduce(Memo.NONE, crew));
        };
    return new LinearModel(splines, aliases, Math.max(largest, finest), errors, reducer);
  }

  private static Components components(DataTerm term) {
    IntFunction<double[]> row =
        number -> {
          double[] unit = new double[term.rank()];
          unit[number] = 1 / term.lattice().cellVolume();
          return term.applyTransposed(unit);
        };
    return new Components(row, term.target(), term.rest(), term.observations() - term.rank());
  }

  /**
   * A survey's responses.
   *
   * @param unknowns others that may have any value: what each adds to a real number of the data
   */
  public static LinearModel of(
      Responses data,
      ErrorBudget errors,
      SurveyOperator operator,
      Space space,
      List<IntToDoubleFunction> unknowns,
      Crew crew) {
    BernsteinPartition elements = new BernsteinPartition(space);
    Reducer reducer =
        (weights, channels) -> {
          Linearization misfit =
              data.weighted(weights).linearize(operator, channels, unknowns, crew);
          Heap.require(
              (long) Double.BYTES * misfit.rank() * channels * space.size(),
              "The operator of these data",
              "Use a coarser mesh");
          List<double[][]> atNodes =
              misfit.coefficients().stream()
                  .map(part -> part.length == 0 ? part : Products.of(part, misfit.basis(), crew))
                  .toList();
          return new Components(
              number ->
                  Vectors.joined(
                      atNodes.stream().map(part -> elements.coefficients(part[number])).toList()),
              misfit.target(),
              misfit.rest(),
              errors.count() - unknowns.size() - misfit.rank());
        };
    return new LinearModel(elements, new double[data.re().length], 0, errors, reducer);
  }

  Components reduce(double[] weights, int channels) {
    return reducer.of(weights, channels);
  }

  /**
   * For data that do not state their noise: all are taken to have the same, which the components
   * that no potential changes show.
   */
  public LinearModel withEstimatedNoise(ValueLimits limits) {
    Components plain = reduce(Vectors.constant(aliases.length, 1), limits.channels());
    if (plain.spare < ErrorBudget.FEWEST_SPARE) {
      throw new InvalidProblemException(
          "The data have no column sigma, and are too few to show their noise. Give them one.");
    }
    // The estimate is taken two of its standard deviations higher.
    double level = Math.sqrt(plain.rest / plain.spare) * (1 + Math.sqrt(2.0 / plain.spare));
    return new LinearModel(partition, aliases, likelyMass, errors.withNoise(level), reducer);
  }
}
