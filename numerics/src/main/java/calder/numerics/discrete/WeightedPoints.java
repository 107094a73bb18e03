package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;

/**
 * A potential as the solvers see it: points with complex weights w, so that Σ w g = ∫ q g dx, or a
 * {@link ProductSampling} with q in its own matrices.
 */
public final class WeightedPoints {
  /** The points that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 1024;

  final Sampling sampling;
  final double[] re;
  final double[] im;
  final boolean real;

  WeightedPoints(Sampling sampling, double[] re, double[] im) {
    if (re.length != sampling.size() || im.length != re.length) {
      throw new IllegalArgumentException("there must be one weight for each point");
    }
    this.sampling = sampling;
    this.re = re;
    this.im = im;
    real = Arrays.stream(im).allMatch(weight -> weight == 0);
  }

  private WeightedPoints(ProductSampling sampling) {
    this.sampling = sampling;
    re = new double[0];
    im = re;
    real = sampling.isReal();
  }

  /** With rules that resolve q uᵖ φ on the cells where q does not vanish. */
  public static WeightedPoints of(
      Space space, Quadrature quadrature, Variation variation, Crew crew) {
    List<Cell> cells =
        quadrature.cells(
            variation.wavenumber(),
            variation.coupling(),
            space.element().degree() * (variation.power() + 1));
    if (ProductSampling.pays(space, cells, variation.power())) {
      return new WeightedPoints(new ProductSampling(space, cells, variation.power(), crew));
    }
    CellSampling sampling =
        new CellSampling(
            space,
            cells.stream().mapToInt(Cell::index).toArray(),
            cells.stream().map(Cell::rule).toArray(Rule[]::new),
            crew);
    double[] re = new double[sampling.size()];
    double[] im = new double[re.length];
    int point = 0;
    for (int place : sampling.order) {
      Cell cell = cells.get(place);
      for (int k = 0; k < cell.rule().size(); k++, point++) {
        re[point] = cell.re(k);
        im[point] = cell.im(k);
      }
    }
    return new WeightedPoints(sampling, re, im);
  }

  void weigh(PointValues v, Crew crew) {
    sampling.weigh(this, v, crew);
  }

  /** Multiplies each point by its weight. */
  void multiply(PointValues values, Crew crew) {
    crew.inRanges(
        values.points,
        SHORTEST_RANGE,
        (from, to) -> {
          double[] row = new double[2 * values.columns];
          for (int point = from; point < to; point++) {
            values.get(point, row);
            multiply(row, values.columns, point);
            values.set(point, row);
          }
        });
  }

  /** Multiplies a row of real and then imaginary parts by the weight of a point. */
  void multiply(double[] row, int columns, int point) {
    double a = re[point];
    double b = im[point];
    for (int c = 0; c < columns; c++) {
      double product = row[c] * a - row[columns + c] * b;
      row[columns + c] = row[c] * b + row[columns + c] * a;
      row[c] = product;
    }
  }
}
