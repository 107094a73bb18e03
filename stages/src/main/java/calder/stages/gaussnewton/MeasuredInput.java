package calder.stages.gaussnewton;

import calder.engine.stage.Context;
import calder.engine.stage.ParameterException;
import calder.numerics.equation.Equation;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.gaussnewton.LeadingFit;
import calder.numerics.gaussnewton.LeadingFit.FittedTerm;
import calder.numerics.gaussnewton.Measured;
import calder.numerics.gaussnewton.Measured.FreeTerms;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Probing;
import calder.numerics.screening.Screened;
import calder.numerics.survey.Instrument;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Table;
import calder.stages.equation.Equations;
import calder.stages.gaussnewton.GaussNewtonStage.Parameters;
import calder.stages.grid.Grids;
import calder.stages.measurement.LeadingTerms;
import calder.stages.measurement.Sweeps;
import calder.stages.probe.Probes;
import calder.stages.quality.CheckedData;
import calder.stages.quality.DataRows;
import calder.stages.survey.Surveys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Whichever data {@code gauss-newton} was given.
 *
 * @param warnings what makes any image of them doubtful, however well it fits
 */
record MeasuredInput(Measured data, CheckedData checked, Screened screened, List<String> warnings) {

  static MeasuredInput read(Context context, Mesh mesh, Parameters parameters) {
    boolean survey = context.inputNames().contains("readings");
    Sweeps.requireNoBaseline(context.input(survey ? "readings" : "measurements"), "gauss-newton");
    if (parameters.options().complex() && Equations.law(context) == Nonlinearity.Law.KERR) {
      throw new ParameterException(
          "complex",
          "gauss-newton recovers only a real q of a Kerr term. Leave it out, or use tikhonov.");
    }
    if (survey) {
      return readings(context, mesh, parameters);
    }
    Probing named = Probes.probing(context.input("measurements"), mesh, parameters.family());
    Equation equation = Equations.read(context, named.power());
    Probing probing = equation.adapt(named);
    Sweeps given = Sweeps.read(context, "measurements");
    Screened single = screen(given, parameters);
    FreeTerms free = free(parameters, !probing.testsWithOne() && !given.isMonomial(), single);
    CheckedData checked =
        check(
            context,
            "measurements",
            LeadingTerms.of(given, single, free.linear(), free.offset()),
            parameters);
    Screened screened = checked.applyTo(single);
    List<Sweep> probes = screened.sweeps();
    return new MeasuredInput(
        Measured.ofProbes(equation, mesh, probing, probes, leading(context, checked), free),
        checked,
        screened,
        warnings(probes, Grids.read(context), parameters.options().complex()));
  }

  private static List<String> warnings(List<Sweep> probes, PixelGrid lattice, boolean complex) {
    double[][] xi = {
      probes.stream().mapToDouble(one -> one.probe().xi().x()).toArray(),
      probes.stream().mapToDouble(one -> one.probe().xi().y()).toArray(),
      probes.stream().mapToDouble(one -> one.probe().xi().z()).toArray()
    };
    double[] zeros = new double[probes.size()];
    FourierData places =
        new FourierData(Arrays.copyOf(xi, lattice.dimension()), zeros, zeros, zeros);
    List<String> warnings = new ArrayList<>();
    long gap = Math.round(places.widestGap(!complex));
    if (gap > FourierData.WIDEST_GAP) {
      warnings.add(
          ("the frequencies leave %s° around ξ = 0 empty. Only the higher powers of ε see those"
                  + " directions, so the image may be a guess in them. Measure in more of them.")
              .formatted(gap));
    }
    Grids.mixedUnits(lattice, places.bandwidth()).ifPresent(warnings::add);
    return warnings;
  }

  private static MeasuredInput readings(Context context, Mesh mesh, Parameters parameters) {
    if (parameters.family() != null) {
      throw new ParameterException(
          "family", "is for Calderón's probes, not a survey. Leave it out.");
    }
    Instrument survey = Surveys.read(context.input("survey"), mesh);
    Sweeps readings = Sweeps.read(context, "readings");
    readings.requireOf(survey);
    Screened single = screen(readings, parameters);
    FreeTerms free = free(parameters, !readings.isMonomial(), single);
    CheckedData checked =
        check(
            context,
            "readings",
            LeadingTerms.of(readings, single, free.linear(), free.offset()),
            parameters);
    Screened screened = checked.applyTo(single);
    List<Sweep> pairs = screened.sweeps();
    boolean real = pairs.stream().flatMapToDouble(p -> Arrays.stream(p.im())).allMatch(v -> v == 0);
    return new MeasuredInput(
        Measured.ofReadings(
            checked.survey().equation(),
            checked.survey().instrument(),
            pairs,
            leading(context, checked),
            free,
            checked.curvatures()),
        checked,
        screened,
        parameters.options().complex() && real
            ? List.of(
                "q is taken to be complex, but no reading has an imaginary part. Leave out complex,"
                    + " or give the readings a column im.")
            : List.of());
  }

  private static LeadingFit leading(Context context, CheckedData checked) {
    DataRows rows = new DataRows(checked.table(), "");
    List<SweepKey> keys = rows.keys();
    double[] re = rows.table().doubles("re");
    double[] im = rows.table().doubles("im");
    double[] errors = rows.errors();
    Map<SweepKey, FittedTerm> terms = new HashMap<>();
    for (int row = 0; row < re.length; row++) {
      terms.put(keys.get(row), new FittedTerm(new Complex(re[row], im[row]), errors[row]));
    }
    return LeadingFit.on(Grids.read(context), terms);
  }

  private static Screened screen(Sweeps given, Parameters parameters) {
    return given.screen(parameters.offset(), parameters.options().quality().reject());
  }

  private static CheckedData check(
      Context context, String input, Table fitted, Parameters parameters) {
    return CheckedData.ofFit(
        context, fitted, input, parameters.options().quality(), parameters.options().complex());
  }

  private static FreeTerms free(Parameters parameters, boolean linear, Screened screened) {
    return new FreeTerms(
        Objects.requireNonNullElse(parameters.linear(), linear),
        parameters.offset() || screened.drifts());
  }
}
