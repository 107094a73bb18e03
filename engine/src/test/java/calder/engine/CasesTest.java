package calder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.cache.Json;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Study;
import calder.engine.run.Result;
import calder.engine.run.SweepTable;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasesTest {
  private static final String STAGES =
      """
      stages:
        a: {type: sum, add: 1}
        b: {type: sum, add: 10, inputs: [a]}
      """;
  private static final String CASES =
      STAGES
          + """
          cases:
            plain: {}
            more: {b.add: 20}
            "1": {b: {add: 30, modulus: 7}}
          """;

  private Bench bench;

  @BeforeEach
  void start(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private double[] values(String yaml, String... sets) {
    return SweepTable.of(bench.run(yaml, sets)).toTable().doubles("value");
  }

  private static List<List<Json>> content(Study study) {
    return study.points().stream().map(CasesTest::content).toList();
  }

  private static List<Json> content(Pipeline point) {
    return List.of(point.overrides(), Json.array(point.steps(), step -> step.resolved()));
  }

  @Test
  void everyCaseRunsAtEveryPointAndWhatTheyShareOnce() {
    Result result = bench.run(CASES + "sweep: {a.add: [1, 2]}");
    Table table = SweepTable.of(result).toTable();
    assertThat(table.texts("case")).containsExactly("plain", "plain", "more", "more", "1", "1");
    assertThat(table.doubles("value")).containsExactly(11, 12, 21, 22, 31 % 7, 32 % 7);
    assertThat(Bench.computed(result)).filteredOn("a"::equals).hasSize(2);
  }

  @Test
  void anArgumentPicksAddsOrDropsCases() {
    assertThat(values(CASES, Study.picking(List.of("1", "plain")))).containsExactly(3, 11);
    assertThat(values(CASES, "case=more", "cases.more={a.add: 5}")).containsExactly(25);
    assertThat(values(CASES, "cases.plain=null", "cases.new={b.add: 0}")).containsExactly(21, 3, 1);
    assertThat(bench.run(CASES, "cases=null").isSweep()).isFalse();
  }

  @Test
  void anArgumentHasTheLastWordOverACase() {
    assertThat(values(CASES, "b.add=4")).containsExactly(5, 5, 5);
    assertThat(values(CASES, "b={add: 8}")).containsExactly(9, 9, 9 % 7);
    assertThat(values(CASES, "b=null")).containsExactly(1, 1, 1);
    assertThat(values(CASES, "case=more", "sweep.b.add=[2, 3]")).containsExactly(3, 4);
  }

  @Test
  void aFileMergesItsCasesIntoThoseThatItExtends() {
    bench.write("base.yaml", CASES);
    assertThat(
            values("extends: base.yaml\ncases: {plain: null, more: {a.add: 2}, 1: {b: {add: 3}}}"))
        .containsExactly(22, 4);
    assertThat(bench.load("extends: base.yaml\ncases: null").points()).hasSize(1);
  }

  @Test
  void aCaseMayChangeATypeOrHaveAStageOfItsOwn() {
    Study study =
        bench.load(
            STAGES
                + "cases: {one: {}, two: {k: {type: sum, inputs: {number: a}}, k.type: kinds, k.lambda: 2}}");
    assertThat(study.until(List.of("k")).points())
        .singleElement()
        .satisfies(point -> assertThat(point.step("k").type()).isEqualTo("kinds"));
  }

  @Test
  void theWrittenOutFileHasTheSamePoints() {
    Study study = bench.load(CASES + "sweep: {a.add: [1, 2]}", "b={add: 8}", "case=[1, more]");
    assertThat(content(bench.load(study.portableYaml()))).isEqualTo(content(study)).hasSize(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          cases: {x: {b.ad: 1}}                        | p.yaml:4:13: b has no parameter "ad" | case "x"
          cases: {x: {a: null}}                        | there is no stage "a"     | case "x" (
          cases: {x: {c.add: 1}}                       | p.yaml:4:13: there is no  | case "x"
          cases: {x: {sweep.a.add: [1]}}               | cannot change the sweep   | case "x"
          cases: {x: {a.add: 1}};sweep: {a.add: [1]}   | a.add is swept            | case "x"
          cases: {x: {a: {add: 1}}};sweep: {a.add: [1]}| a.add is swept            | p.yaml:5:9
          cases: {x: {a.add: 1}};sweep: {a: [{add: 2}]}| sets a.add too            | case "x"
          cases: {x: {}};sweep: {case: [x]}            | p.yaml:5:9                | --case
          cases: {x: 3}                                | the case "x" must be a mapping | 4:12
          cases: {x: }                                 | Write {} for a case       | 4:9
          cases: {" ": {}}                             | a case's name             | 4:9
          cases: [x]                                   | cases must be a mapping   | 4:8
          case: {x: {}}                                | Did you mean "cases"?     | 4:1
          cases: {x: {}, y: {}};sweep: {a.add: {min: 0, max: 1, count: 5001}} | 10,000 points | 5:9
          """)
  void anErrorNamesThePlaceAndTheCase(String yaml, String cause, String place) {
    assertThatThrownBy(() -> bench.load(STAGES + yaml.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(cause, place);
  }

  @Test
  void anUnknownCaseIsRefused() {
    assertThatThrownBy(() -> bench.load(CASES, "case=mor"))
        .hasMessageEndingWith("p.yaml has no case \"mor\". Did you mean \"more\"?");
    assertThatThrownBy(() -> bench.load(STAGES, "case=x")).hasMessageEndingWith("It has no cases.");
  }
}
