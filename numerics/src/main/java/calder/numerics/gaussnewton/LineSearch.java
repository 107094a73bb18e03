package calder.numerics.gaussnewton;

import java.util.Optional;

/**
 * Armijo's backtracking: the longest of the shares 1, ½, ¼, … of a step that lowers the objective
 * by a fair part of what the linearized problem promised.
 */
final class LineSearch {
  /**
   * That part. The usual 1e-4 would let an iteration overshoot back and forth and gain next to
   * nothing. With a quarter, an overshoot shrinks by a quarter at each step.
   */
  private static final double SUFFICIENT = 0.25;

  /** A direction along which a shorter step is needed is not worth following. */
  private static final double SHORTEST = 1.0 / 64;

  /** The objective along a step. */
  interface Ray<T> {
    /** The point at a share of the step, unless its objective is above a ceiling or undefined. */
    Optional<T> below(double length, double ceiling);
  }

  /** A share of the step, and the point there. */
  record Accepted<T>(double length, T point) {}

  private LineSearch() {}

  /**
   * Searches.
   *
   * @param objective where the step starts
   * @param promised the fall that the linearized problem gives the whole step
   */
  static <T> Optional<Accepted<T>> backtrack(double objective, double promised, Ray<T> ray) {
    for (double length = 1; promised > 0 && length >= SHORTEST; length /= 2) {
      Optional<T> point = ray.below(length, objective - SUFFICIENT * length * promised);
      if (point.isPresent()) {
        return Optional.of(new Accepted<>(length, point.get()));
      }
    }
    return Optional.empty();
  }
}
