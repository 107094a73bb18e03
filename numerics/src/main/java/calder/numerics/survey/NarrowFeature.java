package calder.numerics.survey;

import calder.numerics.formula.Features;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;

/**
 * Looks for a peak or dip of a formula that is too narrow for the facets of a boundary, so that
 * values at nodes would lose it or widen it. Either the corners miss it, which the formula's bounds
 * show, or only a corner sees it. A step is neither, since it stays between the values around it.
 */
final class NarrowFeature {
  /** The share of ∫ |f| ds that such features may have. */
  private static final double NEGLIGIBLE = 0.01;

  /** Between samples a smooth function may pass them by their spread and this share of its peak. */
  private static final double OVERSHOOT = 0.1;

  /** Enough to hit a line across a solid's boundary that is 1e-6 of it wide. */
  private static final int MOST_HALVINGS = 20_000;

  /** The smallest piece, as a share of its facet. */
  private static final double SMALLEST = 1e-20;

  /**
   * A part of a facet.
   *
   * @param usual the values that the corners around the facet lead one to expect
   * @param most a bound on the integral of what lies beyond them
   */
  private record Part(
      List<Position> corners, double share, double measure, Interval usual, double most) {}

  /** The integral of what is beyond the usual values, near a place. */
  private record Excess(Position place, double integral) {}

  private final Formula formula;
  private final List<List<Position>> facets;
  private final Features bounds;
  private final double peak;
  private final double negligible;

  /**
   * Prepares the search in one part of a complex function.
   *
   * @param peak the function's greatest modulus at a corner
   * @param mass the integral of the modulus, from the corners
   */
  NarrowFeature(Formula formula, List<List<Position>> facets, double peak, double mass) {
    this.formula = formula;
    this.facets = facets;
    this.peak = peak;
    bounds = new Features(formula);
    negligible = NEGLIGIBLE * mass;
  }

  /** Where the largest lies, unless all together are negligible. */
  Optional<Position> find() {
    List<Excess> found = new ArrayList<>(betweenCorners());
    found.addAll(atCorners());
    return found.stream().mapToDouble(Excess::integral).sum() > negligible
        ? found.stream().max(Comparator.comparingDouble(Excess::integral)).map(Excess::place)
        : Optional.empty();
  }

  private List<Excess> atCorners() {
    Map<Position, Interval> centres = around(facet -> range(List.of(Position.centre(facet))));
    List<Excess> found = new ArrayList<>();
    for (List<Position> facet : facets) {
      Interval usual = usual(facet, centres);
      for (Position corner : facet) {
        double beyond = range(List.of(corner)).beyond(usual);
        found.add(new Excess(corner, beyond * Position.measure(facet) / facet.size()));
      }
    }
    return found;
  }

  /** Halves the part that may hide most, until the bounds prove that little is hidden. */
  private List<Excess> betweenCorners() {
    Map<Position, Interval> corners = around(this::range);
    PriorityQueue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(part -> -part.most));
    facets.forEach(f -> offer(f, 1, Position.measure(f), usual(f, corners), open));
    for (int k = 0; k < MOST_HALVINGS && !open.isEmpty(); k++) {
      if (open.element().most * open.size() <= negligible) {
        return List.of();
      }
      Part part = open.remove();
      for (List<Position> half : Position.halves(part.corners)) {
        offer(half, part.share / 2, part.measure / 2, part.usual, open);
      }
    }
    List<Excess> found = new ArrayList<>();
    for (Part part : open) {
      Position centre = Position.centre(part.corners);
      found.add(new Excess(centre, range(List.of(centre)).beyond(part.usual) * part.measure));
    }
    return found;
  }

  private void offer(
      List<Position> corners,
      double share,
      double measure,
      Interval usual,
      PriorityQueue<Part> open) {
    double[][] points =
        corners.stream().map(at -> new double[] {at.x(), at.y(), at.z()}).toArray(double[][]::new);
    double most = bounds.find(points, Double.POSITIVE_INFINITY).beyond(usual) * measure;
    if (most > 0 && share > SMALLEST) {
      open.add(new Part(corners, share, measure, usual, most));
    }
  }

  /** For each corner, the range of some samples over the facets that meet there. */
  private Map<Position, Interval> around(Function<List<Position>, Interval> samples) {
    Map<Position, Interval> ranges = new HashMap<>();
    for (List<Position> facet : facets) {
      Interval range = samples.apply(facet);
      facet.forEach(corner -> ranges.merge(corner, range, Interval::hull));
    }
    return ranges;
  }

  private Interval usual(List<Position> facet, Map<Position, Interval> around) {
    Interval seen = facet.stream().map(around::get).reduce(Interval::hull).orElseThrow();
    double margin = seen.hi() - seen.lo() + OVERSHOOT * peak;
    return new Interval(seen.lo() - margin, seen.hi() + margin);
  }

  private Interval range(List<Position> points) {
    var values =
        points.stream().mapToDouble(at -> formula.at(at.x(), at.y(), at.z())).summaryStatistics();
    return new Interval(values.getMin(), values.getMax());
  }
}
