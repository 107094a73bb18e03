package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;

import calder.numerics.dense.Vectors;
import calder.numerics.equation.Equation;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Facets;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Mixture;
import calder.numerics.survey.Outline;
import calder.numerics.survey.Patch;
import calder.numerics.survey.Patterns;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * With lengths × L, amplitudes × A and q × 1/(L² Aᵖ⁻¹), the solution is A times the same function
 * of x/L. So a flux is A Lᵈ⁻² times what it was, wherever the domain is moved.
 */
class UnitsTest {
  private record Units(int dimension, double length, double amplitude, double shift) {
    Mesh mesh() {
      Mesh unit = dimension == 2 ? DiskMesh.of(10, 1) : BallMesh.of(3, 1);
      double[] coordinates = new double[dimension * unit.vertexCount()];
      Arrays.setAll(
          coordinates, i -> length * (unit.coordinate(i / dimension, i % dimension) + shift));
      int[] corners = new int[unit.cornerCount() * unit.cellCount()];
      Arrays.setAll(corners, i -> unit.vertex(i / unit.cornerCount(), i % unit.cornerCount()));
      return Mesh.of(dimension, coordinates, corners);
    }

    Potential potential() {
      String x = "(x / %s - %s)".formatted(length, shift);
      String y = "(y / %s - %s)".formatted(length, shift);
      return Potential.of(
          Formula.parse(
              "%s * exp(-3 * ((%s - 0.2)^2 + %s^2))"
                  .formatted(1 / (length * length * amplitude), x, y)));
    }

    /** The last is past the reach of the series. */
    double[] eps() {
      return Vectors.scaled(amplitude, new double[] {-1, 0.5, 2, 2000});
    }

    double flux() {
      return amplitude * (dimension == 2 ? 1 : length);
    }

    Settings settings() {
      return new Settings(2, Settings.Solver.SERIES, Settings.Flux.VOLUME, 1e-6, true);
    }

    List<List<Curve>> probes() {
      Mesh mesh = mesh();
      Probing probing = Probing.on(mesh.bounds(), Family.POLARIZATION, 2);
      List<Frequency> xi = Frequency.polar(dimension == 2 ? 20 : 3, 1, 3 / length, true);
      return new ForwardSolver(
              new Experiment(mesh, probing, xi, Arrays.copyOf(eps(), 3), settings()), potential())
          .solve();
    }

    List<List<Curve>> survey() {
      Mesh mesh = mesh();
      List<Patch> patches = new Outline(mesh).around(6, 0.9 * length);
      new Facets(mesh).requireResolved(patches);
      List<BoundaryFunction> shapes = List.copyOf(patches);
      List<Complex> weights =
          Arrays.stream(Patterns.smooth(patches, 1, 1)[0])
              .mapToObj(w -> new Complex(Math.abs(w), 0))
              .toList();
      Instrument instrument = new Instrument(2, List.of(new Mixture(shapes, weights)), shapes);
      return Simulation.at(
              potential(), Equation.paper(2), mesh, instrument, eps(), settings(), Crew.ALONE)
          .predict(new int[] {0}, eps());
    }
  }

  private static void assertSame(
      List<List<Curve>> changed, double factor, List<List<Curve>> plain) {
    for (int i = 0; i < plain.size(); i++) {
      for (int c = 0; c < plain.get(i).size(); c++) {
        Curve expected = plain.get(i).get(c);
        for (int k = 0; k < expected.size(); k++) {
          Complex found = changed.get(i).get(c).flux(k).times(1 / factor);
          assertThat(found.minus(expected.flux(k)).abs())
              .isLessThanOrEqualTo(3e-6 * expected.flux(k).abs());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 1e3, 1, 0",
    "2, 1e-3, 1, 0",
    "2, 1, 1e6, 0",
    "2, 1, 1e-6, 0",
    "2, 1e-3, 1e-6, 1e6",
    "3, 1e3, 1e6, 0",
    "3, 1e-3, 1, 1e6"
  })
  void theFluxesOfProbesHaveNoUnitsOfTheirOwn(
      int dimension, double length, double amplitude, double shift) {
    Units units = new Units(dimension, length, amplitude, shift);

    assertSame(units.probes(), units.flux(), new Units(dimension, 1, 1, 0).probes());
  }

  @ParameterizedTest
  @CsvSource({"1e3, 1, 0", "1e-3, 1, 0", "1, 1e6, 0", "1, 1e-6, 0", "1e-3, 1e-6, 1e6"})
  void norHaveTheReadingsOfPatches(double length, double amplitude, double shift) {
    Units units = new Units(2, length, amplitude, shift);

    assertSame(units.survey(), units.flux(), new Units(2, 1, 1, 0).survey());
  }
}
