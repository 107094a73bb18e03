package calder.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.JsonText;
import calder.cli.Calder;
import calder.cli.command.CommandFacts;
import calder.engine.pipeline.Catalog;
import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.Stage;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Pipeline files and scripts that were written for the last release keep working. */
class ReleasedInterfaceTest {
  @TempDir Path folder;

  private static void requireKept(String file, Set<String> facts) throws IOException {
    Promise.recorded(file, facts);
    Promise released = Promise.read(file);
    assertThat(released.facts()).hasSizeGreaterThan(100);
    assertThat(String.join("\n", released.brokenBy(facts))).isEmpty();
  }

  @Test
  void stageTypesKeepTheirInputsParametersDefaultsAndColumns() throws IOException {
    Set<String> facts = new TreeSet<>();
    Catalog.load(List.of()).all().forEach(kind -> facts.addAll(StageFacts.of(kind.stage())));
    requireKept("stages.txt", facts);
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    requireKept("commands.txt", CommandFacts.ofCalder());
  }

  @Test
  void jsonKeepsItsFields() throws IOException {
    requireKept("json.txt", OutputFacts.ofCommands(folder));
  }

  @Test
  void resultsKeepTheirSummariesSideTablesAndMetadata() throws IOException {
    Calder calder = new Calder(folder);
    calder.run(Promise.FOLDER.resolve("golden/pipeline.yaml").toString());
    requireKept("results.txt", OutputFacts.ofResults(calder.cache()));
  }

  record Released(@Param(value = "", or = "1", max = 9) int size) {}

  record Wider(
      @Param(value = "", or = "1", max = 99) int size, @Param(value = "", or = "2") int more) {}

  record Narrower(@Param(value = "", or = "1", max = 8) int size) {}

  record OtherDefault(@Param(value = "", or = "2", max = 9) int size) {}

  record Demanding(@Param("") int count) {}

  record Sample<P extends Record>(
      String type, Class<P> parameters, List<Input> inputs, Schema output) implements Stage<P> {
    @Override
    public int version() {
      return 1;
    }

    @Override
    public String description() {
      return "";
    }

    @Override
    public Output compute(P parameters, Context context) {
      throw new UnsupportedOperationException();
    }
  }

  private static <P extends Record> Set<String> sample(
      Class<P> parameters, Schema output, Input... inputs) {
    return StageFacts.of(new Sample<>("s", parameters, List.of(inputs), output));
  }

  @Test
  void aBrokenStageTypeIsFound() {
    Schema grid = Datasets.GRID;
    Promise released = new Promise(sample(Released.class, grid));
    assertThat(released.brokenBy(sample(Wider.class, grid))).isEmpty();
    assertThat(released.brokenBy(Set.of())).contains("no longer: s gives grid");
    assertThat(released.brokenBy(sample(Narrower.class, grid)))
        .containsExactly("no longer: s.size as int admits -Infinity 9.0");
    assertThat(released.brokenBy(sample(OtherDefault.class, grid)))
        .containsExactly("no longer: s.size is by default 1");
    assertThat(released.brokenBy(sample(Demanding.class, grid)))
        .contains("no longer: s.size is by default 1", "new demand: s needs the parameter count");
    assertThat(released.brokenBy(sample(Released.class, grid, Input.of(Datasets.MESH))))
        .containsExactly("no longer: s works from []", "new demand: s needs the input mesh");
    assertThat(released.brokenBy(sample(Released.class, Schema.of("grid", grid.columns().get(0)))))
        .containsExactly("no longer: s has the column y, DOUBLE, KEY");
  }

  private static Set<String> command(String name, String flag) {
    return CommandFacts.of(
        new CommandLine(
            CommandSpec.create().name(name).addOption(OptionSpec.builder(flag).build())));
  }

  @Test
  void aLostCommandOrFlagIsFound() {
    Promise released = new Promise(command("run", "--all"));
    assertThat(released.brokenBy(command("run", "--every")))
        .containsExactly("no longer: run takes --all with 0 values");
    assertThat(released.brokenBy(command("go", "--all"))).contains("no longer: run is a command");
  }

  private static Set<String> json(String text) {
    return OutputFacts.fields("run:", JsonText.parse(text.replace('\'', '"')));
  }

  @Test
  void aLostOrChangedFieldIsFound() {
    Promise released = new Promise(json("{'runs': [{'rows': 1}]}"));
    assertThat(released.brokenBy(json("{'runs': [{'rows': 2.5, 'more': 1}]}"))).isEmpty();
    for (String changed : List.of("{'runs': [{'count': 1}]}", "{'runs': [{'rows': '1'}]}")) {
      assertThat(released.brokenBy(json(changed)))
          .containsExactly("no longer: run:.runs[].rows is Number");
    }
  }
}
