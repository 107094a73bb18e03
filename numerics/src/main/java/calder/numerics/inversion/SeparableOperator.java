package calder.numerics.inversion;

import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/** A = R Φᵀ, where Φ holds the {@link Modes} and R has a column for each of their moments. */
final class SeparableOperator implements Operator {
  private final Modes modes;
  private final double[][] rows;

  SeparableOperator(Modes modes, double[][] rows) {
    this.modes = modes;
    this.rows = rows;
  }

  @Override
  public int rank() {
    return rows.length;
  }

  @Override
  public Operator leading(int count) {
    return new SeparableOperator(modes, Arrays.copyOf(rows, count));
  }

  @Override
  public long entries() {
    return (long) rank() * rows[0].length;
  }

  @Override
  public double leadingSquare() {
    return Vectors.dot(rows[0], rows[0]);
  }

  @Override
  public double[] apply(double[] image, Crew crew) {
    double[] moments = modes.analyse(image);
    double[] result = new double[rank()];
    Arrays.setAll(result, row -> Vectors.dot(rows[row], moments));
    return result;
  }

  @Override
  public double[] applyTransposed(double[] y, Crew crew) {
    return modes.synthesize(combine(y, rows));
  }

  @Override
  public void load(int from, double[][] images, Crew crew) {
    int width = images[0].length;
    double[][] coefficients = new double[modes.moments()][width];
    for (int column = 0; column < Math.min(width, rank() - from); column++) {
      for (int moment = 0; moment < coefficients.length; moment++) {
        coefficients[moment][column] = rows[from + column][moment];
      }
    }
    modes.synthesize(coefficients, images);
  }

  @Override
  public void project(double[][] images, int from, double[] kernel, Crew crew) {
    double[][] block = Products.ofRows(rows, from, rank(), modes.analyse(images));
    Products.mirror(block, from, from, kernel, rank());
  }

  private static double[] combine(double[] factors, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int i = 0; i < factors.length; i++) {
      if (factors[i] != 0) {
        Vectors.add(sum, factors[i], vectors[i]);
      }
    }
    return sum;
  }
}
