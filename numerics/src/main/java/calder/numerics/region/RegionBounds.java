package calder.numerics.region;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Interval;
import calder.numerics.parallel.Crew;
import calder.numerics.region.ConeSolver.Nearest;
import calder.numerics.region.LinearModel.Components;

/**
 * The strict bounds of Rust and Burrus. With the probability asked for, the data of the true q lie
 * within a radius of the measured ones. The least and the greatest ∫ w q dx over all q that do so,
 * and keep to the limits, then enclose the truth for every w at once. Each end is one {@link
 * ConeProgram} in the {@link Amounts} of a {@link Partition}.
 */
public final class RegionBounds {
  /** The factor by which the cap on the total rises, and how often it may. */
  private static final double RAISE = 4;

  private static final int MOST_RAISES = 6;

  /** The share of the squared radius to which the least squared misfit is found. */
  private static final double NEAR_ENOUGH = 0.02;

  /** The most probability with which sound data are taken to contradict the limits. */
  private static final double FALSE_ALARM = 1e-6;

  /**
   * Bounds on ∫ w Re q dx.
   *
   * @param detected whether they exclude what the {@link ValueLimits#background} alone would give
   */
  public record Range(double low, double high, boolean detected) {}

  /** The potentials that the data allow, if their amounts of Re q sum to at most a cap. */
  private record Allowed(ConeProgram program, Nearest nearest, double radius, double excess) {}

  private final LinearModel model;
  private final ValueLimits stated;
  private final ValueLimits limits;
  private final Interval factors;
  private final double risk;
  private final Amounts amounts;
  private final double[] weights;
  private final double level;
  private final Allowed allowed;

  /**
   * Finds the set of potentials.
   *
   * @param factors the data may be those of q times any of these, which are positive
   * @throws InvalidProblemException if q has no upper limit and the data do not bound its total
   */
  public RegionBounds(
      LinearModel model, ValueLimits stated, Interval factors, double confidence, Crew crew) {
    this.model = model;
    this.stated = stated;
    this.factors = factors;
    limits = stated.times(factors);
    risk = 1 - confidence;
    amounts = new Amounts(model.partition, limits);
    double likely = model.likelyMass > 0 ? model.likelyMass + amounts.floorMass() : 0;
    weights = model.errors.weights(Vectors.scaled(likely, model.aliases));
    Components components = model.reduce(weights, limits.channels());
    if (components.target().length == 0) {
      throw new InvalidProblemException(
          "The curvature of the amplifiers could explain any responses of these drives. Use more drives, or set calibrate: false if the amplifiers are straight.");
    }
    level = model.errors.level(weights, components.rest(), components.spare());
    ConeProgram program = amounts.program(components, likely, crew);
    allowed = confined(program, likely > 0 ? RAISE * likely : amounts.capacity());
  }

  /**
   * The aliases grow with the total, and the solver needs a limit on each amount. So the total is
   * capped. The set is convex, so if it stays clear of the cap, the cap has cut nothing off.
   */
  private Allowed confined(ConeProgram program, double firstCap) {
    double cap = firstCap;
    for (int raise = 0; raise <= MOST_RAISES; raise++, cap *= RAISE) {
      Allowed set = allowed(program, Math.min(cap, amounts.capacity()));
      if (cap >= amounts.capacity() || -least(set, amounts.lessTotal()) < cap) {
        return set;
      }
    }
    if (Double.isFinite(amounts.capacity())) {
      return allowed(program, amounts.capacity());
    }
    throw new InvalidProblemException(
        "These data put no limit on the total of q, so any amount could hide from them. Give max, or measure at low frequencies too.");
  }

  private Allowed allowed(ConeProgram uncapped, double cap) {
    ConeProgram program =
        new ConeProgram(uncapped.columns(), uncapped.target(), amounts.room(cap), uncapped.crew());
    double systematic =
        model.errors.systematicNorm(weights)
            + Vectors.norm(Vectors.times(weights, model.aliases)) * (cap + amounts.floorMass());
    ErrorNorm errors = new ErrorNorm(program.rank(), level, systematic);
    double usual = errors.exceededWith(0.5);
    Nearest nearest =
        ConeSolver.nearest(program, amounts.even(cap / RAISE), NEAR_ENOUGH * usual * usual);
    double radius = errors.radius(risk, nearest.misfit());
    return new Allowed(
        program,
        nearest,
        radius,
        nearest.proven() / errors.exceededWith(Math.min(risk, FALSE_ALARM)));
  }

  private static double least(Allowed set, double[] cost) {
    return Vectors.maxAbs(cost) == 0
        ? 0
        : ConeSolver.least(
            set.program, cost, set.nearest.x(), set.radius, ConeSolver.MOST_ITERATIONS);
  }

  /** The number of components of the data that are used. */
  public int components() {
    return allowed.program.rank();
  }

  /**
   * The misfit that every q within the limits has, over the most that the errors could cause. Above
   * 1, the data contradict the limits or the model.
   */
  public double excess() {
    return allowed.excess;
  }

  /**
   * The bounds for a region.
   *
   * @throws InvalidProblemException if the formula is not bounded on the domain
   */
  public Range of(Formula region) {
    Window window = new Window(region, model.partition);
    Crew.Both<Double, Double> ends =
        allowed
            .program
            .crew()
            .both(
                () -> least(allowed, amounts.cost(window.lower)),
                () -> least(allowed, amounts.cost(Vectors.scaled(-1, window.upper))));
    Interval floor = window.withFloor(limits.min());
    double low = floor.lo() + ends.first();
    double high = floor.hi() - ends.second();
    low = Math.min(low / factors.lo(), low / factors.hi()) + 0.0;
    high = Math.max(high / factors.lo(), high / factors.hi()) + 0.0;
    Interval empty = window.withConstant(stated.background());
    return new Range(low, high, low > empty.hi() || high < empty.lo());
  }
}
