package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.LinearSystem;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.forward.Settings.Flux;
import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is particular to tetrahedra. */
class SolidsTest {
  private static final Mesh BALL = BallMesh.of(4, 1);
  private static final Potential Q =
      Potential.of(Formula.parse("exp(-(x - 0.2)^2 - y^2 - 2 * z^2 + z)"));

  private static List<List<Curve>> solve(
      Probing probing,
      List<Frequency> xi,
      double[] eps,
      Settings settings,
      Potential q,
      Crew crew) {
    return new ForwardSolver(new Experiment(BALL, probing, xi, eps, settings), q, crew).solve();
  }

  /** ∫ q exp(−iξ·x) dx over the mesh, by a rule on each cell. */
  private static Complex transform(Potential q, Frequency xi) {
    Rule rule = Rule.of(3, 8);
    Complex sum = Complex.ZERO;
    for (int cell = 0; cell < BALL.cellCount(); cell++) {
      for (int k = 0; k < rule.size(); k++) {
        double x = BALL.coordinate(cell, rule.point(k), 0);
        double y = BALL.coordinate(cell, rule.point(k), 1);
        double z = BALL.coordinate(cell, rule.point(k), 2);
        Complex value = new Complex(q.real().at(x, y, z), q.imag().at(x, y, z));
        Complex wave = Complex.exp(0, -(xi.x() * x + xi.y() * y + xi.z() * z));
        sum = sum.plus(value.times(wave).times(BALL.measure(cell) * rule.weight(k)));
      }
    }
    return sum;
  }

  /** The tolerances are the errors of this coarse mesh. */
  @ParameterizedTest
  @CsvSource({
    "POLARIZATION, 2, 2, VOLUME, SERIES, 2e-4",
    "POLARIZATION, 3, 1, VOLUME, FIXED_POINT, 1e-2",
    "POLARIZATION, 4, 2, VOLUME, SERIES, 2e-4",
    "REAL, 2, 2, VOLUME, NEWTON, 2e-4",
    "TEST_FUNCTION, 2, 2, VOLUME, SERIES, 2e-4",
    "TEST_FUNCTION, 2, 3, VOLUME, NEWTON, 1e-5",
    "TEST_FUNCTION, 2, 3, BOUNDARY, SERIES, 1e-1"
  })
  void everyFamilyMeasuresTheFourierTransformOfAComplexPotential(
      Family family, int power, int degree, Flux flux, Solver solver, double tolerance) {
    Potential q = new Potential(Q.real(), Formula.parse("0.5 + 0.3 * z"));
    Probing probing = Probing.on(BALL.bounds(), family, power);
    Frequency xi = new Frequency(0.8, -0.5, 1);
    double eps = power == 2 ? 1e-3 : 1e-2;
    Settings settings = new Settings(degree, solver, flux, 1e-6, true);
    List<Curve> curves =
        solve(probing, List.of(xi), new double[] {-eps, eps}, settings, q, Crew.ALONE).get(0);
    Complex found = Complex.ZERO;
    for (int branch = 0; branch < curves.size(); branch++) {
      for (int k = 0; k < 2; k++) {
        double scale = 0.5 / Math.pow((2 * k - 1) * eps, power);
        found =
            found.plus(probing.weight(xi, branch).times(curves.get(branch).flux(k)).times(scale));
      }
    }
    Complex exact = transform(q, xi);
    assertThat(found.minus(exact).abs()).isLessThan(tolerance * exact.abs());
  }

  @Test
  void halfALineIsInterpolatedFromItsMirrorImageWithinTheTolerance() {
    Probing probing = Probing.on(BALL.bounds(), Family.POLARIZATION, 2);
    List<Frequency> xi = Frequency.spherical(16, 2, 3, true);
    double[] eps = {-1, 1};
    Settings direct = new Settings(1, Solver.SERIES, Flux.VOLUME, 1e-6, false);
    Settings interpolated = new Settings(1, Solver.SERIES, Flux.VOLUME, 1e-6, true);
    List<List<Curve>> curves = solve(probing, xi, eps, interpolated, Q, Crew.ALONE);
    assertThat(curves.stream().filter(c -> c.get(0).method(0) == FluxMethod.INTERPOLATION))
        .hasSize(16);
    ForwardSolverTest.assertAgree(curves, solve(probing, xi, eps, direct, Q, Crew.ALONE), 1e-6);
  }

  @Test
  void linesThroughZeroPartByBothAngles() {
    Frequency xi = new Frequency(1, 2, 3);
    Frequency pole = new Frequency(0, 0, 1);
    List<Frequency> all =
        List.of(
            xi,
            new Frequency(1, 2, -3),
            xi.times(-0.3),
            new Frequency(2, 1, 3),
            pole,
            pole.times(-2));
    assertThat(FrequencyLine.through(all).stream().map(FrequencyLine::frequencies))
        .containsExactlyInAnyOrder(
            List.of(all.get(2), xi), List.of(all.get(1)), List.of(all.get(3)), all.subList(4, 6));
  }

  @Test
  void helpersChangeNoBit() {
    Probing probing = Probing.on(BALL.bounds(), Family.TEST_FUNCTION, 2);
    List<Frequency> xi = List.of(new Frequency(2, 1, -1), new Frequency(0, 1, 2));
    Settings settings = new Settings(2, Solver.SERIES, Flux.VOLUME, 1e-6, true);
    double[] eps = {1};
    assertThat(solve(probing, xi, eps, settings, Q, new Crew(4)))
        .usingRecursiveComparison()
        .isEqualTo(solve(probing, xi, eps, settings, Q, Crew.ALONE));
  }

  @Test
  void whatWouldNotFitTheHeapIsRefusedWithItsNeed() {
    Space space = new Space(BALL, 2);
    long terabyte = 1L << 40;
    boolean[] region = new boolean[space.size()];
    assertThatThrownBy(
            () ->
                new Discretization(
                    Equation.paper(2),
                    space,
                    LinearSystem.of(Equation.paper(2), space),
                    region,
                    false,
                    terabyte,
                    Crew.ALONE))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageMatching(".* unknowns needs about 13\\d{5} MB, and the Java heap.*");
  }

  @Test
  void aPlaneRefusesAFrequencyWithZ() {
    Mesh disk = DiskMesh.of(4, 1);
    List<Frequency> xi = List.of(new Frequency(1, 0, 1));
    assertThatThrownBy(() -> Examples.solve(disk, "1", 2, xi, new double[] {1}, Settings.DEFAULT))
        .hasMessageContaining("the mesh is planar");
  }
}
