package calder.engine;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.cache.Json;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import calder.schemas.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineFileTest {
  private static final String HEAD = "stages:\n  number: {type: sum}\n";
  private static final String CLEAN = HEAD + "  k: {type: kinds, lambda: 0.5, formula: é} # café\n";

  private Bench bench;

  @BeforeEach
  void start(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private static Step<?> step(Study experiment, String name) {
    return experiment.points().get(0).step(name);
  }

  private static String key(Study experiment) {
    return step(experiment, "k").recipe(Map.of()).key();
  }

  private Study load(byte[] content) throws IOException {
    Path file = Files.write(bench.folder().resolve("saved.yaml"), content);
    return Study.load(file, List.of(), Catalog.load(List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          k: {type: kinds, lamda: 1}                    | 3:20: k has no parameter "lamda". Did you mean "lambda"?
          k: {type: kind, lambda: 1}                    | 3:13: there is no stage type "kind". Did you mean "kinds"?
          k: {typ: kinds}                               | Did you mean "type"?
          k: {type: kinds}                              | k needs the parameter "lambda"
          k: {type: kinds, lambda: 1, lambda: 2}        | 3:31: duplicate key "lambda"
          number: {type: sum}                           | 3:3: duplicate key "number"
          k: {type: kinds, lambda: -1}                  | 3:28: k.lambda must be a number above 0, not -1.
          k: {type: kinds, lambda: .nan}                | NaN and infinity are not allowed
          k: {type: kinds, lambda: .inf}                | NaN and infinity are not allowed
          k: {type: kinds, lambda: 1e999}               | past the range
          k: {type: kinds, lambda: 0,5}                 | write decimals with a point
          k: {type: kinds, lambda:1}                    | Put a space after the colon.
          k: {type: kinds, lambda: 1, solver: newtn}    | Did you mean "newton"?
          k: {type: kinds, lambda: 1, formula: f(x, y)} | a formula in quotes
          k: {type: kinds, lambda: 1, formula: {x}}     | in quotes
          k: {type: kinds, lambda: 1, values: [1, a]}   | item 2 of k.values must be a number
          k: {type: sum, modulus: 10.5}                 | must be a whole number of at least 0, not 10.5.
          k: {type: sum, modulus: 1e10}                 | past the limit of 2147483647
          k: {type: sum, inputs: [k]}                   | the stages form a cycle: k needs k.
          k: {type: sum, inputs: [numbr]}               | there is no stage "numbr". Did you mean
          k: {type: length, path: a, inputs: {x: k}}    | a does not exist
          k: {type: count, to: 1, inputs: {x: number}}  | k has no input "x". It takes none.
          k: {type: sum, add: *nowhere}                 | no anchor &nowhere
          k: {type: sum                                 | not valid YAML
          """)
  void aMistakeIsNamedWithItsPlace(String line, String message) {
    assertThatThrownBy(() -> bench.load(HEAD + "  " + line + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageMatching("(?s).*p\\.yaml:\\d+:\\d+: .*")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          k.lamda=1             | --set k.lamda=1: k has no parameter "lamda". Did you mean "lambda"?
          numbr.add=1           | there is no stage "numbr". Did you mean "number"?
          k.lambda              | write it as stage.parameter=VALUE
          k.lambda=             | the value is missing
          k.lambda.x=1          | has no parts
          k.inputs.number=k     | cycle
          number=null           | there is no stage "number"
          sweep.k.lambda=[]     | a list of one or more values
          sweep.k.lambda=[1, 0] | must be a number above 0, not 0
          """)
  void aMistakeInASetIsNamed(String set, String message) {
    assertThatThrownBy(() -> bench.load(CLEAN, set))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void wiringIsCheckedAgainstSchemas() {
    assertThatThrownBy(
            () -> bench.load(CLEAN + "  l: {type: kinds, lambda: 1, inputs: {number: k}}"))
        .hasMessageContaining("l needs number data")
        .hasMessageContaining("it gives grid data");
  }

  @Test
  void aTabForIndentationIsNamed() {
    assertThatThrownBy(() -> bench.load("stages:\n\ta: {type: sum}\n"))
        .hasMessageContaining("p.yaml:2:1: a tab is used for indentation");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k: {formula: é, lambda: .5, type: kinds}",
        "k: {type: kinds, lambda: 5e-1, formula: 'é', solver: newton, values: []}",
        "k: {type: kinds, lambda: 5E-1, formula: é, eps: {count: 2.0, min: -0.0}}",
        "k: {type: kinds, lambda: 5.0D-1, formula: é, inputs: {number: number}}",
        "l: &l {type: kinds, lambda: &half 0.5}\n  k: {<<: *l, lambda: *half, formula: é}"
      })
  void spellingDoesNotEnterTheKey(String stage) {
    assertThat(key(bench.load(HEAD + "  " + stage))).isEqualTo(key(bench.load(CLEAN)));
  }

  @Test
  void filesAsEditorsSaveThemGiveTheCleanKey() throws IOException {
    for (byte[] saved :
        List.of(
            ("\uFEFF" + CLEAN).getBytes(UTF_8),
            CLEAN.getBytes(UTF_16),
            ("\uFEFF" + CLEAN).getBytes(UTF_16LE),
            CLEAN.getBytes(Charset.forName("windows-1252")),
            CLEAN.replace("\n", "\r\n").getBytes(UTF_8),
            CLEAN.replace("\n", " \t\n\n").getBytes(UTF_8),
            ("---\n" + CLEAN + "...\n").getBytes(UTF_8))) {
      assertThat(key(load(saved))).isEqualTo(key(bench.load(CLEAN)));
    }
  }

  @Test
  void extendsMergesReplacesAndRemoves() {
    bench.write("base/data", "abc");
    bench.write(
        "base/base.yaml",
        "stages: {a: {type: sum, add: 1, modulus: 7}, b: {type: sum, add: 2}, c: {type: sum},"
            + " f: {type: length, path: data}}");
    Study experiment =
        bench.load(
            "extends: base/base.yaml\nstages: {a: {add: 3}, b: {type: count, to: 2}, c: null}");
    assertThat(experiment.portableYaml())
        .contains(
            "a: {type: sum, add: 3, modulus: 7, heavy: false}",
            "b: {type: count, to: 2}",
            "base/data")
        .doesNotContain("c:");
  }

  @Test
  void theResolvedYamlLoadsToItself() {
    String resolved =
        bench
            .load(CLEAN + "  '<b>&\"x': {type: sum, inputs: [number]}\nsweep: {k.lambda: [1, 2]}")
            .portableYaml();
    assertThat(bench.load(resolved).portableYaml()).isEqualTo(resolved).contains("<b>&\\\"x");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k.type: [sum, kinds]",
        "k.type: [kinds], k.lambda: [1, 2]",
        "k: [{type: sum, add: 2}, {type: sum}, {lambda: 3}, null]",
        "k: [{formula: x}, {lambda: 3}], number.add: [1, 2]",
        "k.formula: [1.0, 0.50, null]"
      })
  void theResolvedYamlOfASweepHasItsStagesAtEveryPoint(String sweep) {
    String stages = "stages: {number: {type: sum}, k: {type: kinds, lambda: 1}}\n";
    Study experiment = bench.load(stages + "sweep: {" + sweep + "}");
    assertThat(stages(bench.load(experiment.portableYaml()))).isEqualTo(stages(experiment));
  }

  private static List<List<Json.Obj>> stages(Study experiment) {
    return experiment.points().stream()
        .map(point -> point.steps().stream().map(step -> step.resolved()).toList())
        .toList();
  }

  @Test
  void aCircularExtendsIsNamed() {
    bench.write("other.yaml", "extends: p.yaml");
    assertThatThrownBy(() -> bench.load("extends: other.yaml"))
        .hasMessageContaining("extends is circular");
  }

  @Test
  void rangesHitTheValuesThatPeopleType() {
    Study experiment =
        bench.load(
            CLEAN
                + "sweep: {k.lambda: {min: 1e-9, max: 1e-7, count: 3, scale: log},"
                + " number.add: {min: 0.1, max: 0.4, count: 4}}");
    assertThat(experiment.points()).hasSize(12);
    assertThat(experiment.points().get(6).overrides())
        .isEqualTo(Json.Obj.EMPTY.with("k.lambda", 1e-8).with("number.add", 0.3));
  }

  @Test
  void aSetFixesASweptParameter() {
    assertThat(
            bench
                .load(CLEAN + "sweep: {k.lambda: [1, 2], number.add: [1, 2, 3]}", "k.lambda=9")
                .points())
        .extracting(point -> point.overrides().get("k.lambda").asDouble())
        .containsExactly(9.0, 9.0, 9.0);
  }

  @Test
  void noValueIsLostUnderASweep() {
    String swept = CLEAN + "sweep: {k.lambda: [1, 2], k.eps: [{min: 1}, {min: 2}]}";
    assertThat(bench.load(swept, "k.eps.count=7").portableYaml()).contains("count: 7");
    assertThatThrownBy(() -> bench.load(swept, "k={lambda: 3}"))
        .hasMessageContaining("k.lambda is swept");
    assertThatThrownBy(() -> bench.load(swept, "sweep.k.lamda=null"))
        .hasMessageContaining("Did you mean");
    assertThatThrownBy(() -> bench.load(CLEAN + "sweep: {k: {lambda: [1]}}"))
        .hasMessageContaining("write k.lambda");
    bench.write("base.yaml", swept);
    String child = "extends: base.yaml\nstages: {k: {lambda: 3}}\n";
    assertThatThrownBy(() -> bench.load(child)).hasMessageContaining("would be ignored");
    assertThat(bench.load(child + "sweep: {k.lambda: null}").points()).hasSize(2);
  }

  @Test
  void eachLimitIsNamed() {
    StringBuilder aliases = new StringBuilder("x-0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
    for (int i = 1; i < 12; i++) {
      aliases.append("x-%s: &a%s [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(10)));
    }
    String range = "{min: 1, max: 2, count: 200}";
    Map.of(
            aliases.toString(),
            "1,000,000 values",
            "x-a: " + "[".repeat(5000) + "]".repeat(5000),
            "32 levels",
            "#".repeat(5 << 20),
            "4 MB",
            CLEAN + "sweep: {k.lambda: " + range + ", number.add: " + range + "}",
            "10,000 points")
        .forEach(
            (yaml, limit) ->
                assertThatThrownBy(() -> bench.load(yaml))
                    .hasMessageContaining("limit of " + limit));
  }

  /** -Dcalder.fuzz=N gives a longer run. */
  @Test
  void aGarbledFileLoadsOrIsRefused() throws IOException {
    String seed =
        CLEAN
            + "  l: &l\n    type: kinds\n    lambda: 1e-3\n    eps: {min: 1, count: 3}\n    values:\n    - 1\n"
            + "  m: {<<: *l, inputs: [number]}\n  f: {type: length, path: saved.yaml}\n"
            + "sweep:\n  k.lambda: {min: 1, max: 2, count: 2}\n  number: [{add: 1}]\n";
    List<String> pieces =
        List.of(
            "",
            "",
            ":",
            ": ",
            "{",
            "}",
            "[",
            "]",
            ",",
            "\n",
            " ",
            "- ",
            "*l",
            "&l ",
            "!",
            "!!str ",
            "? ",
            "|",
            "\"",
            "'",
            "\\",
            "#",
            "null",
            "---\n",
            "\t",
            "\0",
            ".",
            "<<",
            "e999",
            "%",
            "type",
            "\"\\U",
            "\uD83D\uDE00");
    Random random = new Random(1);
    int refused = 0;
    int trials = Integer.getInteger("calder.fuzz", 1500);
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(seed);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(5), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        load(text.toString().getBytes(UTF_8));
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("saved.yaml");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertThat(refused).isStrictlyBetween(trials / 2, trials);
  }

  @Test
  void aPipelineCopiedFromAPageReadsAsItWasMeant(@TempDir Path pages) {
    String typed = "stages:\n  number:\n    type: sum\n    add: 3\n";
    Bench page = new Bench(pages);
    String meant = page.load(typed).portableYaml();
    assertThat(page.load("```yaml\n" + typed + "```\n").portableYaml()).isEqualTo(meant);
    assertThat(page.load(typed.replace(' ', '\u00A0')).portableYaml()).isEqualTo(meant);
  }
}
