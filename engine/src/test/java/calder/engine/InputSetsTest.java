package calder.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.engine.pipeline.Study;
import calder.engine.run.Result;
import calder.schemas.InputException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputSetsTest {
  private static final String BOTH =
      """
      stages:
        whole: {type: sum, add: 1}
        left: {type: sum, add: 20}
        right: {type: sum, add: 300}
        either: {type: either}
      """;

  private Bench bench;

  @BeforeEach
  void open(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void theFirstSetWinsAndTheOtherStaysOutOfTheKey() {
    Result alone = bench.run(BOTH, "left=null", "right=null");
    assertThat(Bench.values(alone, "either")).containsExactly(1);
    assertThat(Bench.computed(bench.run(BOTH))).containsExactly("left", "right");
  }

  @Test
  void theSecondSetServesWhereTheFirstIsAbsent() {
    assertThat(Bench.values(bench.run(BOTH, "whole=null"), "either")).containsExactly(320);
  }

  @Test
  void namingAnInputChoosesItsSetAlsoInTheResolvedFile() {
    Study named = bench.load(BOTH, "either.inputs=[left]");
    assertThat(Bench.values(bench.run(named, 2), "either")).containsExactly(320);
    assertThat(Bench.values(bench.run(named.portableYaml()), "either")).containsExactly(320);
  }

  @Test
  void eachPointOfASweepChoosesForItself() {
    Study swept = bench.load(BOTH, "sweep.whole=[null, {add: 2}]");
    assertThat(bench.run(swept, 1).points())
        .extracting(
            point -> point.outcome("either").result().orElseThrow().table().doubles("value")[0])
        .containsExactly(320.0, 2.0);
  }

  @Test
  void errorsListTheSets() {
    String sets = "The type either reads whole; or left, right.";
    assertThatThrownBy(() -> bench.load(BOTH, "whole=null", "right=null"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("either needs the input", sets);
    assertThatThrownBy(() -> bench.load(BOTH, "either.inputs=[whole, left]"))
        .hasMessageContainingAll("cannot read whole and left together", sets);
    assertThatThrownBy(() -> bench.load(BOTH, "either.inputs=[left]", "right=null"))
        .hasMessageContaining("there is no stage \"right\"");
  }
}
