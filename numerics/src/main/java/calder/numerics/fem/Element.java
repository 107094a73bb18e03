package calder.numerics.fem;

import calder.numerics.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;

/**
 * The Lagrange triangle of degree k with equally spaced nodes: the corners, then the nodes of each
 * side, then the centre. A point is given by its barycentric coordinates λ.
 */
public final class Element {
  private final int degree;

  /** k·λ of each node. */
  private final List<int[]> nodes = new ArrayList<>();

  Element(int degree) {
    if (degree < 1 || degree > 3) {
      throw new InvalidProblemException("the degree must be 1, 2 or 3, but it is " + degree);
    }
    this.degree = degree;
    nodes.addAll(
        List.of(new int[] {degree, 0, 0}, new int[] {0, degree, 0}, new int[] {0, 0, degree}));
    for (int side = 0; side < 3; side++) {
      for (int step = 1; step < degree; step++) {
        int[] node = new int[3];
        node[(side + 1) % 3] = degree - step;
        node[(side + 2) % 3] = step;
        nodes.add(node);
      }
    }
    if (degree == 3) {
      nodes.add(new int[] {1, 1, 1});
    }
  }

  public int degree() {
    return degree;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** The coordinate λ[corner] of a node. */
  double coordinate(int node, int corner) {
    return (double) nodes.get(node)[corner] / degree;
  }

  /** The basis function of a node. */
  public double value(int node, double[] lambda) {
    int[] steps = nodes.get(node);
    return factor(steps[0], lambda[0]) * factor(steps[1], lambda[1]) * factor(steps[2], lambda[2]);
  }

  /** The derivative of a node's basis function by λ[corner]. */
  double derivative(int node, int corner, double[] lambda) {
    int[] steps = nodes.get(node);
    double value = 1;
    double slope = 0;
    for (int m = 0; m < steps[corner]; m++) {
      double next = (degree * lambda[corner] - m) / (m + 1);
      slope = slope * next + value * degree / (m + 1);
      value *= next;
    }
    int second = (corner + 1) % 3;
    int third = (corner + 2) % 3;
    return slope * factor(steps[second], lambda[second]) * factor(steps[third], lambda[third]);
  }

  /** The polynomial in λ that is 1 at steps/k and 0 at the multiples of 1/k below. */
  private double factor(int steps, double lambda) {
    double value = 1;
    for (int m = 0; m < steps; m++) {
      value *= (degree * lambda - m) / (m + 1);
    }
    return value;
  }
}
