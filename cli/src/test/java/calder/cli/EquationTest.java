package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stage {@code equation}, from a survey's readings to an image. */
class EquationTest {
  private static final String SURVEY =
      """
      stages:
        equation:   {type: equation}
        mesh:       {type: disk-mesh, resolution: 14}
        potential:  {type: formula, real: "exp(-6 * ((x - 0.2)^2 + y^2))"}
        survey:     {type: patch-survey, count: 8, width: 0.7, mixtures: 12}
        simulation: {type: simulate}
        readings:   {type: instrument-noise, floor: 1e-6}
        responses:  {type: response-fit}
        grid:       {type: pixel-grid, cells: 20}
        inversion:  {type: tikhonov, lambda: auto}
        metrics:    {type: metrics}
      """;

  @TempDir private Path folder;
  private Calder calder;
  private String pipeline;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
    pipeline = calder.write("survey.yaml", SURVEY);
  }

  /** The pipeline with settings that semicolons part, after some words. */
  private String[] arguments(String settings, String... first) {
    List<String> words = new ArrayList<>(List.of(first));
    words.add(pipeline);
    for (String setting : settings.split("; ", -1)) {
      words.addAll(List.of("--set", setting));
    }
    return words.toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation.wavenumber=3 | tikhonov",
        "equation={conductivity: 1 + x / 2, absorption: 1, boundary: robin, impedance: 2} | tikhonov",
        "equation={wavenumber: 3, boundary: absorbing, nonlinearity: kerr} | gauss-newton"
      })
  void eachKindOfEquationGivesItsPotentialBack(String settings, String method) {
    assertThat(error(settings + "; inversion.type=" + method)).isLessThan(0.15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "equation.conductivity=0 | it must be above 0",
        "equation.conductivity=x | the conductivity must be above 0 on the whole domain",
        "equation.conductivity=2 + z | mix dimensions",
        "equation.absorption=2 * k | equation.absorption",
        "equation.boundary=neumann | the problem is singular",
        "equation.boundary=robin | robin needs an impedance",
        "equation.impedance=1 | only boundary: robin has an impedance",
        "equation.boundary=absorbing | needs a wavenumber",
        "equation.wavenumber=2.405 | so near a resonance",
        "equation.wavenumber=40 | the mesh is too coarse for the waves",
        "equation.wavenumber=3; grid.cells=5 | the grid is too coarse for the waves",
        "equation.nonlinearity=kerr; survey.power=4 | has the power 3, not 4",
        "equation=null; medium={type: equation, wavenumber: 3} | no stage reads \"medium\"",
        "equation.conductivity=2 + x; probes={type: polar-probes}; forward={type: forward} | Use a survey"
      })
  void whatCannotBeSolvedIsRefusedWithItsCause(String settings, String cause) {
    assertThat(calder.refused(arguments(settings, "run"))).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tikhonov", "gauss-newton"})
  void harmonicsNeedOneAmplitudeAndNoSigma(String method) {
    String harmonics =
        "equation={wavenumber: 2, boundary: absorbing, nonlinearity: second-harmonic};"
            + " simulation.eps=[3]; readings.floor=3e-3";
    calder.ok(arguments(harmonics + "; inversion=null; metrics=null", "run"));
    List<String> export = new ArrayList<>(List.of(arguments(harmonics, "export")));
    export.add("readings");
    String withSigma = calder.ok(export.toArray(String[]::new)).out();
    calder.write("harmonics.csv", withSigma.replaceAll("(?m),[^,\\n]*$", ""));
    String file = "{type: readings-file, path: harmonics.csv}";
    pipeline =
        calder.write("file.yaml", SURVEY.replace("{type: instrument-noise, floor: 1e-6}", file));

    String settings = harmonics.split("; ", -1)[0] + "; simulation=null; inversion.type=" + method;
    assertThat(error(settings)).isLessThan(0.15);

    String wrong = settings + "; inversion.min=0; equation.wavenumber=1.6";
    assertThat(calder.call(arguments(wrong, "run")).err()).contains("No image", "wavenumber");
  }

  private double error(String settings) {
    Json.Obj metrics = calder.ok(arguments(settings, "run", "--json")).stage("metrics");
    return metrics.get("summary").asObject().get("relative_l2_error").asDouble();
  }

  @Test
  void anEquationOfAnotherNameServesTheStagesThatNameIt() {
    String named = "equation=null; medium={type: equation, wavenumber: 2.405}";
    assertThat(calder.refused(arguments(named + "; simulation.inputs={equation: medium}", "run")))
        .contains("resonance");
  }
}
