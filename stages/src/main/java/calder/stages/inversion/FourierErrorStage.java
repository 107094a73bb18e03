package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.inversion.Errors;
import calder.numerics.inversion.FourierData;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.quality.CheckedData;
import java.util.Arrays;

/** The stage {@code fourier-error}. */
public final class FourierErrorStage extends BuiltInStage<FourierErrorStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  public FourierErrorStage() {
    super(
        Declaration.of(
                "fourier-error",
                1,
                Parameters.class,
                Datasets.METRICS,
                "Compares recovered Fourier data with exact values at the same frequencies: the relative,"
                    + " RMS and largest errors, and the RMS error in units of sigma.")
            .reads(Input.of(Datasets.FOURIER), new Input("exact", Datasets.FOURIER))
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table table = context.input("fourier");
    FourierData data = CheckedData.fourier(table);
    FourierData exact = CheckedData.fourier(context.input("exact"));
    int[] matches = exact.rowsAt(data);
    for (int row = 0; row < matches.length; row++) {
      if (matches[row] < 0) {
        throw new RowException(
            "fourier",
            row,
            "the exact data have no value at ξ = (%s). Give both the same probes."
                .formatted(frequency(data, row)));
      }
    }
    double[] re = Arrays.stream(matches).mapToDouble(row -> exact.re()[row]).toArray();
    double[] im = Arrays.stream(matches).mapToDouble(row -> exact.im()[row]).toArray();
    Errors errors = Errors.of(data.re(), data.im(), re, im);
    MetricRows rows = new MetricRows();
    rows.addRatio("fourier_relative_error", errors.norm(), errors.trueNorm());
    rows.add("fourier_rms_error", errors.norm() / Math.sqrt(data.size()));
    rows.add("fourier_max_error", errors.max());
    if (table.has("sigma") && Arrays.stream(table.doubles("sigma")).allMatch(sigma -> sigma > 0)) {
      rows.add(
          "fourier_error_in_sigmas",
          Errors.inSigmas(data.re(), data.im(), re, im, table.doubles("sigma")));
    }
    return rows.output();
  }

  private static String frequency(FourierData data, int row) {
    return String.join(", ", Arrays.stream(data.xi()).map(xi -> Decimal.format(xi[row])).toList());
  }
}
