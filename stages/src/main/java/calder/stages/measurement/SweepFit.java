package calder.stages.measurement;

import calder.engine.stage.Output;
import calder.numerics.dense.Vectors;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.SeriesFit;
import calder.numerics.probe.Complex;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepException;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What the fit stages share: the screening of their input, and their output.
 *
 * @param result what the stage's method gave
 */
record SweepFit<T>(Sweeps input, Screened screened, T result) {

  /**
   * Screens the sweeps and fits them.
   *
   * @param offset whether the method gives each sweep a constant of its own
   */
  static <T> SweepFit<T> of(
      Sweeps input, boolean offset, boolean reject, Function<Screened, T> method) {
    Screened screened = input.screen(offset, reject);
    return input.naming(
        () -> {
          try {
            return new SweepFit<>(input, screened, method.apply(screened));
          } catch (SweepException tooFew) {
            Screened intact = screened.withoutTrimmed();
            if (!screened.isTrimmed(tooFew.key()) || intact.sweeps().isEmpty()) {
              throw tooFew;
            }
            return new SweepFit<>(input, intact, method.apply(intact));
          }
        });
  }

  /**
   * The output of a derivatives stage.
   *
   * @param remedy what the user can do about a bias
   */
  Output derivatives(Derivatives found, String remedy) {
    Table.Builder table =
        KeyColumns.withFrequencies(Datasets.DERIVATIVES, keys(), Variant.dimension(input.table()));
    Table curves =
        FitCurves.table(
            found.re().length,
            j -> screened.sweeps().get(j).probe().xi().radius(),
            j -> withOffset(found.curves().apply(j)));
    return output(table, found, 1, remedy).side("fit", curves);
  }

  /** The output of {@code response-fit}, from the derivatives of order p and of order 1. */
  Output responses(Schema schema, Derivatives found, Derivatives slopes, String remedy) {
    List<Complex> offsets = keys().stream().map(k -> screened.offsets().of(k.sensor())).toList();
    Table.Builder table =
        KeyColumns.add(Table.builder(schema), keys(), false)
            .column("linear_re", slopes.re())
            .column("linear_im", slopes.im())
            .column("linear_sigma", slopes.sigma())
            .column("offset_re", offsets.stream().mapToDouble(Complex::re).toArray())
            .column("offset_im", offsets.stream().mapToDouble(Complex::im).toArray())
            .metadata(Datasets.AMPLITUDE, Decimal.format(amplitude()));
    Table curves =
        FitCurves.table(
            offsets.size(),
            j -> new Complex(found.re()[j], found.im()[j]).abs(),
            j -> withoutSlope(withOffset(found.curves().apply(j)), slopes.re()[j], slopes.im()[j]));
    return output(table, found, 1 / PowerBasis.factorial(screened.power()), remedy)
        .side("fit", curves);
  }

  private double amplitude() {
    return screened.sweeps().stream().mapToDouble(one -> Vectors.maxAbs(one.eps())).max().orElse(1);
  }

  /** A curve is drawn over the values as they were measured. */
  private Sweep withOffset(Sweep curve) {
    Complex offset = screened.offsets().of(curve.key().sensor());
    Arrays.setAll(curve.re(), i -> curve.re()[i] + offset.re());
    Arrays.setAll(curve.im(), i -> curve.im()[i] + offset.im());
    return curve;
  }

  private static Sweep withoutSlope(Sweep curve, double re, double im) {
    Vectors.add(curve.re(), -re, curve.eps());
    Vectors.add(curve.im(), -im, curve.eps());
    return curve;
  }

  /** Adds to the output of a series fit a warning, if the values of ε do not serve it. */
  void warnOfAmplitudes(Output output, SeriesFit method, SeriesFit.ChosenSeries fit) {
    new FitWarnings(screened, fit.derivatives()).ofAmplitudes(method, fit).ifPresent(output::warn);
  }

  /** The same for any other fit. */
  void warnOfAmplitudes(Output output, Derivatives found) {
    new FitWarnings(screened, found).ofAmplitudes(SeriesFit.AUTO).ifPresent(output::warn);
  }

  private List<SweepKey> keys() {
    return screened.sweeps().stream().map(Sweep::key).toList();
  }

  private Output output(Table.Builder table, Derivatives found, double factor, String remedy) {
    table
        .column("re", Vectors.scaled(factor, found.re()))
        .column("im", Vectors.scaled(factor, found.im()))
        .column("bias", Vectors.scaled(factor, found.bias()))
        .metadata(input.table().metadata());
    if (screened.noise().known()) {
      table.column("sigma", Vectors.scaled(factor, found.sigma()));
    }
    FitWarnings warnings = new FitWarnings(screened, found);
    warnings.otherPower().ifPresent(power -> OtherPower.record(table, power));
    Output output =
        Output.of(table.build())
            .summary("relative_noise", found.relativeNoise())
            .summary("relative_bias", found.relativeBias());
    Rejections.report(output, screened);
    warnings.ofFit(remedy).forEach(output::warn);
    return output;
  }

  /**
   * Adds to the output of a fit that was chosen from the data a warning, if sigma may be too small.
   *
   * @param parameters those that would fix the choice
   */
  void warnOfChoice(Output output, Derivatives found, String parameters) {
    new FitWarnings(screened, found).ofChoice(parameters).ifPresent(output::warn);
  }
}
