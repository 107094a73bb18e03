package calder.numerics.discrete;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.fem.Element;
import calder.numerics.kernel.Panel;
import java.util.List;

/** The basis functions of an element at some points, as the factors of {@link Panel}s. */
final class BasisTable {
  /** For each four points, the factors of the nodes. */
  final double[][] toPoints;

  /** For each four nodes, the negated factors of the points. */
  final double[][] toNodes;

  /** For points with these barycentric coordinates. */
  BasisTable(Element element, List<double[]> lambdas) {
    int nodes = element.size();
    int points = lambdas.size();
    toPoints = new double[(points + HEIGHT - 1) / HEIGHT][HEIGHT * nodes];
    toNodes = new double[(nodes + HEIGHT - 1) / HEIGHT][HEIGHT * points];
    for (int k = 0; k < points; k++) {
      for (int node = 0; node < nodes; node++) {
        double value = element.value(node, lambdas.get(k));
        toPoints[k / HEIGHT][HEIGHT * node + k % HEIGHT] = value;
        toNodes[node / HEIGHT][HEIGHT * k + node % HEIGHT] = -value;
      }
    }
  }
}
