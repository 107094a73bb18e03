package calder.numerics.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Matrices as one array for a cache: each is its two sizes, and then its rows. */
public final class Packing {
  private Packing() {}

  public static double[] packed(double[][]... matrices) {
    List<double[]> parts = new ArrayList<>();
    for (double[][] matrix : matrices) {
      parts.add(new double[] {matrix.length, matrix.length == 0 ? 0 : matrix[0].length});
      parts.addAll(List.of(matrix));
    }
    return Vectors.joined(parts);
  }

  public static List<double[][]> unpacked(double[] packed) {
    List<double[][]> matrices = new ArrayList<>();
    for (int at = 0; at < packed.length; ) {
      double[][] matrix = new double[(int) packed[at++]][];
      int width = (int) packed[at++];
      for (int row = 0; row < matrix.length; row++, at += width) {
        matrix[row] = Arrays.copyOfRange(packed, at, at + width);
      }
      matrices.add(matrix);
    }
    return matrices;
  }

  /** Rounds a row to single precision, in place, so that {@link #packedSingles} loses nothing. */
  public static void round(double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) row[i];
    }
  }

  /** Rows of one length in single precision: that length, and then two entries in each number. */
  public static double[] packedSingles(double[][] rows) {
    int width = rows[0].length;
    int pairs = (width + 1) / 2;
    double[] packed = new double[1 + rows.length * pairs];
    packed[0] = width;
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < pairs; i++) {
        long high = Float.floatToRawIntBits((float) rows[row][i]);
        int low = Float.floatToRawIntBits((float) rows[row][width - 1 - i]);
        packed[1 + row * pairs + i] =
            Double.longBitsToDouble((high << Integer.SIZE) | Integer.toUnsignedLong(low));
      }
    }
    return packed;
  }

  public static double[][] unpackedSingles(double[] packed) {
    int width = (int) packed[0];
    int pairs = (width + 1) / 2;
    double[][] rows = new double[(packed.length - 1) / pairs][width];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < pairs; i++) {
        long bits = Double.doubleToRawLongBits(packed[1 + row * pairs + i]);
        rows[row][i] = Float.intBitsToFloat((int) (bits >> Integer.SIZE));
        rows[row][width - 1 - i] = Float.intBitsToFloat((int) bits);
      }
    }
    return rows;
  }

  /** Rows of any lengths. */
  public static double[] packedRows(double[]... rows) {
    return packed(Arrays.stream(rows).map(row -> new double[][] {row}).toArray(double[][][]::new));
  }

  public static List<double[]> unpackedRows(double[] packed) {
    return unpacked(packed).stream().map(matrix -> matrix[0]).toList();
  }
}
