package calder.views.report;

import static org.assertj.core.api.Assertions.assertThat;

import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Study;
import calder.engine.run.Outcome;
import calder.engine.run.StudyPoint;
import calder.schemas.Csv;
import calder.views.Bench;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  /** The paper's experiment at a size that takes a fraction of a second. */
  private static final String SMALL =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 8}
        potential:    {type: formula, real: "bump(x, y, 0.4)"}
        probes:       {type: polar-probes, radii: 4, angles: 6, max_radius: 4}
        forward:      {type: forward, degree: 2, eps: {min: -2, max: 2, count: 16}}
        measurements: {type: noise, level: 0.01, seed: 1}
        derivatives:  {type: savitzky-golay, window: 13, degree: 2}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 16}
        inversion:    {type: tikhonov, lambda: 1e-6}
        metrics:      {type: metrics}
      """;

  @TempDir Path folder;
  private Bench bench;
  private String small;

  @BeforeEach
  void writePipeline() {
    bench = new Bench(folder);
    small = bench.write("small.yaml", SMALL);
  }

  @Test
  void showsEveryPartOfTheExperimentAndRefersToNothingOutside() {
    String file =
        bench.write(
            "full.yaml",
            """
            extends: small.yaml
            stages:
              spectrum: {type: singular-values}
              auto: {type: tikhonov, lambda: auto}
              score: {type: metrics, inputs: {inversion: auto}}
            """);
    bench.run(file);
    String page = bench.report(file);
    assertThat(page)
        .contains(">Exact Re ℱ(q)<", ">Mesh of ", ">I(ε)<", ">fit<", ">Singular values of E<")
        .contains(">Score of the rule<", ">l2_error<", ">score (auto)<", ">metrics (inversion)<")
        .doesNotContain("<script", "://", "url(", "@import", folder.toString());
    assertThat(found(page, ">(Exact q)<")).hasSize(2);
    assertThat(found(page, "(?:href|src)=\"(.{5})")).isSubsetOf("data:", "#sect");
  }

  @Test
  void itsYamlReproducesEveryResult() {
    bench.run(small, "inversion.lambda=1e-5");
    String page = bench.report(small, "inversion.lambda=1e-5");
    String yaml = found(page, "(?s)<pre>(.*)</pre>").get(0).replace("&quot;", "\"");
    StudyPoint again = bench.run(bench.write("again.yaml", yaml));
    assertThat(again.outcomes())
        .hasSize(10)
        .allMatch(outcome -> outcome instanceof Outcome.Done done && !done.computed());
  }

  @Test
  void tellsWhatTheLastRunComputedAndWhatItFound() {
    bench.run(small);
    bench.run(small, "inversion.lambda=1e-5");
    String page = bench.report(small, "inversion.lambda=1e-5");
    assertThat(found(page, "<td>(\\w+)</td><td>computed<")).containsExactly("inversion", "metrics");
    assertThat(found(page, "<td>(\\w+)</td><td>cached<")).hasSize(8);
  }

  @Test
  void aStageNamedLikeMarkupStaysText() {
    String file =
        bench.write(
            "<i>.yaml",
            """
            extends: small.yaml
            stages:
              '<b>&"x': {type: tikhonov, lambda: 1e-6}
              '</svg><b>%s': {type: metrics, inputs: {inversion: '<b>&"x'}}
            sweep:
              '<b>&"x.lambda': [1e-6, 1e-5]
            """);
    bench.run(file);
    assertThat(bench.report(file))
        .contains(">&lt;b&gt;&amp;&quot;x</text>", "<code>&lt;b&gt;&amp;&quot;x</code>")
        .doesNotContain("<b>", "<i>");
    assertThat(bench.figure(file, "sweep").svg())
        .contains("&lt;b&gt;&amp;&quot;x.lambda")
        .doesNotContain("<b>");
  }

  @Test
  void needsNoKnownPotential() throws IOException {
    bench.run(small);
    StringWriter data = new StringWriter();
    Csv.write(bench.table(small, "measurements"), data);
    bench.write("data.csv", data.toString());
    String file =
        bench.write(
            "measured.yaml",
            """
            extends: small.yaml
            stages:
              measurements: {type: measurements-file, path: data.csv}
              potential: null
              probes: null
              forward: null
              metrics: null
            """);
    bench.run(file);
    assertThat(bench.report(file))
        .contains(">Recovered q<", ">Recovered Re ℱ(q)<", ">fit<")
        .doesNotContain("Exact", "cannot be drawn");
  }

  @Test
  void aSweepIsPlottedAgainstEachParameterAndShownAtItsMedianError() {
    String file =
        bench.write(
            "sweep.yaml",
            """
            extends: small.yaml
            sweep:
              measurements.level: [3, 0.01, 0.3]
              inversion.penalty: [h1]
            """);
    bench.run(file);
    assertThat(bench.report(file))
        .contains(">measurements.level</text>", ">l2_error</text>")
        .containsPattern("median[^<]*measurements.level 0.3,");
  }

  @Test
  void aSweepShowsTheWarningsOfThePointsThatItDoesNotDraw() {
    bench.write("good.csv", "xi_x,xi_y,re,im\n0,0,1,0\n");
    bench.write("misspelt.csv", "xi_x,xi_y,re,im,sigm\n0,0,1,0,1\n");
    String file =
        bench.write(
            "warned.yaml",
            """
            stages: {fourier: {type: fourier-file}}
            sweep: {fourier.path: [good.csv, misspelt.csv]}
            """);
    bench.run(file);
    assertThat(bench.report(file))
        .containsPattern(
            "Elsewhere in the sweep, fourier: [^<]* is ignored[^<]*\\(at fourier.path misspelt.csv\\)");
  }

  @Test
  void drawsTheTablesOfUsersProgramsByTheirColumnsAndSurvivesOddOnes() {
    bench.write("odd.csv", "x,y,re,im\n0,0,1,0\n1,0,1,0\n2.4,1,1,0\n");
    String file =
        bench.write(
            "own.yaml",
            """
            extends: small.yaml
            stages:
              copy: {type: command, run: [cat, "{inversion}"], inputs: [inversion], schema: [x, y, re, im]}
              odd: {type: command, run: [cat, odd.csv], files: [odd.csv], schema: inversion}
            """);
    bench.run(file);
    String page = bench.report(file);
    assertThat(found(page, ">(Exact q)<")).hasSize(2);
    assertThat(page).contains("Stage <code>copy</code>", "odd cannot be drawn");
  }

  @Test
  void aFinalImageComesBeforeItsDraftAndADeepDagRunsDownwards() {
    String file =
        bench.write(
            "deep.yaml",
            """
            extends: small.yaml
            stages:
              last: {type: command, run: [cat, "{inversion}"], inputs: [inversion], schema: inversion}
              more: {type: command, run: [cat, "{last}"], inputs: [last], schema: inversion}
              most: {type: command, run: [cat, "{more}"], inputs: [more], schema: inversion}
            """);
    bench.run(file);
    String page = bench.report(file);
    assertThat(found(page, "Stage <code>(\\w+)<")).startsWith("most", "inversion");
    assertThat(found(page, "<svg width=\"(\\d+)"))
        .allMatch(width -> Integer.parseInt(width) < 1100);
  }

  @Test
  void saysWhatHasNotBeenComputed() {

    bench.run(
        Study.load(Path.of(small), List.of(), Catalog.load(List.of())).until(List.of("forward")));
    assertThat(bench.report(small)).contains("not shown: measurements, derivatives", ">Re flux<");
  }

  private static List<String> found(String page, String pattern) {
    return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
  }
}
