package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/** Some columns of an operator that has {@code size} of them. */
record PartialOperator(Operator whole, int size, int[] columns) implements Operator {
  @Override
  public int rank() {
    return whole.rank();
  }

  @Override
  public Operator leading(int count) {
    return new PartialOperator(whole.leading(count), size, columns);
  }

  @Override
  public Operator on(PixelGrid own, PixelGrid coarser, Crew crew) {
    throw new UnsupportedOperationException("some columns fill no lattice");
  }

  @Override
  public long entries() {
    return whole.entries();
  }

  @Override
  public double[] apply(double[] image, Crew crew) {
    double[] spread = new double[size];
    for (int k = 0; k < columns.length; k++) {
      spread[columns[k]] = image[k];
    }
    return whole.apply(spread, crew);
  }

  @Override
  public double[] applyTransposed(double[] y, Crew crew) {
    return Vectors.picked(whole.applyTransposed(y, crew), columns);
  }

  @Override
  public void load(int from, double[][] images, int width, Crew crew) {
    whole.load(from, spread(images), width, crew);
  }

  @Override
  public void project(double[][] images, int width, int from, double[] kernel, Crew crew) {
    whole.project(spread(images), width, from, kernel, crew);
  }

  private double[][] spread(double[][] images) {
    double[][] rows = new double[size][];
    Arrays.fill(rows, new double[0]);
    for (int k = 0; k < columns.length; k++) {
      rows[columns[k]] = images[k];
    }
    return rows;
  }
}
