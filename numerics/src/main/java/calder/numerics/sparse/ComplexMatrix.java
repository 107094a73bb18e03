package calder.numerics.sparse;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix re + i·im.
 *
 * @param im null if the matrix is real. Its pattern lies within that of {@code re}
 */
public record ComplexMatrix(DMatrixSparseCSC re, @Nullable DMatrixSparseCSC im) {
  /** The real numbers in an entry: 1 or 2. */
  public int parts() {
    return im == null ? 1 : 2;
  }

  /** The result of a linear map of each part. */
  public ComplexMatrix map(UnaryOperator<DMatrixSparseCSC> linear) {
    return new ComplexMatrix(linear.apply(re), im == null ? null : linear.apply(im));
  }

  /**
   * The real matrix of z ↦ conj(A z), which is symmetric if A is. Unknown j has its real part at 2j
   * and its imaginary part at 2j + 1. A real matrix stays as it is.
   */
  DMatrixSparseCSC realForm() {
    if (im == null) {
      return re;
    }
    DMatrixSparseCSC form =
        new DMatrixSparseCSC(2 * re.numRows, 2 * re.numCols, Math.multiplyExact(4, re.nz_length));
    double[] imaginary = new double[re.numRows];
    for (int j = 0; j < re.numCols; j++) {
      for (int k = im.col_idx[j]; k < im.col_idx[j + 1]; k++) {
        imaginary[im.nz_rows[k]] = im.nz_values[k];
      }
      for (int part = 0; part < 2; part++) {
        for (int k = re.col_idx[j]; k < re.col_idx[j + 1]; k++) {
          int i = re.nz_rows[k];
          append(form, 2 * i, part == 0 ? re.nz_values[k] : -imaginary[i]);
          append(form, 2 * i + 1, part == 0 ? -imaginary[i] : -re.nz_values[k]);
        }
        form.col_idx[2 * j + part + 1] = form.nz_length;
      }
      for (int k = im.col_idx[j]; k < im.col_idx[j + 1]; k++) {
        imaginary[im.nz_rows[k]] = 0;
      }
    }
    return form;
  }

  private static void append(DMatrixSparseCSC matrix, int row, double value) {
    matrix.nz_rows[matrix.nz_length] = row;
    matrix.nz_values[matrix.nz_length++] = value;
  }
}
