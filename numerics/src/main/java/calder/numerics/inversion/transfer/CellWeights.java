package calder.numerics.inversion.transfer;

import calder.numerics.dense.Packing;
import calder.numerics.fem.Space;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Transfer;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * The sparse matrix P of the integrals of each basis function φᵢ of a space over each cell of a
 * lattice. P q are the weights ∫ q φᵢ dx of an image, and Pᵀ g the integrals of g over the cells.
 */
public final class CellWeights implements NodeWeights {
  private final int nodeCount;
  private final int cells;

  /** Where each cell's nodes and entries start, and then where the last cell's end. */
  private final int[] starts;

  private final int[] nodes;
  private final double[] entries;

  CellWeights(int nodeCount, int[] starts, int[] nodes, double[] entries) {
    this.nodeCount = nodeCount;
    cells = starts.length - 1;
    this.starts = starts;
    this.nodes = nodes;
    this.entries = entries;
  }

  public static CellWeights of(Space space, PixelGrid lattice, Crew crew) {
    return new MidpointRule(space, lattice).weights(crew);
  }

  /** As numbers, for a cache. */
  public double[] packed() {
    return Packing.packedRows(new double[] {nodeCount}, reals(starts), reals(nodes), entries);
  }

  public static CellWeights unpacked(double[] packed) {
    List<double[]> rows = Packing.unpackedRows(packed);
    return new CellWeights((int) rows.get(0)[0], ints(rows.get(1)), ints(rows.get(2)), rows.get(3));
  }

  private static double[] reals(int[] values) {
    return Arrays.stream(values).asDoubleStream().toArray();
  }

  private static int[] ints(double[] values) {
    int[] whole = new int[values.length];
    Arrays.setAll(whole, i -> (int) values[i]);
    return whole;
  }

  @Override
  public double[] apply(double[] image) {
    double[] weights = new double[image.length / cells * nodeCount];
    for (int first = 0, unknown = 0; first < weights.length; first += nodeCount) {
      for (int cell = 0; cell < cells; cell++, unknown++) {
        spread(image[unknown], cell, weights, first);
      }
    }
    return weights;
  }

  private void spread(double value, int cell, double[] weights, int first) {
    for (int k = starts[cell]; k < starts[cell + 1]; k++) {
      weights[first + nodes[k]] += entries[k] * value;
    }
  }

  @Override
  public double[] transposed(double[] values) {
    double[] integrals = new double[values.length / nodeCount * cells];
    for (int first = 0, unknown = 0; first < values.length; first += nodeCount) {
      for (int cell = 0; cell < cells; cell++, unknown++) {
        integrals[unknown] = integral(values, first, cell);
      }
    }
    return integrals;
  }

  @Override
  public NodeWeights after(Transfer transfer) {
    DMatrixSparseCSC own = new DMatrixSparseCSC(nodeCount, cells, 0);
    own.col_idx = starts;
    own.nz_rows = nodes;
    own.nz_values = entries;
    own.nz_length = starts[cells];
    DMatrixSparseCSC product = CommonOps_DSCC.mult(own, transfer.matrix(), null);
    return new CellWeights(nodeCount, product.col_idx, product.nz_rows, product.nz_values);
  }

  private double integral(double[] values, int first, int cell) {
    double sum = 0;
    for (int k = starts[cell]; k < starts[cell + 1]; k++) {
      sum += entries[k] * values[first + nodes[k]];
    }
    return sum;
  }
}
