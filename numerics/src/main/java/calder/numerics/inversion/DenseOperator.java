package calder.numerics.inversion;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An operator whose rows are written out. */
public final class DenseOperator implements Operator {
  /** The unknowns of a block that stay in the processor's cache while it is filled. */
  private static final int TILE = 128;

  /** The entries that are worth handing to another thread. */
  private static final int LEAST_SHARE = 100_000;

  /** The entries of a row that are worth reading in one run. */
  private static final int LEAST_RUN = 4096;

  private final double[][] rows;

  public DenseOperator(double[][] rows) {
    this.rows = rows;
  }

  @Override
  public int rank() {
    return rows.length;
  }

  @Override
  public Operator leading(int count) {
    return new DenseOperator(Arrays.copyOf(rows, count));
  }

  @Override
  public long entries() {
    return (long) rank() * rows[0].length;
  }

  @Override
  public Operator on(PixelGrid own, PixelGrid coarser, Crew crew) {
    Transfer transfer = new Transfer(coarser, own);
    double[][] pulled = new double[rank()][];
    crew.forEach(rank(), row -> pulled[row] = transfer.transposed(rows[row]));
    return new DenseOperator(pulled);
  }

  @Override
  public double[] apply(double[] image, Crew crew) {
    double[] result = new double[rank()];
    crew.inRanges(
        rank(),
        1 + LEAST_SHARE / image.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            result[row] = Vectors.dot(rows[row], image);
          }
        });
    return result;
  }

  @Override
  public double[] applyTransposed(double[] y, Crew crew) {
    double[] image = new double[rows[0].length];
    double[] factors = Arrays.copyOf(y, rank());
    crew.inRanges(
        image.length,
        shortestRange(),
        (from, to) -> Vectors.addAll(image, factors, rows, from, to));
    return image;
  }

  /** The unknowns that are worth handing to another thread. */
  private int shortestRange() {
    return Math.max(LEAST_RUN, LEAST_SHARE / Math.max(1, rank()));
  }

  @Override
  public void load(int from, double[][] images, int width, Crew crew) {
    int[] kept = kept(images);
    crew.inRanges(
        kept.length,
        shortestRange(),
        (first, last) -> {
          for (int start = first; start < last; start += TILE) {
            load(
                from, images, width, Arrays.copyOfRange(kept, start, Math.min(last, start + TILE)));
          }
        });
  }

  private void load(int from, double[][] images, int width, int[] unknowns) {
    for (int column = 0; column < width; column++) {
      boolean past = from + column >= rank();
      double[] row = rows[past ? 0 : from + column];
      for (int unknown : unknowns) {
        images[unknown][column] = past ? 0 : row[unknown];
      }
    }
  }

  private static int[] kept(double[][] images) {
    return IntStream.range(0, images.length).filter(i -> images[i].length > 0).toArray();
  }

  /** Computes the rows from the diagonal down, and mirrors them. */
  @Override
  public void project(double[][] images, int width, int from, double[] kernel, Crew crew) {
    int[] kept = kept(images);
    double[][] block = Arrays.stream(kept).mapToObj(i -> images[i]).toArray(double[][]::new);
    crew.inRanges(
        rank() - from,
        64,
        (first, last) -> {
          double[][] own = Arrays.copyOfRange(rows, from + first, from + last);
          if (kept.length < images.length) {
            Arrays.setAll(own, row -> Vectors.picked(own[row], kept));
          }
          double[][] sums = Products.ofRows(own, 0, own.length, block);
          Products.mirror(sums, from + first, from, kernel, rank());
        });
  }
}
