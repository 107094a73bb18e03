package calder.numerics.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a direction in a triangle or tetrahedron along which some linear steps do not change, as
 * along a straight wire or within a flat sheet. A direction is a weight for each corner, and the
 * weights sum to 0.
 *
 * @param steps those of the program that {@code bounds} shows to be linear
 */
record Extrusion(Enclosure bounds, int corners, List<Integer> steps) {
  /** A step is unchanged within this share of its range, and so many of its roundings. */
  private static final double SLANT = 1e-9;

  private static final double ROUNDINGS = 16;

  /** An edge if one will do, and null if there is no such direction. */
  double @Nullable [] direction() {
    for (int edge = 0; edge < bounds.edges; edge++) {
      double[] along = new double[corners];
      along[bounds.end(edge, 0)] = -1;
      along[bounds.end(edge, 1)] = 1;
      if (changing(along) < 0) {
        return along;
      }
    }
    int first = steps.get(0);
    int low = 0;
    int high = 1;
    for (int edge = 0; edge < bounds.edges; edge++) {
      if (bounds.derivatives[first][edge].most() > Math.abs(rise(first, low, high))) {
        low = bounds.end(edge, 0);
        high = bounds.end(edge, 1);
      }
    }
    // The level set of the first step is spanned by one direction for each other corner.
    double[][] level = new double[corners - 2][corners];
    for (int corner = 0, k = 0; corner < corners; corner++) {
      if (corner != low && corner != high) {
        double share = rise(first, low, corner) / rise(first, low, high);
        level[k][low] = share - 1;
        level[k][high] = -share;
        level[k++][corner] = 1;
      }
    }
    double[] direction = level[0];
    int second = changing(direction);
    if (second >= 0 && corners == 4) {
      double alongOne = change(second, level[0]);
      double alongOther = change(second, level[1]);
      for (int corner = 0; corner < corners; corner++) {
        direction[corner] = alongOther * level[0][corner] - alongOne * level[1][corner];
      }
    }
    return changing(direction) < 0 ? direction : null;
  }

  /** The first step that changes along a direction, or −1. */
  private int changing(double[] direction) {
    double length = 0;
    for (double weight : direction) {
      length += Math.abs(weight) / 2;
    }
    for (int step : steps) {
      double slack = SLANT * bounds.ranges[step].width() + ROUNDINGS * bounds.roundings[step];
      if (!(Math.abs(change(step, direction)) < slack * length)) {
        return step;
      }
    }
    return -1;
  }

  private double change(int step, double[] direction) {
    double sum = 0;
    for (int corner = 1; corner < corners; corner++) {
      sum += direction[corner] * rise(step, 0, corner);
    }
    return sum;
  }

  private double rise(int step, int from, int to) {
    return bounds.values[to][step] - bounds.values[from][step];
  }
}
