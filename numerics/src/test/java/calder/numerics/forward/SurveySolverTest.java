package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.numerics.NumericalException;
import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Outline;
import calder.numerics.survey.ProbeSurvey;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurveySolverTest {
  private static final Mesh MESH = DiskMesh.of(8, 1);

  private static BoundaryFunction real(String formula) {
    return FormulaFunction.parse(formula, "0");
  }

  private static List<List<Curve>> read(
      Mesh mesh, Instrument instrument, String q, double[] eps, Settings settings, Crew crew) {
    return new SurveySolver(mesh, instrument, eps, settings, Examples.potential(q), crew)
        .solve(IntStream.range(0, instrument.drives().size()).toArray());
  }

  private static List<List<Curve>> read(Instrument instrument, String q, double... eps) {
    return read(MESH, instrument, q, eps, Settings.DEFAULT, Crew.ALONE);
  }

  private static Instrument patches(Mesh mesh, int power, int count) {
    List<BoundaryFunction> patches = List.copyOf(new Outline(mesh).around(count, 1));
    return new Instrument(power, patches.subList(0, 3), patches);
  }

  @Test
  void withoutAPotentialItReadsTheEnergyOfTheExtensionsAndConjugatesNothing() {
    BoundaryFunction z = FormulaFunction.parse("x", "y");
    Instrument instrument = new Instrument(2, List.of(real("x"), z), List.of(real("2 * x + y"), z));
    List<List<Curve>> curves = read(instrument, "0", 3);
    Complex[][] gradients = {{new Complex(2, 0), Complex.ONE}, {new Complex(2, 1), Complex.ZERO}};
    for (int d = 0; d < 2; d++) {
      for (int s = 0; s < 2; s++) {
        Complex expected = gradients[d][s].times(3 * MESH.measure());
        assertThat(curves.get(d).get(s).flux(0).minus(expected).abs()).isLessThan(1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"two-bumps, 2, POLARIZATION", "complex-gaussian, 3, REAL"})
  void probesAsAnInstrumentGiveTheirFluxes(String q, int power, Family family) {
    Probing probing = Probing.on(MESH.bounds(), family, power);
    List<Frequency> xi = List.of(new Frequency(2, -1));
    double[] eps = {-1, 0.5};
    Instrument instrument =
        new Instrument(power, new ProbeSurvey(probing, xi).drives(), List.of(real("1")));
    List<List<Curve>> readings = read(instrument, q, eps);
    Experiment experiment = new Experiment(MESH, probing, xi, eps, Settings.DEFAULT);
    List<Curve> fluxes = new ForwardSolver(experiment, Examples.potential(q)).solve().get(0);
    for (int branch = 0; branch < fluxes.size(); branch++) {
      for (int k = 0; k < eps.length; k++) {
        Complex flux = fluxes.get(branch).flux(k);
        assertThat(readings.get(branch).get(0).flux(k).minus(flux).abs())
            .isLessThan(2e-6 * flux.abs());
      }
    }
  }

  /** The largest amplitude is past the reach of the series. */
  @ParameterizedTest
  @CsvSource({"bump, 2, 3, SERIES", "complex-gaussian, 3, 2, SERIES", "1, 2, 3000, CONTINUATION"})
  void everySensorMeetsTheToleranceInItsNonlinearPart(
      String q, int power, double reach, FluxMethod method) {
    Instrument instrument = patches(MESH, power, 6);
    double[] eps = {-1, reach};
    List<List<Curve>> linear = read(instrument, "0", eps);
    List<List<Curve>> curves = read(instrument, q, eps);
    List<List<Curve>> exact =
        read(MESH, instrument, q, eps, Examples.by(Solver.NEWTON, 1e-9), Crew.ALONE);
    for (int d = 0; d < curves.size(); d++) {
      for (int s = 0; s < 6; s++) {
        for (int k = 0; k < eps.length; k++) {
          Complex reading = exact.get(d).get(s).flux(k);
          assertThat(curves.get(d).get(s).flux(k).minus(reading).abs())
              .isLessThan(1e-6 * reading.minus(linear.get(d).get(s).flux(k)).abs());
        }
        assertThat(curves.get(d).get(s).method(1)).isEqualTo(method);
      }
    }
  }

  @Test
  void realReadingsAreExactlyReal() {
    Instrument instrument = new Instrument(2, List.of(real("1 + x / 4")), List.of(real("y + x")));
    Curve curve = read(instrument, "1", -1.2, 300).get(0).get(0);
    assertThat(List.of(curve.flux(0).im(), curve.flux(1).im())).containsOnly(0.0);
  }

  /** For q = 1 and u = −a on the unit circle, the fold is at a = 1.35. */
  @Test
  void namesTheDriveAndTheRangePastAFold() {
    Instrument instrument = new Instrument(2, List.of(real("0.1"), real("2")), List.of(real("1")));
    assertThatThrownBy(() -> read(instrument, "1", -1, 1))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("no small solution exists at drive 1, ε = -1")
        .hasMessageMatching(".*At this drive ε from -0\\.\\d+ to 1 works.*");
  }

  @Test
  void helpersChangeNoBit() {
    Mesh mesh = DiskMesh.of(16, 1);
    Instrument instrument = patches(mesh, 2, 40);
    double[] eps = {-2, 2};
    assertThat(read(mesh, instrument, "gaussian", eps, Settings.DEFAULT, new Crew(4)))
        .usingRecursiveComparison()
        .isEqualTo(read(mesh, instrument, "gaussian", eps, Settings.DEFAULT, Crew.ALONE));
  }
}
