package calder.cli;

import static calder.cli.Images.figure;
import static calder.cli.Images.table;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder.Reply;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stage {@code region-bounds}, as a user meets it. */
class RegionsTest {
  private static final String PIPELINE =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 10}
        potential:    {type: formula, real: "ring(x - 0.4, y, 0, 0.2)"}
        probes:       {type: polar-probes, radii: 8, angles: 8, max_radius: 4, half_plane: true}
        forward:      {type: forward, eps: {min: -0.5, max: 0.5, count: 12}}
        measurements: {type: noise, level: 0.01, seed: 1}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 20}
        bounds:
          type: region-bounds
          min: 0
          regions: {"<b>right, \\"top\\"": "x > 0", left: "x < -0.2"}
      """;

  private static final String ODD = "<b>right, \"top\"";
  private static final double TOTAL = Math.PI * 0.04;

  @TempDir static Path folder;
  private static Calder calder;
  private static String file;

  @BeforeAll
  static void write() {
    calder = new Calder(folder);
    file = calder.write("regions.yaml", PIPELINE);
  }

  @Test
  void eachRegionHasARowInTheOrderWritten() {
    Table bounds = table(calder.run(file).stage("bounds"));
    assertThat(bounds.texts("region")).containsExactly(ODD, "left");
    assertThat(TOTAL).isBetween(bounds.doubles("low")[0], bounds.doubles("high")[0]);
    assertThat(bounds.doubles("low")[1]).isZero();
    assertThat(bounds.doubles("high")[1]).isBetween(0.0, TOTAL / 10);
    assertThat(bounds.longs("detected")).containsExactly(1, 0);
    String turned = "bounds.regions={left: x < -0.2, '" + ODD + "': x > 0}";
    assertThat(table(calder.run(file, "--set", turned).stage("bounds")).texts("region"))
        .containsExactly("left", ODD);
    assertThat(table(calder.run(file, "--set", "bounds.regions.left=null").stage("bounds")).rows())
        .isOne();
  }

  @Test
  void moreConfidenceWidensAndThreadsChangeNoBit() {
    Reply usual = calder.run(file);
    assertThat(figure(calder.run(file, "--set", "bounds.confidence=0.9999"), "bounds", "left_high"))
        .isGreaterThan(figure(usual, "bounds", "left_high"));
    Reply again = calder.ok("run", file, "--json", "--threads", "3", "--force", "bounds");
    assertThat(again.stage("bounds").get("digest")).isEqualTo(usual.stage("bounds").get("digest"));
  }

  @Test
  void theReportSaysWhichRegionsHoldSomethingAndKeepsNamesAsText() throws IOException {
    calder.run(file);
    Path report = folder.resolve("report.html");
    calder.ok("report", file, "-o", report.toString());
    assertThat(Files.readString(report))
        .contains("“&lt;b&gt;right, &quot;top&quot;” certainly holds something", "may be empty")
        .contains(">0.126<")
        .doesNotContain("<b>right");
  }

  @Test
  void dataThatNoPotentialWithinTheLimitsFitsAreRefused() throws IOException {
    Reply run = calder.call("run", file, "--set", "bounds.max=0.1");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("No q between min and max explains the data");
    Reply kept =
        calder.run(file, "--set", "bounds.max=0.1", "--set", "bounds.keep_unexplained=true");
    assertThat(kept.stage("bounds").get("warnings").toString()).contains("no bounds can be");
    assertThat(table(kept.stage("bounds")).longs("detected")).containsOnly(0);
    assertThat(report("bounds.max=0.1", "bounds.keep_unexplained=true"))
        .contains("these bounds guarantee nothing")
        .doesNotContain("holds something", "% confidence");
  }

  private static String report(String set, String another) throws IOException {
    Path report = folder.resolve("other.html");
    calder.ok("report", file, "--set", set, "--set", another, "-o", report.toString());
    return Files.readString(report);
  }

  @Test
  void aDifferenceOfTwoFullHalvesIsNotCalledEmpty() throws IOException {
    String regions = "bounds.regions={tilt: (y > 0) - (y < 0)}";
    calder.run(file, "--set", regions);
    assertThat(report(regions, "bounds.min=0")).contains("may be 0").doesNotContain("may be empty");
  }

  @Test
  void aRegionOutsideTheDomainIsPointedOut() {
    Reply run = calder.run(file, "--set", "bounds.regions.far=x > 100");
    assertThat(figure(run, "bounds", "far_high")).isZero();
    assertThat(run.stage("bounds").get("warnings").toString())
        .contains("0 on the whole domain", "far")
        .doesNotContain("left");
  }

  @Test
  void aGridMustCoverTheDomainOfProbes() {
    assertThat(calder.refused("run", file, "--set", "grid.box=[-1, 0.5, -1, 1]"))
        .contains("leaves out a part of the domain");
    Reply wider = calder.run(file, "--set", "grid.box=[-1, 1.2, -1, 1]");
    assertThat(figure(wider, "bounds", ODD + "_high")).isGreaterThan(TOTAL);
  }

  @Test
  void aBackgroundIsNotTakenForAFinding() {
    Table bounds =
        table(
            calder
                .run(
                    file,
                    "--set",
                    "potential.real=0.1 + 4 * ring(x - 0.4, y, 0, 0.2)",
                    "--set",
                    "bounds.min=0.1")
                .stage("bounds"));
    assertThat(bounds.doubles("low")[1]).isPositive();
    assertThat(bounds.longs("detected")).containsExactly(1, 0);
  }

  @Test
  void aBiasThatTheNoiseHidesFromTheFitIsAllowedFor() {
    // A total of 1 with a bias of 5 %, which is ten standard deviations of the mean of 400 values.
    String rows = "0,0,1.05,0,0.1,0\n".repeat(400);
    Reply run = withFourierData("xi_x,xi_y,re,im,sigma,bias\n" + rows);
    assertThat(figure(run, "bounds", "all_low")).isBetween(0.98, 1.0);
  }

  @Test
  void dataThatStateNoErrorsShowTheirNoiseAndMayHaveABias() {
    String rows = "0,0,1.06,0.01\n0,0,1.04,-0.01\n".repeat(50);
    Reply run = withFourierData("xi_x,xi_y,re,im\n" + rows);
    assertThat(figure(run, "bounds", "all_low")).isBetween(0.9, 1.0);
    assertThat(run.stage("bounds").get("warnings").toString()).contains("no column sigma");
  }

  private static Reply withFourierData(String csv) {
    String source = "fourier={type: fourier-file, path: " + calder.write("data.csv", csv) + "}";
    return calder.run(file, "--set", source, "--set", "bounds.regions={all: 1}");
  }

  @Test
  void aFormulaMayEndAtTheRim() {
    Reply run = calder.run(file, "--set", "bounds.regions={dome: sqrt(1 - x^2 - y^2)}");
    assertThat(0.9 * TOTAL)
        .isBetween(figure(run, "bounds", "dome_low"), figure(run, "bounds", "dome_high"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bounds.min=null                       | needs the parameter "min"
          bounds.max=-1                         | bounds.max: must be above min
          bounds.regions={}                     | from 1 to 1000 regions
          bounds.regions=[x]                    | must be a mapping of names
          bounds.regions={a: rnig(x)}           | Did you mean "ring"
          bounds.regions={a: ring(x, y, 0, 1)}  | a formula in quotes
          bounds.regions={a: z}                 | bounds.regions.a: the formula "z" has z
          bounds.regions={a: 1 / x}             | bounds.regions.a: the formula has no finite bounds
          bounds.regions={a: sqrt(x)}           | bounds.regions.a: the formula
          bounds.confidence=90                  | must be a number from 0.5
          """)
  void mistakesAreNamed(String set, String message) {
    assertThat(calder.refused("run", file, "--set", set)).contains(message);
  }

  @Test
  void aSurveyNeedsAMaximum() {
    String survey =
        calder.write(
            "survey.yaml",
            """
            extends: regions.yaml
            stages:
              survey:     {type: patch-survey, count: 6, width: 0.9, mixtures: 8}
              simulation: {type: simulate, degree: 2}
              readings:   {type: instrument-noise, floor: 1e-5}
              responses:  {type: response-fit}
              bounds:     {inputs: {responses: responses}}
            """);
    assertThat(calder.refused("run", survey)).contains("bounds.max: is required for a survey");
    Reply loose = calder.run(survey, "--set", "bounds.max=1e6");
    assertThat(figure(loose, "bounds", ODD + "_low")).isBetween(0.0, TOTAL);
    assertThat(figure(loose, "bounds", ODD + "_high")).isGreaterThan(TOTAL);
  }
}
