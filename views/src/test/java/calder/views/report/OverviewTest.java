package calder.views.report;

import static org.assertj.core.api.Assertions.assertThat;

import calder.views.Bench;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverviewTest {
  private static final String SMALL =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 8}
        potential:    {type: formula, real: "2"}
        probes:       {type: polar-probes, radii: 2, angles: 3, max_radius: 2, power: 3}
        forward:      {type: forward, degree: 2, eps: {min: -0.5, max: 0.5, count: 16}}
        measurements: {type: noise, level: 0.02}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 8}
        inversion:    {type: tikhonov, lambda: 1e12}
        metrics:      {type: metrics}
      """;

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void open() {
    bench = new Bench(folder);
  }

  private String report(String yaml) {
    String file = bench.write("p.yaml", yaml);
    bench.run(file);
    return bench.report(file);
  }

  private static String fact(String page, String label) {
    return Pattern.compile("(?s)<dt>" + label + "</dt><dd>(.*?)</dd>\n<(dt|/dl)")
        .matcher(page)
        .results()
        .map(match -> match.group(1).replace('\u00A0', ' '))
        .findFirst()
        .orElse("");
  }

  @Test
  void opensWithWhatWasDoneAndFound() {
    String page = report(SMALL);
    assertThat(page)
        .contains("<h1>Recovery of q from simulated probe measurements</h1>")
        .containsSubsequence("</dl>", ">Recovered q<", ">Quality of the data</h2>");
    assertThat(fact(page, "Equation")).isEqualTo("−Δu + q u³ = 0, with u = ε f on the boundary.");
    assertThat(fact(page, "Domain")).startsWith("The disk of radius 1, meshed with ");
    assertThat(fact(page, "Data"))
        .startsWith("6 probes up to |ξ| = 2 at 16 values of ε from −0.5 to 0.5, simulated with")
        .contains("noise of 2 %");
    assertThat(fact(page, "Image")).startsWith("Tikhonov").contains("at λ = 10¹².");
    // So large a λ leaves an image of zero.
    assertThat(fact(page, "Error")).contains("100 % of", "The largest at one place is 2.");
  }

  @Test
  void methodsThatDifferHaveALineEach() {
    String page = report(SMALL + "  tv: {type: total-variation, lambda: 1}\n");
    assertThat(fact(page, "Image")).contains("inversion: Tikhonov", "<dd>tv: Total variation");
    assertThat(fact(page, "Error")).contains("tv: Not measured");
    assertThat(fact(page, "Data")).doesNotContain("<dd>");
  }

  @Test
  void theEquationHasOnlyItsOwnTerms() {
    String page =
        report(
            """
            stages:
              equation:   {type: equation, wavenumber: 2, conductivity: 3, boundary: robin, impedance: 4, nonlinearity: kerr}
              mesh:       {type: disk-mesh, resolution: 12}
              potential:  {type: formula, real: "1"}
              survey:     {type: patch-survey, count: 3, width: 0.9}
              simulation: {type: simulate, eps: [1]}
            """);
    assertThat(fact(page, "Equation"))
        .isEqualTo(
            "−∇·(σ∇u) − k² u + q |u|² u = 0, with σ ∂u/∂ν + β u = ε f on the boundary."
                + " Here σ = 3, k = 2, β = 4.");
    assertThat(fact(page, "Data")).endsWith("3 sensors at ε = 1, simulated.");
  }

  @Test
  void dataFromAFileClaimNeitherAnErrorNorAPower() {
    bench.write("lab.csv", "xi_x,xi_y,re,im\n0,0,1,0\n1,0,0.9,0\n");
    String page =
        report(
            """
            stages:
              mesh:      {type: disk-mesh, resolution: 8}
              fourier:   {type: fourier-file, path: lab.csv}
              grid:      {type: pixel-grid, cells: 8}
              inversion: {type: tikhonov, lambda: 1e-3}
            """);
    assertThat(fact(page, "Equation")).contains("q uᵖ");
    assertThat(fact(page, "Data")).endsWith("read from lab.csv.");
    assertThat(fact(page, "Error")).startsWith("Unknown");
  }

  @Test
  void aPotentialOnPixelsIsNotCalledAFormula() {
    bench.write("q.csv", "1,2\n3,4\n");
    String pixels = "image-file, path: q.csv, box: [-1, 1, -1, 1]";
    assertThat(report(SMALL.replace("formula, real: \"2\"", pixels)))
        .contains("with the q that is given on 4 pixels")
        .doesNotContain("q = values");
  }
}
