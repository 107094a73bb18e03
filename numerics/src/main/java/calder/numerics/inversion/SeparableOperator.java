package calder.numerics.inversion;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A = R Φᵀ, where Φ is a {@link ModeTransform}. A row of R has entries for only half of the
 * moments: those that the real part of the data sees, or those that the imaginary part does.
 *
 * @param seen by part, its moments
 */
record SeparableOperator(ModeTransform transform, int[][] seen, List<Row> rows)
    implements Operator {
  /** Up to so many entries, the rows are quicker to read than to make again for each step. */
  private static final long FEW_ENTRIES = 2_000_000;

  private static final int BLOCK = 32;

  /** A row of R, with an entry for each moment that its part sees. */
  record Row(int part, double[] entries) {}

  @Override
  public int rank() {
    return rows.size();
  }

  @Override
  public Operator leading(int count) {
    return new SeparableOperator(transform, seen, rows.subList(0, count));
  }

  @Override
  public Operator on(PixelGrid own, PixelGrid coarser, Crew crew) {
    SeparableOperator coarse = new SeparableOperator(transform.on(coarser), seen, rows);
    int unknowns = transform.channels() * coarser.size();
    return (long) unknowns * rank() > FEW_ENTRIES ? coarse : coarse.writtenOut(unknowns, crew);
  }

  private Operator writtenOut(int unknowns, Crew crew) {
    double[][] block = new double[unknowns][BLOCK];
    double[][] written = new double[rank()][];
    for (int row = 0; row < rank(); row++) {
      int column = row % BLOCK;
      if (column == 0) {
        load(row, block, BLOCK, crew);
      }
      written[row] = Vectors.column(block, column);
    }
    return new DenseOperator(written);
  }

  @Override
  public long entries() {
    return (long) rank() * seen[0].length;
  }

  @Override
  public double[] apply(double[] image, Crew crew) {
    double[] moments = transform.analyse(image);
    double[][] parts = {Vectors.picked(moments, seen[0]), Vectors.picked(moments, seen[1])};
    return rows.stream().mapToDouble(row -> Vectors.dot(row.entries, parts[row.part])).toArray();
  }

  @Override
  public double[] applyTransposed(double[] y, Crew crew) {
    double[] coefficients = new double[transform.moments()];
    for (int part = 0; part < seen.length; part++) {
      int[] numbers = numbers(part, 0);
      double[] sum = new double[seen[part].length];
      Vectors.addAll(sum, Vectors.picked(y, numbers), entries(numbers), 0, sum.length);
      for (int t = 0; t < sum.length; t++) {
        coefficients[seen[part][t]] = sum[t];
      }
    }
    return transform.synthesize(coefficients);
  }

  @Override
  public void load(int from, double[][] images, int width, Crew crew) {
    double[][] coefficients = new double[transform.moments()][width];
    for (int column = 0; column < Math.min(width, rank() - from); column++) {
      Row row = rows.get(from + column);
      int[] moments = seen[row.part];
      for (int t = 0; t < moments.length; t++) {
        coefficients[moments[t]][column] = row.entries[t];
      }
    }
    transform.synthesize(coefficients, images);
  }

  @Override
  public void project(double[][] images, int width, int from, double[] kernel, Crew crew) {
    double[][] moments = transform.analyse(images, width);
    double[][] block = new double[rank() - from][width];
    for (int part = 0; part < seen.length; part++) {
      int[] numbers = numbers(part, from);
      double[][] own = Arrays.stream(seen[part]).mapToObj(m -> moments[m]).toArray(double[][]::new);
      if (numbers.length > 0) {
        double[][] sums = Products.ofRows(entries(numbers), 0, numbers.length, own);
        IntStream.range(0, sums.length).forEach(k -> block[numbers[k] - from] = sums[k]);
      }
    }
    Products.mirror(block, from, from, kernel, rank());
  }

  /** The rows of one part, from a row on. */
  private int[] numbers(int part, int from) {
    return IntStream.range(from, rank()).filter(row -> rows.get(row).part == part).toArray();
  }

  private double[][] entries(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(row -> rows.get(row).entries).toArray(double[][]::new);
  }
}
