package calder.numerics.region;

import calder.numerics.dense.Vectors;
import calder.numerics.fem.Element;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.sweep.PowerBasis;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Bernstein's basis of a space of finite elements, which holds a survey's kernels exactly. */
final class BernsteinPartition implements Partition {
  private final Space space;
  private final double[][] lambda;
  private final double[] shares;

  /** Takes the values at an element's nodes to the coefficients. */
  private final double[][] conversion;

  BernsteinPartition(Space space) {
    this.space = space;
    Element element = space.element();
    int size = element.size();
    lambda = new double[size][element.dimension() + 1];
    for (int node = 0; node < size; node++) {
      int own = node;
      Arrays.setAll(lambda[node], corner -> element.coordinate(own, corner));
    }
    shares = Vectors.constant(size, 1.0 / size);
    DMatrixRMaj values = new DMatrixRMaj(size, size);
    for (int entry = 0; entry < size * size; entry++) {
      values.set(entry, polynomial(entry % size, lambda[entry / size]));
    }
    CommonOps_DDRM.invert(values);
    conversion = values.get2DData();
  }

  private double polynomial(int node, double[] at) {
    int degree = space.element().degree();
    double value = PowerBasis.factorial(degree);
    for (int corner = 0; corner < at.length; corner++) {
      int power = (int) Math.round(degree * lambda[node][corner]);
      value *= PowerBasis.power(at[corner], power) / PowerBasis.factorial(power);
    }
    return value;
  }

  /** The coefficients of the function that has these values at the nodes. */
  double[] coefficients(double[] values) {
    double[] coefficients = new double[size()];
    double[] local = new double[shares.length];
    for (int cell = 0; cell < tiles(); cell++) {
      for (int k = 0; k < local.length; k++) {
        local[k] = values[space.node(cell, k)];
      }
      for (int k = 0; k < local.length; k++) {
        coefficients[space.node(cell, k)] = Vectors.dot(conversion[k], local);
      }
    }
    return coefficients;
  }

  @Override
  public int dimension() {
    return space.mesh().dimension();
  }

  @Override
  public int size() {
    return space.size();
  }

  @Override
  public int tiles() {
    return space.mesh().cellCount();
  }

  @Override
  public Tile tile(int cell) {
    Mesh mesh = space.mesh();
    int[] nodes = new int[shares.length];
    Arrays.setAll(nodes, local -> space.node(cell, local));
    return new Tile(mesh.corners(cell), mesh.measure(cell), true, nodes, shares, lambda);
  }
}
