package calder.stages.quality;

import calder.engine.stage.RowException;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Column;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A table of Fourier data or of responses, with a row for each probe or pair.
 *
 * @param input the name of the stage's input that it comes from, for errors
 */
public record DataRows(Table table, String input) {
  private static final List<String> SIZES = List.of("sigma", "bias");

  boolean ofProbes() {
    return table.has("xi_x");
  }

  /** A column that older results and users' own stages may lack, in which case it is 0. */
  double[] orZeros(String column) {
    return table.has(column) ? table.doubles(column) : new double[table.rows()];
  }

  /** The size of the noise and the bias together. */
  public double[] errors() {
    double[] sigma = orZeros("sigma");
    double[] bias = orZeros("bias");
    for (int row = 0; row < sigma.length; row++) {
      if (sigma[row] < 0) {
        throw new RowException(input, row, "sigma is negative, but it is a standard deviation.");
      }
      sigma[row] = StrictMath.hypot(sigma[row], bias[row]);
    }
    return sigma;
  }

  /** The column drive or sensor, refused where the survey has no such. */
  int[] numbers(String role, int count) {
    long[] numbers = table.longs(role);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] < 0 || numbers[row] >= count) {
        throw new RowException(
            input,
            row,
            "the survey has no %s %s. Its %ss are numbered from 0 to %s."
                .formatted(role, numbers[row], role, count - 1));
      }
    }
    return table.ints(role);
  }

  public List<SweepKey> keys() {
    IntStream rows = IntStream.range(0, table.rows());
    if (ofProbes()) {
      long[] probe = table.longs("probe");
      double[] x = table.doubles("xi_x");
      double[] y = table.doubles("xi_y");
      double[] z = orZeros("xi_z");
      return rows.<SweepKey>mapToObj(
              r -> new SweepKey.Probe(probe[r], new Frequency(x[r], y[r], z[r])))
          .toList();
    }
    int[] drive = table.ints("drive");
    int[] sensor = table.ints("sensor");
    return rows.<SweepKey>mapToObj(r -> new SweepKey.Pair(drive[r], sensor[r])).toList();
  }

  /** With the value and the errors of each row multiplied by a factor. */
  DataRows times(IntFunction<Complex> factor) {
    if (IntStream.range(0, table.rows()).mapToObj(factor).allMatch(Complex.ONE::equals)) {
      return this;
    }
    double[] re = table.doubles("re");
    double[] im = table.doubles("im");
    for (int row = 0; row < re.length; row++) {
      Complex value = new Complex(re[row], im[row]).times(factor.apply(row));
      re[row] = value.re();
      im[row] = value.im() + 0.0;
    }
    Table.Builder scaled = Table.builder(table.schema()).metadata(table.metadata());
    for (Column column : table.schema().columns()) {
      String name = column.name();
      if (SIZES.contains(name)) {
        double[] sizes = table.doubles(name);
        Arrays.setAll(sizes, row -> sizes[row] * factor.apply(row).abs());
        scaled.column(name, sizes);
      } else if (name.equals("re") || name.equals("im")) {
        scaled.column(name, name.equals("re") ? re : im);
      } else {
        scaled.copy(table, name);
      }
    }
    return new DataRows(scaled.build(), input);
  }
}
