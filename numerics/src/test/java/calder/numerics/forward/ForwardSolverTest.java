package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ForwardSolverTest {
  private static final Mesh MESH = DiskMesh.of(8, 1);

  /** What is left of a flux that cancels, where ∫ |q uᵖ| is about 1. */
  private static final double ROUNDING = 1e-13;

  private static final List<Frequency> ORIGIN = List.of(Frequency.ZERO);

  private static List<List<Curve>> solve(
      String q, int power, List<Frequency> xi, double[] eps, Solver solver, double tolerance) {
    return Examples.solve(MESH, q, power, xi, eps, Examples.by(solver, tolerance));
  }

  static void assertAgree(List<List<Curve>> actual, List<List<Curve>> exact, double tolerance) {
    for (int probe = 0; probe < exact.size(); probe++) {
      for (int branch = 0; branch < exact.get(probe).size(); branch++) {
        Curve curve = actual.get(probe).get(branch);
        for (int k = 0; k < curve.size(); k++) {
          Complex flux = exact.get(probe).get(branch).flux(k);
          assertThat(curve.error(k)).isLessThanOrEqualTo(tolerance);
          assertThat(curve.flux(k).minus(flux).abs())
              .as("probe %s, branch %s, ε %s by %s", probe, branch, k, curve.method(k))
              .isLessThanOrEqualTo(Math.max(tolerance * flux.abs(), ROUNDING));
        }
      }
    }
  }

  private static List<FluxMethod> methods(List<List<Curve>> curves) {
    return curves.stream()
        .flatMap(List::stream)
        .flatMap(curve -> IntStream.range(0, curve.size()).mapToObj(curve::method))
        .distinct()
        .toList();
  }

  @Test
  void seriesMeetsItsToleranceOnRandomProblems() {
    Random random = new Random(1);
    for (int trial = 0; trial < 18; trial++) {
      String q =
          List.of("bump", "two-bumps", "ring", "complex-gaussian", "x", "star").get(trial % 6);
      int power = 2 + random.nextInt(3);
      Frequency xi =
          new Frequency(1.5 * random.nextGaussian(), trial % 4 * 0.5 * random.nextGaussian());
      double reach = (power == 2 ? 1.2 : 0.7) * random.nextDouble();
      double[] eps = {-reach, 0, reach / 3, reach};
      double tolerance = Math.pow(10, -2 - random.nextInt(6));
      List<Frequency> both = List.of(xi, xi.opposite());
      assertAgree(
          solve(q, power, both, eps, Solver.SERIES, tolerance),
          solve(q, power, both, eps, Solver.NEWTON, tolerance / 100),
          tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "two-bumps, 2, false",
    "complex-gaussian, 2, false",
    "bump, 3, true",
    "star, 2, true"
  })
  void interpolatedFluxesMeetTheTolerance(String q, int power, boolean halfPlane) {
    List<Frequency> xi = Frequency.polar(40, 2, 4, halfPlane);
    double[] eps = {-1.8, -0.1, 0.1, 1.8};
    List<List<Curve>> curves = solve(q, power, xi, eps, Solver.SERIES, 1e-6);
    Settings direct = new Settings(3, Solver.SERIES, Settings.Flux.VOLUME, 1e-8, false);
    List<List<Curve>> exact = Examples.solve(MESH, q, power, xi, eps, direct);
    assertThat(methods(curves)).contains(FluxMethod.INTERPOLATION);
    assertThat(methods(exact)).doesNotContain(FluxMethod.INTERPOLATION);
    assertAgree(curves, exact, 1e-6);
  }

  /** The star folds at ε = −2.15, where interpolation converges slowly. */
  @Test
  void interpolationMeetsItsToleranceOnRandomLines() {
    Mesh mesh = DiskMesh.of(5, 1);
    Random random = new Random(2);
    for (int trial = 0; trial < Integer.getInteger("calder.problems", 12); trial++) {
      String q =
          List.of("star", "bump", "ring", "two-bumps", "complex-gaussian", "x").get(trial % 6);
      Frequency end = new Frequency(random.nextGaussian(), random.nextGaussian());
      double radius = (2 + 4 * random.nextDouble()) / end.radius();
      List<Frequency> xi =
          IntStream.rangeClosed(random.nextBoolean() ? 1 : -24, 24)
              .mapToObj(i -> end.times(radius * i / 24))
              .toList();
      double reach = 1.2 + 0.85 * random.nextDouble();
      double[] eps = {-reach, random.nextBoolean() ? reach : 1};
      double tolerance = Math.pow(10, -3 - 4 * random.nextDouble());
      Settings series = new Settings(2, Solver.SERIES, Settings.Flux.VOLUME, tolerance, true);
      Settings direct = new Settings(2, Solver.SERIES, Settings.Flux.VOLUME, tolerance, false);
      assertAgree(
          Examples.solve(mesh, q, 2, xi, eps, series),
          Examples.solve(mesh, q, 2, xi, eps, direct),
          tolerance);
    }
  }

  @Test
  void interpolationMissesNoFaintFeatureAtTheRim() {
    Mesh mesh = DiskMesh.of(14, 1);
    String q = "bump(x, y, 0.1) + 0.01 * (x > 0.7)";
    List<Frequency> xi = Frequency.polar(150, 4, 16, false);
    double[] eps = {-1e-3, 1e-3};
    Settings series = new Settings(2, Solver.SERIES, Settings.Flux.VOLUME, 1e-3, true);
    Settings direct = new Settings(2, Solver.SERIES, Settings.Flux.VOLUME, 1e-6, false);
    assertAgree(
        Examples.solve(mesh, q, 2, xi, eps, series),
        Examples.solve(mesh, q, 2, xi, eps, direct),
        1e-3);
  }

  @Test
  void aLineThatOneRoundNearlyFinishesTakesLessThanAnother() {
    List<Frequency> xi = Frequency.polar(40, 2, 5, false);
    double[] eps = {-1.8, 1.8};
    List<List<Curve>> curves = solve("star", 2, xi, eps, Solver.SERIES, 1e-6);
    long solved =
        curves.stream().filter(c -> c.get(0).method(0) != FluxMethod.INTERPOLATION).count();
    long radii = (solved - xi.stream().filter(Frequency.ZERO::equals).count()) / 2;
    assertThat(radii).isStrictlyBetween(6L, 14L);
    Settings direct = new Settings(3, Solver.SERIES, Settings.Flux.VOLUME, 1e-8, false);
    assertAgree(curves, Examples.solve(MESH, "star", 2, xi, eps, direct), 1e-6);
  }

  @Test
  void oppositeFrequenciesAgreeWithSolvingEach() {
    List<Frequency> xi = List.of(new Frequency(-3, 1), new Frequency(3, -1), new Frequency(-3, 1));
    double[] eps = {-2, 2};
    assertAgree(
        solve("two-bumps", 2, xi, eps, Solver.SERIES, 1e-6),
        solve("two-bumps", 2, xi, eps, Solver.NEWTON, 1e-8),
        1e-6);
  }

  /**
   * With q = 1 and u = −|ε| on the unit circle, a solution is u(r) = −a w(r√a), where w″ + w′/r =
   * −w² and w(0) = 1. So the fold is the largest t² w(t).
   */
  private static double radialFold() {
    double h = 1e-6;
    double w = 1;
    double moment = 0;
    double largest = 0;
    for (int i = 1; w > 0; i++) {
      moment -= h * i * h * w * w;
      w += moment / (i + 0.5);
      largest = Math.max(largest, i * h * i * h * w);
    }
    return largest;
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void namesTheFrequencyAndTheRangePastAFold(Solver solver) {
    Mesh disk = DiskMesh.of(16, 1);
    double fold = radialFold();
    double[] eps = {-1.2 * fold, 0.5};
    assertThatThrownBy(() -> Examples.solve(disk, "1", 2, ORIGIN, eps, Examples.by(solver, 0.01)))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("no small solution exists at ξ = (0, 0)")
        .satisfies(
            e -> {
              String least = e.getMessage().replaceAll(".* from (\\S+) to 0.5 works.*", "$1");
              assertThat(Double.parseDouble(least)).isCloseTo(-fold, within(0.015));
            });
  }

  @Test
  void continuesWhereTheSeriesIsNotEnough() {
    double[] eps = {1, 30, 300};
    List<List<Curve>> curves = solve("1", 2, ORIGIN, eps, Solver.SERIES, 1e-6);
    assertThat(curves.get(0).get(0).method(0)).isEqualTo(FluxMethod.SERIES);
    assertThat(curves.get(0).get(0).method(2)).isEqualTo(FluxMethod.CONTINUATION);
    // In a thin boundary layer u′² = 2u³/3, which curvature lessens.
    double layer = 2 * Math.PI * Math.sqrt(2 * Math.pow(300, 3) / 3);
    assertThat(curves.get(0).get(0).flux(2).re()).isBetween(0.85 * layer, layer);
    assertAgree(curves, solve("1", 2, ORIGIN, eps, Solver.NEWTON, 1e-8), 1e-6);
  }

  @Test
  void staysOnTheSmallBranchCloseToAFold() {
    double[] eps = {-0.99 * radialFold()};
    assertAgree(
        solve("1", 2, ORIGIN, eps, Solver.SERIES, 1e-6),
        solve("1", 2, ORIGIN, eps, Solver.FIXED_POINT, 1e-8),
        1e-6);
  }

  @Test
  void sumsTheSeriesNearAFoldInFewTerms() {
    double[] eps = {-0.93 * radialFold()};
    List<List<Curve>> curves = solve("1", 2, ORIGIN, eps, Solver.SERIES, 1e-8);
    assertThat(curves.get(0).get(0).method(0)).isEqualTo(FluxMethod.SERIES);
    assertThat(curves.get(0).get(0).steps(0)).isLessThan(20);
    assertAgree(curves, solve("1", 2, ORIGIN, eps, Solver.NEWTON, 1e-10), 1e-8);
  }

  @Test
  void fixedPointTakesMoreIterationsThanNewton() {
    List<Frequency> xi = List.of(new Frequency(2, 1));
    double[] eps = {-2, 2};
    List<List<Curve>> newton = solve("ring", 2, xi, eps, Solver.NEWTON, 1e-8);
    List<List<Curve>> fixed = solve("ring", 2, xi, eps, Solver.FIXED_POINT, 1e-8);
    assertAgree(fixed, newton, 1e-8);
    assertThat(newton.get(0).get(0).steps(0)).isBetween(2, 5);
    assertThat(fixed.get(0).get(0).steps(0)).isGreaterThan(10);
  }

  @Test
  void fixedPointSaysWhenOnlyItFails() {
    assertThatThrownBy(() -> solve("1", 2, ORIGIN, new double[] {30}, Solver.FIXED_POINT, 1e-6))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("fixed-point iteration does not converge at ξ = (0, 0), ε = 30.");
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void whatVanishesHasNoFlux(Solver solver) {
    double[] eps = {0, 1};
    assertThat(solve("0", 2, List.of(new Frequency(1, 2)), eps, solver, 1e-6).get(0).get(0).flux(1))
        .isEqualTo(Complex.ZERO);
    List<Curve> bump = solve("bump", 2, ORIGIN, eps, solver, 1e-6).get(0);
    assertThat(List.of(bump.get(0).flux(0), bump.get(1).flux(1))).containsOnly(Complex.ZERO);
  }

  /** The mesh is fine enough for every loop of the solver to have several parts. */
  @ParameterizedTest
  @CsvSource({"star, SERIES", "complex-gaussian, SERIES", "gaussian, NEWTON"})
  void helpersChangeNoBit(String q, Solver solver) {
    Mesh mesh = DiskMesh.of(32, 1);
    Probing probing = Probing.on(mesh.bounds(), Family.POLARIZATION, 2);
    List<Frequency> xi = List.of(Frequency.ZERO, new Frequency(3, 1), new Frequency(-1, 2));
    Experiment experiment =
        new Experiment(mesh, probing, xi, new double[] {-1.5, 2}, Examples.by(solver, 1e-6));
    assertThat(new ForwardSolver(experiment, Examples.potential(q), new Crew(4)).solve())
        .usingRecursiveComparison()
        .isEqualTo(new ForwardSolver(experiment, Examples.potential(q)).solve());
  }

  @Test
  void refusesAFrequencyThatCancelsToRounding() {
    List<Frequency> xi = List.of(new Frequency(0, 19));
    assertThatThrownBy(() -> solve("bump", 2, xi, new double[] {1}, Solver.SERIES, 1e-6))
        .isInstanceOf(InvalidProblemException.class)
        .hasMessageContainingAll("(0, 19)", "18.7");
  }

  @Test
  void batchesHoldEveryFrequencyOnceAndASmallJobIsOne() {
    Mesh fine = DiskMesh.of(64, 1);
    Probing probing = Probing.on(fine.bounds(), Family.POLARIZATION, 2);
    double[] eps = {1};
    List<int[]> batches =
        new Experiment(fine, probing, Frequency.polar(60, 30, 5, false), eps, Settings.DEFAULT)
            .batches();
    assertThat(batches).hasSize(15);
    assertThat(batches.stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, 1800).toArray());
    assertThat(
            new Experiment(fine, probing, Frequency.polar(4, 6, 5, false), eps, Settings.DEFAULT)
                .batches())
        .hasSize(1);
  }
}
