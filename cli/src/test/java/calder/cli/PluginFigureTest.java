package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginFigureTest {
  @Test
  void aPluginsKindOfTableIsDrawnByItsOwnFigure(@TempDir Path folder) {
    String example = Calder.ROOT.resolve("examples/figure").toString();
    String classes = folder.resolve("classes").toString();
    String jar = folder.resolve("profile.jar").toString();
    String path = System.getProperty("java.class.path");
    tool(
        "javac",
        "-proc:none",
        "-cp",
        path,
        "-d",
        classes,
        example + "/ProfileStage.java",
        example + "/ProfileFigure.java");
    tool("jar", "--create", "--file", jar, "-C", classes, ".", "-C", example, "META-INF/services");
    Calder calder = new Calder(folder);
    calder.write("q.csv", "x,y,re,im\n0,0,1,0\n1,0,2,0\n0,1,3,0\n1,1,0,0\n");
    String file =
        calder.write(
            "own.yaml",
            """
            stages:
              inversion: {type: command, run: [cat, q.csv], schema: inversion}
              outline: {type: profile}
            """);
    String key = calder.run(file, "--plugin", jar).stage("outline").get("key").asText();

    assertThat(calder.ok("export", key, "--format", "svg", "--plugin", jar).out())
        .contains(">peak<");
    assertThat(calder.ok("report", file, "-o", "-", "--plugin", jar).out())
        .containsSubsequence("Other results</h2>", ">Profile<", "Stage <code>outline</code>");
    assertThat(calder.refused("export", key, "--format", "svg")).contains("has no figure");
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
