package calder.numerics.forward;

import calder.numerics.probe.Frequency;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the frequencies of a line that are solved, its nodes, for polynomials through them to
 * give the others. They are Leja points among the frequencies that are still open, so no solve is
 * wasted, and more can be added at any time.
 */
public final class LineNodes {
  /** The frequencies that are neither nodes nor known otherwise. */
  final List<Frequency> open;

  /** In the order in which they were chosen. */
  final List<Frequency> chosen = new ArrayList<>();

  private final boolean mirrors;
  private final boolean ghosts;

  /**
   * Starts with no nodes.
   *
   * @param mirrors whether a solve at ξ gives −ξ too, which then follows it as a node
   * @param ghosts whether it does so even where −ξ is no frequency of the line
   */
  public LineNodes(FrequencyLine line, boolean mirrors, boolean ghosts) {
    open = new ArrayList<>(line.frequencies());
    this.mirrors = mirrors;
    this.ghosts = ghosts;
  }

  /** Adds the nodes of so many solves, and gives them. */
  public List<Frequency> choose(int solves) {
    int known = chosen.size();
    for (int solve = 0; solve < solves && !open.isEmpty(); solve++) {
      Frequency node = farthest();
      open.remove(node);
      chosen.add(node);
      if (mirrors && (open.remove(node.opposite()) || ghosts)) {
        chosen.add(node.opposite());
      }
    }
    return List.copyOf(chosen.subList(known, chosen.size()));
  }

  /** The weight of each node in the polynomial through them all, at a frequency of the line. */
  public double[] weights(Frequency xi) {
    return lagrange(FrequencyLine.coordinate(xi), places(chosen), chosen.size(), 0);
  }

  static double[] places(List<Frequency> nodes) {
    return nodes.stream().mapToDouble(FrequencyLine::coordinate).toArray();
  }

  /** The open frequency with the largest product of distances to the nodes, or the outermost. */
  private Frequency farthest() {
    double[] places = places(chosen);
    Frequency best = open.get(open.size() - 1);
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < open.size() && places.length > 0; i++) {
      double product = logDistances(FrequencyLine.coordinate(open.get(i)), places);
      if (product > most) {
        most = product;
        best = open.get(i);
      }
    }
    return best;
  }

  /** About log₂ Π |t − place|, growing with the product. */
  private static double logDistances(double t, double[] places) {
    double fraction = 1;
    int exponent = 0;
    for (double place : places) {
      fraction *= Math.abs(t - place);
      exponent += Math.getExponent(fraction);
      fraction = Math.scalb(fraction, -Math.getExponent(fraction));
    }
    return exponent + fraction - 1;
  }

  /** The weights at t of the first places, for a function that is tᵒʳᵈᵉʳ times a polynomial. */
  static double[] lagrange(double t, double[] places, int count, int order) {
    double[] weights = new double[places.length];
    for (int j = 0; j < count; j++) {
      weights[j] = 1;
      for (int i = 0; i < count; i++) {
        weights[j] *= i == j ? 1 : (t - places[i]) / (places[j] - places[i]);
      }
      for (int i = 0; i < order; i++) {
        weights[j] *= t / places[j];
      }
    }
    return weights;
  }
}
