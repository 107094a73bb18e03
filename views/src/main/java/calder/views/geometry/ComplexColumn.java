package calder.views.geometry;

import calder.numerics.formula.Potential;
import calder.numerics.probe.Complex;
import calder.schemas.Column;
import calder.schemas.Table;
import calder.stages.grid.Grids;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Complex values, one for each row of a table. */
public record ComplexColumn(double[] re, double[] im) {
  public static ComplexColumn of(Table table) {
    return new ComplexColumn(table.doubles("re"), table.doubles("im"));
  }

  public static ComplexColumn real(double[] values) {
    return new ComplexColumn(values, new double[values.length]);
  }

  public static ComplexColumn of(Stream<Complex> values) {
    List<Complex> all = values.toList();
    return new ComplexColumn(
        all.stream().mapToDouble(Complex::re).toArray(),
        all.stream().mapToDouble(Complex::im).toArray());
  }

  /** A potential at points (x, y, z). */
  public static ComplexColumn of(Potential q, Stream<double[]> points) {
    return of(points.map(point -> value(q, point)));
  }

  /** A potential at the x, y and z of each row of a table. */
  public static ComplexColumn of(Potential q, Table cells) {
    double[][] at = Grids.centres(cells);
    return of(
        q,
        IntStream.range(0, cells.rows())
            .mapToObj(
                row -> new double[] {at[0][row], at[1][row], at.length == 2 ? 0 : at[2][row]}));
  }

  public static Complex value(Potential q, double[] p) {
    return new Complex(q.real().at(p[0], p[1], p[2]), q.imag().at(p[0], p[1], p[2]));
  }

  /** A column of doubles or of integers. */
  public static double[] numbers(Table table, String column) {
    return table.schema().column(column).filter(c -> c.type() == Column.Type.INTEGER).isPresent()
        ? Arrays.stream(table.longs(column)).asDoubleStream().toArray()
        : table.doubles(column);
  }

  public double[] part(boolean imaginary) {
    return imaginary ? im : re;
  }

  public boolean isComplex() {
    return Arrays.stream(im).anyMatch(value -> Math.abs(value) > 0);
  }

  public ComplexColumn minus(ComplexColumn other) {
    return new ComplexColumn(
        IntStream.range(0, re.length).mapToDouble(i -> re[i] - other.re[i]).toArray(),
        IntStream.range(0, im.length).mapToDouble(i -> im[i] - other.im[i]).toArray());
  }
}
