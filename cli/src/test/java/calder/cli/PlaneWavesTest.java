package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Probes for an equation with a wavenumber, from the fluxes to an image. */
class PlaneWavesTest {
  private static final String PIPELINE =
      """
      stages:
        equation:     {type: equation, wavenumber: 3}
        mesh:         {type: polygon-mesh, vertices: [[0, 0], [2, 0], [2, 1.7], [0, 1.4]], size: 0.16}
        potential:    {type: formula, real: "exp(-6 * ((x - 1.2)^2 + (y - 0.7)^2))"}
        probes:       {type: polar-probes, radii: 4, angles: 3, max_radius: 6}
        forward:      {type: forward, eps: {min: -0.2, max: 0.2, count: 10}}
        measurements: {type: noise, level: 0}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        exact:        {type: exact-fourier}
        error:        {type: fourier-error}
      """;

  private static final String SOLID =
      "mesh={type: box-mesh, box: [0.7, 1.7, 0.2, 1.2, 0, 0.6], size: 0.2};"
          + " probes={type: spherical-probes, radii: 3, directions: 2, max_radius: 6}";

  private static final String IMAGE =
      "probes={radii: 6, angles: 12, max_radius: 9, half_plane: true}; measurements.level=0.003;"
          + " forward={eps: {min: -2, max: 2, count: 10}, degree: 2}; grid={type: pixel-grid, cells: 16};"
          + " metrics={type: metrics}";

  @TempDir private Path folder;
  private Calder calder;
  private String pipeline;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
    pipeline = calder.write("waves.yaml", PIPELINE);
  }

  /** A run with settings that semicolons part. */
  private String[] run(String settings) {
    List<String> words = new ArrayList<>(List.of("run", "--json", pipeline));
    for (String setting : settings.split("; ", -1)) {
      words.addAll(List.of("--set", setting));
    }
    return words.toArray(String[]::new);
  }

  private double figure(String settings, String stage, String name) {
    return calder.ok(run(settings)).stage(stage).get("summary").asObject().get(name).asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "probes.max_radius=10",
        "probes={power: 3, family: real, radii: 3, angles: 1}",
        "probes.power=4; equation.boundary=neumann",
        "equation={boundary: absorbing, conductivity: 2, refraction: 1.5}",
        "equation={boundary: robin, impedance: 1 + x, absorption: {real: 1, imag: 2}}",
        "equation={boundary: robin, impedance: 2, wavenumber: 0}; probes.max_radius=3",
        "equation={nonlinearity: kerr}",
        "equation={nonlinearity: second-harmonic, boundary: absorbing, wavenumber: 2}; forward.eps=[1]",
        SOLID,
        SOLID + "; equation={nonlinearity: kerr, boundary: absorbing}"
      })
  void theFourierDataAreTheTransformOfThePotential(String settings) {
    assertThat(figure(settings, "error", "fourier_relative_error")).isLessThan(1e-4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inversion={type: gauss-newton}; equation.boundary=absorbing",
        "inversion={type: gauss-newton}; equation={nonlinearity: kerr, boundary: absorbing, wavenumber: 6}; probes.max_radius=12",
        "inversion={type: gauss-newton}; equation={nonlinearity: second-harmonic, boundary: absorbing}",
        "draft={type: tikhonov, lambda: auto}; corrected={type: nonlinear-correction};"
            + " second={type: series-fit, terms: 1, inputs: {measurements: corrected}};"
            + " better={type: fourier, inputs: {derivatives: second}};"
            + " inversion={type: tikhonov, lambda: auto, inputs: {fourier: better}}"
      })
  void theModelOfTheHigherPowersHasTheWavesToo(String settings) {
    assertThat(figure(IMAGE + "; " + settings, "metrics", "relative_l2_error")).isLessThan(0.05);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation={nonlinearity: kerr, wavenumber: 2} | up to 2 times their wavenumber, which is 4",
        "equation={nonlinearity: second-harmonic, wavenumber: 1} | up to 4 times their wavenumber",
        "equation={nonlinearity: kerr, wavenumber: 0} | the wavenumber is 0",
        "equation={nonlinearity: second-harmonic, absorption: 1} | without absorption",
        "equation.refraction=1 + x / 4 | the same everywhere",
        "equation.wavenumber=40 | the mesh is too coarse for the waves",
        "equation={wavenumber: 0, absorption: 900} | absorbs too strongly",
        "probes.max_radius=40 | too high for this domain",
        "probes.family=test-function | Leave family out",
        "probes.family=real; equation.nonlinearity=kerr | Leave family out",
        "forward.flux=boundary; equation.boundary=absorbing | Leave flux out",
        "grid={type: pixel-grid, cells: 3}; inversion={type: tikhonov, lambda: 1} | the grid is too coarse"
      })
  void whatProbesCannotServeIsRefusedWithItsCause(String settings, String cause) {
    assertThat(calder.refused(run(settings))).contains(cause);
  }
}
