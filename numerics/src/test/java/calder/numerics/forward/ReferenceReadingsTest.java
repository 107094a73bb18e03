package calder.numerics.forward;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import calder.numerics.equation.Equation;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.forward.Settings.Solver;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.MeshFile;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Frequency;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Readings, and the fluxes of solids, against Newton's method in FEniCSx on the same meshes. */
class ReferenceReadingsTest {
  private static final double[] EPS = {-1.5, 0.4, 2};
  private static final String BLOB = "exp(-4 * ((x - 0.2)^2 + (y + 0.1)^2 + (z - 0.3)^2))";

  private static final List<BoundaryFunction> DRIVES =
      List.of(real("1 + x * y"), real("sin(3 * x) + y"), FormulaFunction.parse("cos(2 * y)", "x"));
  private static final List<BoundaryFunction> SENSORS =
      List.of(real("1"), real("x * x - y"), real("exp(y) * sin(2 * x)"));

  private static BoundaryFunction real(String formula) {
    return FormulaFunction.parse(formula, "0");
  }

  private static Mesh mesh(String name) {
    return MeshFile.read(Examples.resource(name), name);
  }

  private static Mesh othersMesh(String name) throws IOException {
    Path file = Path.of(System.getProperty("calder.root", "."), "../shared/meshes", name);
    assumeTrue(Files.exists(file));
    return MeshFile.read(Files.readAllBytes(file), name);
  }

  private static Settings settings(int degree, Solver solver) {
    return new Settings(degree, solver, Settings.Flux.VOLUME, 1e-6, true);
  }

  private static List<List<Curve>> read(
      Mesh mesh, int degree, Instrument instrument, Potential q, double[] eps) {
    return Simulation.at(
            q,
            Equation.paper(instrument.power()),
            mesh,
            instrument,
            eps,
            settings(degree, Solver.SERIES),
            Crew.ALONE)
        .predict(IntStream.range(0, instrument.drives().size()).toArray(), eps);
  }

  /** Each branch of each probe as a drive with one sensor. */
  private static List<List<Curve>> fluxes(Mesh mesh, int degree, Solver solver, Frequency... xi) {
    return Examples.solve(mesh, BLOB, 2, List.of(xi), EPS, settings(degree, solver)).stream()
        .flatMap(List::stream)
        .map(List::of)
        .toList();
  }

  /** The tolerance is relative to the table's largest reading. */
  private static void check(String name, List<List<Curve>> curves, double[] eps, double tolerance) {
    List<double[]> rows =
        new String(Examples.resource("readings/" + name + ".csv"), UTF_8)
            .lines()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows).hasSize(curves.size() * curves.get(0).size() * eps.length);
    double largest = 0;
    double error = 0;
    for (double[] row : rows) {
      Complex expected = new Complex(row[3], row[4]);
      Curve curve = curves.get((int) row[0]).get((int) row[1]);
      largest = Math.max(largest, expected.abs());
      error = Math.max(error, curve.flux(Arrays.binarySearch(eps, row[2])).minus(expected).abs());
    }
    assertThat(error / largest).isLessThan(tolerance);
  }

  @Test
  void surveyOfADisk() {
    Instrument instrument = new Instrument(2, DRIVES, SENSORS);
    Potential q = Examples.potential("gaussian");
    check("survey-disk", read(mesh("disk-fine.msh"), 3, instrument, q, EPS), EPS, 1e-6);
  }

  /** The mesh is coarse, and the reference's cubic nodes are not evenly spaced. */
  @Test
  void cubicSurveyOfAComplexAnnulus() throws IOException {
    double[] eps = {-0.8, 1};
    Instrument instrument = new Instrument(3, DRIVES, SENSORS);
    Potential q = Examples.potential("complex-gaussian");
    check(
        "survey-cubic",
        read(othersMesh("lehrfem_annulus00.msh"), 3, instrument, q, eps),
        eps,
        1e-4);
  }

  @Test
  void surveyOfABall() {
    Instrument instrument =
        new Instrument(
            2,
            List.of(real("1 + x * z"), real("sin(2 * z) + y")),
            List.of(real("1"), real("z - x * y")));
    Potential q = Potential.of(Formula.parse(BLOB));
    check("survey-ball", read(mesh("ball-coarse.msh"), 2, instrument, q, EPS), EPS, 1e-6);
  }

  @ParameterizedTest
  @EnumSource(Solver.class)
  void probesOfABall(Solver solver) {
    Frequency[] xi = {
      Frequency.ZERO, new Frequency(2, -1, 1.5), new Frequency(0, 0, -3), new Frequency(3, 1, 0)
    };
    check("ball", fluxes(mesh("ball-coarse.msh"), 2, solver, xi), EPS, 1e-6);
  }

  @Test
  void cubicElementsInABall() {
    List<List<Curve>> fluxes =
        fluxes(mesh("ball-coarse.msh"), 3, Solver.SERIES, new Frequency(2, -1, 1.5));
    check("ball-cubic-elements", fluxes, EPS, 1e-6);
  }

  @Test
  void probesOfABox() throws IOException {
    Mesh box = othersMesh("solid/skfem_box.msh");
    check("box", fluxes(box, 2, Solver.SERIES, new Frequency(1, 2, -2)), EPS, 1e-6);
  }
}
