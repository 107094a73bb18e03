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

  /** Rows of any lengths. */
  public static double[] packedRows(double[]... rows) {
    return packed(Arrays.stream(rows).map(row -> new double[][] {row}).toArray(double[][][]::new));
  }

  public static List<double[]> unpackedRows(double[] packed) {
    return unpacked(packed).stream().map(matrix -> matrix[0]).toList();
  }
}
