package calder.numerics.discrete;

import calder.numerics.fem.Rule;
import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The equally spaced Lagrange nodes of some degree m on some cells, here called points. Neighbours
 * share those on their common sides, and the first cell that has a point owns it.
 */
final class ProductNodes {
  /** The vertices that a point lies between, ascending, each with m·λ in its low bits. */
  private record Key(long first, long second) {}

  private static final int STEP_BITS = 4;

  /** The number of points in a cell. */
  final int each;

  /** The point at place j of cell c is at c·each + j. */
  final int[] points;

  /** Cell c owns the points from firsts[c] to firsts[c + 1]. */
  final int[] firsts;

  /** The place of each point in the cell that owns it. */
  final int[] places;

  private final int degree;

  /** m·λ at each place. */
  private final List<int[]> steps = new ArrayList<>();

  ProductNodes(Mesh mesh, int[] cells, int degree) {
    this.degree = degree;
    list(new int[mesh.cornerCount()], 0, degree);
    each = steps.size();
    points = new int[Math.multiplyExact(each, cells.length)];
    firsts = new int[cells.length + 1];
    int[] owned = new int[points.length];
    Map<Key, Integer> numbers = new HashMap<>();
    for (int c = 0; c < cells.length; c++) {
      for (int place = 0; place < each; place++) {
        int next = numbers.size();
        Integer known = numbers.putIfAbsent(key(mesh, cells[c], steps.get(place)), next);
        points[c * each + place] = known == null ? next : known;
        if (known == null) {
          owned[next] = place;
        }
      }
      firsts[c + 1] = numbers.size();
    }
    places = Arrays.copyOf(owned, numbers.size());
  }

  /** The number of points in a cell: C(m + d, d). */
  static int count(int dimension, int degree) {
    int count = 1;
    for (int k = 1; k <= dimension; k++) {
      count = count * (degree + k) / k;
    }
    return count;
  }

  private void list(int[] partial, int corner, int left) {
    if (corner + 1 == partial.length) {
      partial[corner] = left;
      steps.add(partial.clone());
      return;
    }
    for (int step = left; step >= 0; step--) {
      partial[corner] = step;
      list(partial, corner + 1, left - step);
    }
  }

  private static Key key(Mesh mesh, int cell, int[] steps) {
    long[] parts = new long[4];
    for (int corner = 0; corner < steps.length; corner++) {
      if (steps[corner] > 0) {
        parts[corner] = ((long) mesh.vertex(cell, corner) << STEP_BITS) | steps[corner];
      }
    }
    Arrays.sort(parts);
    // An odd factor loses nothing, and spreads keys that the record's hash would lump together.
    long spread = 0x9E3779B97F4A7C15L;
    return new Key(spread * ((parts[0] << 32) | parts[1]), spread * ((parts[2] << 32) | parts[3]));
  }

  /** The places of the points that a cell owns. */
  List<Integer> ownPlaces(int cell) {
    return Arrays.stream(places, firsts[cell], firsts[cell + 1]).boxed().toList();
  }

  /** The barycentric coordinates of a place. */
  double[] lambda(int place) {
    return Arrays.stream(steps.get(place)).mapToDouble(step -> (double) step / degree).toArray();
  }

  /** For each point of a rule, the Lagrange polynomial of each place. */
  double[][] basis(Rule rule) {
    double[][] values = new double[rule.size()][each];
    for (int k = 0; k < rule.size(); k++) {
      double[] lambda = rule.point(k);
      Arrays.setAll(values[k], place -> value(steps.get(place), lambda));
    }
    return values;
  }

  private double value(int[] place, double[] lambda) {
    double value = 1;
    for (int corner = 0; corner < place.length; corner++) {
      for (int step = 0; step < place[corner]; step++) {
        value *= (degree * lambda[corner] - step) / (step + 1);
      }
    }
    return value;
  }
}
