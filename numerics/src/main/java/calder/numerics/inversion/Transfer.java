package calder.numerics.inversion;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;

/**
 * Multilinear interpolation from the centres of one lattice to those of another. At the rim the
 * retained corners share the whole weight, so a constant stays constant.
 */
public final class Transfer {
  private final int fromSize;
  private final int toSize;
  private final int corners;

  /** By target cell and then by corner. A corner that is not retained has weight 0. */
  private final int[] sources;

  private final double[] weights;

  public Transfer(PixelGrid from, PixelGrid to) {
    fromSize = from.size();
    toSize = to.size();
    corners = 1 << from.dimension();
    sources = new int[corners * toSize];
    weights = new double[corners * toSize];
    double[] position = new double[3];
    int[] index = new int[3];
    for (int cell = 0; cell < toSize; cell++) {
      for (int a = 0; a < 3; a++) {
        position[a] = from.axis(a).position(to.centre(cell, a));
      }
      double total = 0;
      for (int corner = 0; corner < corners; corner++) {
        double weight = 1;
        for (int a = 0; a < 3; a++) {
          index[a] = (int) Math.floor(position[a]) + ((corner >> a) & 1);
          weight *= 1 - Math.abs(position[a] - index[a]);
        }
        int source = from.at(index[0], index[1], index[2]);
        // A centre on the line through two others has no third corner, whatever the rounding.
        if (source != PixelGrid.NONE && weight > 1e-6) {
          sources[corners * cell + corner] = source;
          weights[corners * cell + corner] = weight;
          total += weight;
        }
      }
      for (int corner = 0; total > 0 && corner < corners; corner++) {
        weights[corners * cell + corner] /= total;
      }
    }
  }

  /** An image of any number of channels, on the second lattice. */
  public double[] apply(double[] image) {
    int channels = image.length / fromSize;
    double[] result = new double[channels * toSize];
    for (int channel = 0; channel < channels; channel++) {
      for (int k = 0; k < sources.length; k++) {
        result[channel * toSize + k / corners] +=
            weights[k] * image[channel * fromSize + sources[k]];
      }
    }
    return result;
  }

  /** With a row for each cell of the second lattice. */
  public DMatrixSparseCSC matrix() {
    DMatrixSparseCSC turned = new DMatrixSparseCSC(fromSize, toSize, 0);
    Arrays.setAll(turned.col_idx, cell -> corners * cell);
    turned.nz_rows = sources;
    turned.nz_values = weights;
    turned.nz_length = sources.length;
    DMatrixSparseCSC matrix = CommonOps_DSCC.transpose(turned, null, null);
    CommonOps_DSCC.removeZeros(matrix, 0);
    return matrix;
  }

  /** A linear function of images on the second lattice, as one of images on the first. */
  public double[] transposed(double[] row) {
    int channels = row.length / toSize;
    double[] result = new double[channels * fromSize];
    for (int channel = 0; channel < channels; channel++) {
      for (int cell = 0, k = 0; cell < toSize; cell++) {
        double value = row[channel * toSize + cell];
        for (int corner = 0; corner < corners; corner++, k++) {
          result[channel * fromSize + sources[k]] += weights[k] * value;
        }
      }
    }
    return result;
  }
}
