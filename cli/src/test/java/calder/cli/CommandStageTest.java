package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandStageTest {
  @TempDir Path folder;
  private Calder calder;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
  }

  private String pipeline(String stage) {
    return calder.write("sub/p.yaml", Calder.SMALL + "  own: {type: command, " + stage + "}");
  }

  private String failure(String stage) {
    Calder.Reply reply = calder.call("run", pipeline(stage), "--until", "own");
    assertThat(reply.status()).isEqualTo(1);
    assertThat(calder.cache().resolve("entries/command")).doesNotExist();
    return reply.err();
  }

  @Test
  void theKeyCoversTheContentOfTheFilesAndNotTheirFolder() {
    String stage = "run: [sh, make.sh], files: [make.sh], schema: [a]";
    calder.write("sub/make.sh", "echo a; echo 1");
    String file = pipeline(stage);
    calder.run(file, "--until", "own");

    calder.write("moved/make.sh", "echo a; echo 1");
    String moved = calder.write("moved/p.yaml", "stages: {own: {type: command, " + stage + "}}");
    assertThat(calder.run(moved).computed()).isEmpty();

    calder.write("sub/make.sh", "echo a; echo 2");
    assertThat(calder.run(file, "--until", "own").computed()).containsExactly("own");
    assertThat(calder.ok("export", file, "own").out()).isEqualTo("a\n2\n");
  }

  @Test
  void theKeyCoversWhichFileANameLeadsTo() {
    calder.write("sub/a/d.csv", "v\n1");
    calder.write("sub/b/d.csv", "v\n2");
    for (String folderName : new String[] {"a", "b"}) {
      String file =
          pipeline(
              "run: [cat, d.csv], files: [a/d.csv, b/d.csv], schema: [v], directory: "
                  + folderName);
      assertThat(calder.run(file, "--until", "own").computed()).containsExactly("own");
    }
  }

  @Test
  void anEditedImageDoesNotInheritTheMisfitOfItsSource() {
    String file = pipeline("inputs: [inversion], run: [cat, '{inversion}'], schema: inversion");
    assertThat(
            calder
                .run(file, "--set", "metrics.inputs.inversion=own")
                .stage("metrics")
                .get("summary")
                .asObject()
                .members())
        .containsKey("l2_error")
        .doesNotContainKey("relative_misfit");
  }

  @Test
  void lineageDoesNotShowAReplacedInputAsTheSource() {
    calder.write("v.csv", "v\n1");
    String file =
        calder.write(
            "p.yaml",
            "stages: {a: {type: command, run: [sh, -c, 'cat *.csv'], schema: [v]},"
                + " b: {type: command, inputs: [a], run: [cat, '{a}'], schema: [v]}}");
    String old = calder.run(file).stage("b").get("key").asText();
    calder.write("v.csv", "v\n2");
    assertThat(calder.run(file, "--force", "a").computed()).containsExactly("a", "b");
    assertThat(calder.ok("lineage", old).out()).contains("(not in the cache)");
  }

  /** Whether the stage is computed again once a file has other content. */
  private boolean follows(String stage, String name) {
    String file = pipeline(stage + ", schema: [a]");
    calder.write(name, "# " + stage + "\n");
    calder.run(file, "--until", "own");
    calder.write(name, "# " + stage + " again\n");
    return calder.run(file, "--until", "own").computed().contains("own");
  }

  @Test
  void theKeyCoversTheFilesThatTheArgumentsName() {
    calder.write("sub/make.sh", "echo a; echo 1");
    assertThat(follows("run: [sh, make.sh, data/in.txt]", "sub/data/in.txt")).isTrue();
    assertThat(follows("run: [sh, make.sh, --in=b.txt]", "sub/b.txt")).isTrue();
    assertThat(follows("run: [sh, -c, 'sh make.sh <c.txt']", "sub/c.txt")).isTrue();
    assertThat(follows("run: [sh, make.sh, ../up.txt]", "up.txt")).isTrue();
    assertThat(follows("run: [sh, make.sh, '" + folder.resolve("far.txt") + "']", "far.txt"))
        .isTrue();
    assertThat(follows("run: [sh, make.sh, -m, module]", "sub/module.py")).isTrue();
  }

  @Test
  void theKeyCoversTheScriptsBesideAScriptAndNoOtherNeighbours() {
    calder.write("sub/lib/make.sh", "echo a; echo 1");
    calder.write("sub/data/in.csv", "a\n1\n");
    String stage = "run: [sh, lib/make.sh, data/in.csv]";
    assertThat(follows(stage, "sub/lib/helper.sh")).isTrue();
    assertThat(follows(stage, "sub/lib/other.py")).isFalse();
    assertThat(follows(stage, "sub/data/other.csv")).isFalse();
    assertThat(follows(stage, "sub/elsewhere.sh")).isFalse();

    calder.write("sub/lib/helper.sh", "changed");
    assertThat(calder.ok("plan", pipeline(stage + ", schema: [a]")).out())
        .contains("own: the content of lib/helper.sh has changed");
    calder.write("sub/lib/more.sh", "");
    assertThat(calder.ok("plan", pipeline(stage + ", schema: [a]")).out())
        .contains("lib/more.sh is new");
  }

  @Test
  void aNameInAnArgumentMayHaveSpacesOrFollowAShortOption() {
    calder.write("sub/make.sh", "echo a; echo 1");
    assertThat(follows("run: [sh, make.sh, '--in=run 1 (copy).txt']", "sub/run 1 (copy).txt"))
        .isTrue();
    assertThat(follows("run: [sh, make.sh, -fshort.txt]", "sub/short.txt")).isTrue();
    assertThat(follows("run: [sh, make.sh, 'all.h5:/group']", "sub/all.h5")).isTrue();
    assertThat(follows("run: [sh, make.sh, -m, tools.filter]", "sub/tools/filter.py")).isTrue();
    assertThat(follows("run: [sh, make.sh, -m, package]", "sub/package/__main__.py")).isTrue();
  }

  @Test
  void theKeyCoversTheScriptsThatAScriptStartsOrImports() {
    calder.write("sub/make.sh", "echo a; echo 1; : python3 work.py data/in.csv run.log");
    calder.write("sub/work.py", "from lib import filters\nimport deep.er.tool\n");
    String stage = "run: [sh, make.sh]";
    assertThat(follows(stage, "sub/lib/filters.py")).isTrue();
    assertThat(follows(stage, "sub/deep/er/tool.py")).isTrue();
    assertThat(follows(stage, "sub/unused/filters.py")).isFalse();
    assertThat(follows(stage, "sub/run.log")).isFalse();
    assertThat(follows(stage, "sub/work.py")).isTrue();
  }

  @Test
  void theKeyCoversTheHelpersBesideTheTargetOfALink() throws IOException {
    calder.write("tools/make.sh", "echo a; echo 1; : again");
    Files.createDirectories(folder.resolve("sub"));
    Files.createSymbolicLink(folder.resolve("sub/make.sh"), Path.of("../tools/make.sh"));
    Files.createSymbolicLink(folder.resolve("sub/again"), Path.of("."));
    assertThat(follows("run: [sh, make.sh]", "tools/helper.sh")).isTrue();
  }

  @Test
  void theKeyCoversACompiledProgramOfThePipelineUnderItsAbsolutePath() throws IOException {
    Path program = folder.resolve("sub/solver");
    String file = pipeline("run: [" + program + ", -c, 'echo a; echo 1'], schema: [a]");
    Files.copy(Path.of("/bin/sh"), program);
    calder.run(file, "--until", "own");
    Files.write(program, new byte[1], StandardOpenOption.APPEND);
    assertThat(calder.run(file, "--until", "own").computed()).containsExactly("own");
  }

  @Test
  void aFileThatTheProgramWritesCanBeKeptOutOfTheKey() {
    calder.write("sub/make.sh", "echo a; echo 1; echo ran >>$1");
    String stage = "run: [sh, make.sh, run.log], schema: [a]";
    assertThat(calder.run(pipeline(stage), "--until", "own").err())
        .contains("run.log changed while the program ran", "list it under writes");
    String file = pipeline(stage + ", writes: [run.log]");
    assertThat(calder.run(file, "--until", "own").err()).doesNotContain("warning");
    assertThat(calder.run(file, "--until", "own").computed()).isEmpty();
  }

  @Test
  void aScriptThatChangesWhileItRunsStoresNothing() {
    calder.write("sub/make.sh", "echo a; echo 1; echo '#' >>helper.sh");
    calder.write("sub/helper.sh", "");
    assertThat(failure("run: [sh, make.sh], schema: [a]"))
        .contains("helper.sh changed during the run");
  }

  @Test
  void aPackHoldsWhatIsNamedAndSaysWhichHelpersItLacks() throws IOException {
    calder.write("sub/make.sh", "echo a; echo 1");
    for (String name : List.of("named.txt", "listed.sh", "private.sh", "private.txt")) {
      calder.write("sub/" + name, "");
    }
    String file = pipeline("run: [sh, make.sh, --in=named.txt], files: [listed.sh], schema: [a]");
    Path archive = folder.resolve("p.zip");
    assertThat(calder.ok("pack", file, "-o", archive.toString()).err())
        .contains("leaves out private.sh, which the key of own covers");
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactlyInAnyOrder("README.txt", "p.yaml", "make.sh", "named.txt", "listed.sh");
    }
  }

  @Test
  void aCopiedTableKeepsItsMetadataInEitherFormat() {
    for (String format : new String[] {"csv", "parquet"}) {
      String file =
          pipeline(
              "inputs: {in: measurements}, run: [cp, '{in}', '{output}'], schema: measurements, format: "
                  + format);
      String direct =
          calder
              .run(file, "--set", "probes.power=3", "--set", "derivatives.degree=3")
              .stage("fourier")
              .get("digest")
              .asText();
      Calder.Reply through =
          calder.run(
              file,
              "--set",
              "probes.power=3",
              "--set",
              "derivatives.degree=3",
              "--set",
              "derivatives.inputs.measurements=own");
      assertThat(through.stage("fourier").get("digest").asText()).isEqualTo(direct);
    }
  }

  @Test
  void noShellReadsTheArguments() {
    String file =
        pipeline(
            "run: [printf, 'text\\n%s\\n', 'a $(touch x) {b} *'], schema: [{name: text, type: text}]");
    calder.run(file, "--until", "own");
    assertThat(calder.ok("export", file, "own").out()).isEqualTo("text\na $(touch x) {b} *\n");
    assertThat(folder.resolve("sub/x")).doesNotExist();
  }

  @Test
  void aFailingProgramShowsItsErrorAndStoresNothing() {
    assertThat(failure("run: [sh, -c, 'echo a; echo 1; echo no licence >&2; exit 3'], schema: [a]"))
        .contains("own failed: sh exited with status 3", "no licence");
  }

  @Test
  void theOutputIsCheckedAgainstItsSchema() {
    assertThat(failure("run: [printf, 'xi_x,xi_y,re\\n1,2,3\\n'], schema: fourier"))
        .contains("\"im\"");
    assertThat(failure("run: [printf, 'a\\nNaN\\n'], schema: [a]")).contains("its output:2");
    assertThat(failure("run: ['true'], schema: [a]")).contains("wrote nothing");
  }

  @Test
  void aWrongDeclarationExits2() {
    assertThat(
            calder.refused(
                "run",
                pipeline("inputs: [mesh], run: [cat, '{mesch}'], schema: [a]"),
                "--until",
                "own"))
        .contains("Did you mean \"mesh\"?");
    assertThat(
            calder.refused(
                "run", pipeline("run: [no such program], schema: [a]"), "--until", "own"))
        .contains("own.run: \"no such program\" cannot be started: No such file");
    assertThat(calder.refused("plan", pipeline("run: [a], schema: [a, a]")))
        .contains("two columns");
    assertThat(
            calder.refused(
                "plan", pipeline("run: [a], schema: [a]"), "--set", "inversion.inputs.fourier=own"))
        .contains("it has no column");
  }

  @Test
  void everyDatasetCanBeNamed() {
    for (Schema schema : Datasets.ALL) {
      String stage = "own: {type: command, run: [a], schema: " + schema.name() + "}";
      assertThat(calder.ok("plan", calder.write("p.yaml", "stages: {" + stage + "}")).out())
          .contains("compute  own");
    }
  }
}
