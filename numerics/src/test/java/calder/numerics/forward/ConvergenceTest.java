package calder.numerics.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.numerics.fem.Quadrature;
import calder.numerics.formula.Potential;
import calder.numerics.forward.Settings.Flux;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** u = 1 − ½ sin πx sin πy solves the equation on the unit square for q = Δu/u², with flux 4. */
class ConvergenceTest {
  private static final Potential Q =
      Potential.of((x, y) -> 2 * Math.PI * Math.PI * (1 - exact(x, y)) / Math.pow(exact(x, y), 2));
  private static final Probing PROBING = new Probing(Family.POLARIZATION, 2, 0, 0);
  private static final double[] EPS = {1};

  private static double exact(double x, double y) {
    return 1 - Math.sin(Math.PI * x) * Math.sin(Math.PI * y) / 2;
  }

  private static Mesh square(int n) {
    double[] xy = new double[2 * (n + 1) * (n + 1)];
    Arrays.setAll(xy, i -> (double) (i % 2 == 0 ? i / 2 % (n + 1) : i / 2 / (n + 1)) / n);
    int[] corners =
        IntStream.range(0, n * n)
            .map(cell -> cell + cell / n)
            .flatMap(v -> IntStream.of(v, v + 1, v + n + 2, v, v + n + 2, v + n + 1))
            .toArray();
    return Mesh.of(xy, corners);
  }

  private static double rate(ToDoubleFunction<Mesh> error) {
    return Math.log(error.applyAsDouble(square(8)) / error.applyAsDouble(square(16))) / Math.log(2);
  }

  private static double fluxError(Mesh mesh, int degree, Flux flux) {
    Settings settings = new Settings(degree, Settings.Solver.SERIES, flux, 1e-11, true);
    Experiment experiment = new Experiment(mesh, PROBING, List.of(Frequency.ZERO), EPS, settings);
    return Math.abs(new ForwardSolver(experiment, Q).solve().get(0).get(0).flux(0).re() - 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void volumeFluxConvergesAtTwiceTheDegree(int degree) {
    assertThat(rate(mesh -> fluxError(mesh, degree, Flux.VOLUME)))
        .isCloseTo(2.0 * degree, within(0.2));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void boundaryFluxConvergesAtLeastAtTheDegree(int degree) {
    assertThat(rate(mesh -> fluxError(mesh, degree, Flux.BOUNDARY))).isGreaterThan(degree - 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void solutionConvergesInL2AtTheDegreePlusOne(int degree) {
    assertThat(rate(mesh -> solutionError(mesh, degree))).isCloseTo(degree + 1.0, within(0.2));
  }

  private static double solutionError(Mesh mesh, int degree) {
    Settings settings = new Settings(degree, Settings.Solver.SERIES, Flux.VOLUME, 1e-11, true);
    // The frequency only makes the rules fine enough to integrate the error.
    Experiment fine = new Experiment(mesh, PROBING, List.of(new Frequency(10, 0)), EPS, settings);
    Model model = new Model(fine, Q, Crew.ALONE);
    Workspace workspace = new Workspace(model);
    Values h = workspace.start(List.of(new Excitation(Frequency.ZERO, 0, EPS))).harmonic;
    Values u = h.copy();
    for (int step = 0; step < 40; step++) {
      Values image = workspace.respond(u.times(u));
      image.add(1, h);
      image.add(-1, u);
      u.add(0.5, image);
    }
    double squared = 0;
    double[] value = new double[2];
    int point = 0;
    for (Quadrature.Cell cell : model.sampling.cells) {
      for (int k = 0; k < cell.rule().size(); k++) {
        double x = 0;
        double y = 0;
        for (int corner = 0; corner < 3; corner++) {
          x += cell.rule().point(k)[corner] * mesh.x(mesh.vertex(cell.triangle(), corner));
          y += cell.rule().point(k)[corner] * mesh.y(mesh.vertex(cell.triangle(), corner));
        }
        u.get(point++, value);
        squared +=
            mesh.area(cell.triangle())
                * cell.rule().weight(k)
                * Math.pow(value[0] - exact(x, y), 2);
      }
    }
    return Math.sqrt(squared);
  }
}
