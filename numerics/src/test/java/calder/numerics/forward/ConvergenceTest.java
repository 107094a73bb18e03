package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.discrete.NodalValues;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Rule;
import calder.numerics.formula.Potential;
import calder.numerics.formula.SolidField;
import calder.numerics.forward.Settings.Flux;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * u = 1 − ½ Π sin πxᵢ solves the equation on the unit square or cube for q = Δu/u². Its flux is 4
 * on the square and 12/π on the cube.
 */
class ConvergenceTest {
  private static final Probing PROBING = new Probing(Family.POLARIZATION, 2, 0, 0, 0);
  private static final double[] EPS = {1};

  private static double exact(int dimension, double x, double y, double z) {
    double depth = dimension == 3 ? Math.sin(Math.PI * z) : 1;
    return 1 - Math.sin(Math.PI * x) * Math.sin(Math.PI * y) * depth / 2;
  }

  private static Potential potential(int dimension) {
    SolidField q =
        (x, y, z) -> {
          double u = exact(dimension, x, y, z);
          return dimension * Math.PI * Math.PI * (1 - u) / (u * u);
        };
    return Potential.of(dimension == 3 ? q : (x, y) -> q.at(x, y, 0));
  }

  /** Each of n^d squares or cubes is cut along its diagonal, by every order of the axes. */
  private static Mesh box(int dimension, int n) {
    int[] strides = {1, n + 1, (n + 1) * (n + 1), (n + 1) * (n + 1) * (n + 1)};
    double[] coordinates = new double[dimension * strides[dimension]];
    Arrays.setAll(
        coordinates, i -> (double) (i / dimension / strides[i % dimension] % (n + 1)) / n);
    List<String> orders =
        dimension == 2 ? List.of("01", "10") : List.of("012", "021", "102", "120", "201", "210");
    IntStream.Builder corners = IntStream.builder();
    for (int first = 0; first < strides[dimension]; first++) {
      if (Arrays.stream(coordinates, dimension * first, dimension * (first + 1))
          .allMatch(x -> x < 1)) {
        for (String order : orders) {
          int vertex = first;
          corners.add(vertex);
          for (int step = 0; step < dimension; step++) {
            vertex += strides[order.charAt(step) - '0'];
            corners.add(vertex);
          }
        }
      }
    }
    return Mesh.of(dimension, coordinates, corners.build().toArray());
  }

  private static double rate(int dimension, int degree, ToDoubleFunction<Mesh> error) {
    int coarse = dimension == 2 ? 8 : degree == 3 ? 3 : 6;
    int fine = dimension == 2 ? 16 : 4 * coarse / 3;
    double ratio =
        error.applyAsDouble(box(dimension, coarse)) / error.applyAsDouble(box(dimension, fine));
    return Math.log(ratio) / Math.log((double) fine / coarse);
  }

  private static Settings settings(Mesh mesh, int degree, Flux flux) {
    double tolerance = mesh.dimension() == 2 ? 1e-11 : degree == 1 ? 1e-4 : 1e-6;
    return new Settings(degree, Settings.Solver.SERIES, flux, tolerance, true);
  }

  private static double fluxError(Mesh mesh, int degree, Flux flux) {
    Experiment experiment =
        new Experiment(mesh, PROBING, List.of(Frequency.ZERO), EPS, settings(mesh, degree, flux));
    Curve curve = new ForwardSolver(experiment, potential(mesh.dimension())).solve().get(0).get(0);
    return Math.abs(curve.flux(0).re() - (mesh.dimension() == 2 ? 4 : 12 / Math.PI));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
  void volumeFluxConvergesAtTwiceTheDegree(int dimension, int degree) {
    assertThat(rate(dimension, degree, mesh -> fluxError(mesh, degree, Flux.VOLUME)))
        .isCloseTo(2.0 * degree, within(0.2));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
  void boundaryFluxConvergesAtLeastAtTheDegree(int dimension, int degree) {
    assertThat(rate(dimension, degree, mesh -> fluxError(mesh, degree, Flux.BOUNDARY)))
        .isGreaterThan(degree - 0.2);
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "2, 2", "2, 3", "3, 1", "3, 2", "3, 3"})
  void solutionConvergesInL2AtTheDegreePlusOne(int dimension, int degree) {
    assertThat(rate(dimension, degree, mesh -> solutionError(mesh, degree)))
        .isCloseTo(degree + 1.0, within(0.2));
  }

  private static double solutionError(Mesh mesh, int degree) {
    int dimension = mesh.dimension();
    Instrument one =
        new Instrument(2, List.of(BoundaryFunction.ONE), List.of(BoundaryFunction.ONE));
    NodalValues u =
        Simulation.field(
            potential(dimension),
            Equation.paper(2),
            mesh,
            one,
            0,
            1,
            settings(mesh, degree, Flux.VOLUME),
            Crew.ALONE);
    Rule rule = Rule.of(dimension, 8);
    double squared = 0;
    double[] value = new double[2];
    double[] x = new double[3];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int k = 0; k < rule.size(); k++) {
        double[] lambda = rule.point(k);
        u.at(cell, lambda, value);
        for (int axis = 0; axis < dimension; axis++) {
          x[axis] = mesh.coordinate(cell, lambda, axis);
        }
        double error = value[0] - exact(dimension, x[0], x[1], x[2]);
        squared += mesh.measure(cell) * rule.weight(k) * error * error;
      }
    }
    return Math.sqrt(squared);
  }
}
