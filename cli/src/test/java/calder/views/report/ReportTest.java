package calder.views.report;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;
  private Calder calder;
  private String small;

  @BeforeEach
  void writePipeline() {
    calder = new Calder(folder);
    small = calder.write("small.yaml", Calder.SMALL);
  }

  @Test
  void showsEveryPartOfTheExperimentAndRefersToNothingOutside() throws IOException {
    String file =
        calder.write(
            "full.yaml",
            """
            extends: small.yaml
            stages:
              spectrum: {type: singular-values}
              auto: {type: tikhonov, lambda: auto}
              score: {type: metrics, inputs: {inversion: auto}}
            """);
    calder.run(file);
    Path output = folder.resolve("out/report.html");
    calder.ok("report", file, "-o", output.toString());
    String page = Files.readString(output);
    assertThat(page)
        .contains(">Exact Re ℱ(q)<", ">Mesh of ", ">I(ε)<", ">fit<", ">Singular values of E<")
        .contains(">Score of the rule<", ">l2_error<", ">score (auto)<", ">metrics (inversion)<")
        .doesNotContain("<script", "://", "url(", "@import", folder.toString());
    assertThat(found(page, ">(Exact q)<")).hasSize(2);
    assertThat(found(page, "(?:href|src)=\"(.{5})")).isSubsetOf("data:", "#sect");
  }

  @Test
  void itsYamlReproducesEveryResult() {
    calder.run(small, "--set", "inversion.lambda=1e-5");
    String page = report(small, "--set", "inversion.lambda=1e-5");
    String yaml = found(page, "(?s)<pre>(.*)</pre>").get(0).replace("&quot;", "\"");
    Calder.Reply again = calder.run(calder.write("again.yaml", yaml));
    assertThat(again.stages()).hasSize(10);
    assertThat(again.computed()).isEmpty();
  }

  @Test
  void tellsWhatTheLastRunComputedAndWhatItFound() {
    calder.run(small);
    calder.run(small, "--set", "inversion.lambda=1e-5");
    String page = report(small, "--set", "inversion.lambda=1e-5");
    assertThat(found(page, "<td>(\\w+)</td><td>computed<")).containsExactly("inversion", "metrics");
    assertThat(found(page, "<td>(\\w+)</td><td>cached<")).hasSize(8);
  }

  @Test
  void aStageNamedLikeMarkupStaysText() {
    String file =
        calder.write(
            "<i>.yaml",
            """
            extends: small.yaml
            stages:
              '<b>&"x': {type: tikhonov, lambda: 1e-6}
              '</svg><b>%s': {type: metrics, inputs: {inversion: '<b>&"x'}}
            sweep:
              '<b>&"x.lambda': [1e-6, 1e-5]
            """);
    calder.run(file);
    assertThat(report(file))
        .contains(">&lt;b&gt;&amp;&quot;x</text>", "<code>&lt;b&gt;&amp;&quot;x</code>")
        .doesNotContain("<b>", "<i>");
    assertThat(calder.ok("export", file, "sweep", "--format", "svg").out())
        .contains("&lt;b&gt;&amp;&quot;x.lambda")
        .doesNotContain("<b>");
  }

  @Test
  void needsNoKnownPotential() {
    calder.run(small);
    calder.write("data.csv", calder.ok("export", small, "measurements").out());
    String file =
        calder.write(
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
    calder.run(file);
    assertThat(report(file))
        .contains(">Recovered q<", ">Recovered Re ℱ(q)<", ">fit<")
        .doesNotContain("Exact", "cannot be drawn");
    assertThat(calder.refused("report", file, "-o", folder.resolve("data.csv").toString()))
        .contains("would change");
  }

  @Test
  void aSweepIsPlottedAgainstEachParameterAndShownAtItsMedianError() {
    String file =
        calder.write(
            "sweep.yaml",
            """
            extends: small.yaml
            sweep:
              measurements.level: [3, 0.01, 0.3]
              inversion.penalty: [h1]
            """);
    calder.run(file);
    assertThat(report(file))
        .contains(">measurements.level</text>", ">l2_error</text>")
        .containsPattern("median[^<]*measurements.level 0.3,");
  }

  @Test
  void aSweepShowsTheWarningsOfThePointsThatItDoesNotDraw() {
    calder.write("good.csv", "xi_x,xi_y,re,im\n0,0,1,0\n");
    calder.write("misspelt.csv", "xi_x,xi_y,re,im,sigm\n0,0,1,0,1\n");
    String file =
        calder.write(
            "warned.yaml",
            """
            stages: {fourier: {type: fourier-file}}
            sweep: {fourier.path: [good.csv, misspelt.csv]}
            """);
    calder.run(file);
    assertThat(report(file)).containsPattern("Elsewhere in the sweep, fourier: [^<]* is ignored");
  }

  @Test
  void drawsTheTablesOfUsersProgramsByTheirColumnsAndSurvivesOddOnes() {
    calder.write("odd.csv", "x,y,re,im\n0,0,1,0\n1,0,1,0\n2.4,1,1,0\n");
    String file =
        calder.write(
            "own.yaml",
            """
            extends: small.yaml
            stages:
              copy: {type: command, run: [cat, "{inversion}"], inputs: [inversion], schema: [x, y, re, im]}
              odd: {type: command, run: [cat, odd.csv], files: [odd.csv], schema: inversion}
            """);
    calder.run(file);
    String page = report(file);
    assertThat(found(page, ">(Exact q)<")).hasSize(2);
    assertThat(page).contains("Stage <code>copy</code>", "odd cannot be drawn");
  }

  @Test
  void aFinalImageComesBeforeItsDraftAndADeepDagRunsDownwards() {
    String file =
        calder.write(
            "deep.yaml",
            """
            extends: small.yaml
            stages:
              last: {type: command, run: [cat, "{inversion}"], inputs: [inversion], schema: inversion}
              more: {type: command, run: [cat, "{last}"], inputs: [last], schema: inversion}
              most: {type: command, run: [cat, "{more}"], inputs: [more], schema: inversion}
            """);
    calder.run(file);
    String page = report(file);
    assertThat(found(page, "Stage <code>(\\w+)<")).startsWith("most", "inversion");
    assertThat(found(page, "<svg width=\"(\\d+)"))
        .allMatch(width -> Integer.parseInt(width) < 1100);
  }

  @Test
  void saysWhatHasNotBeenComputed() {
    assertThat(calder.refused("report", small, "-o", "-")).contains("calder run");
    calder.run(small, "--until", "forward");
    assertThat(report(small)).contains("not shown: measurements, derivatives", ">Re flux<");
    assertThat(calder.ok("report", small, "-o", "-").err()).contains("the report lacks stages");
  }

  private String report(String file, String... more) {
    return calder
        .ok(
            Stream.concat(Stream.of("report", file, "-o", "-"), Stream.of(more))
                .toArray(String[]::new))
        .out();
  }

  private static List<String> found(String page, String pattern) {
    return Pattern.compile(pattern).matcher(page).results().map(match -> match.group(1)).toList();
  }
}
