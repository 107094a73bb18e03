package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A key must always lead to the same table, or caches go stale. digests.txt has a line of name, key
 * and digest for each stage. It records the output; other tests say whether that is right.
 */
class GoldenTest {
  private static final Path GOLDEN = Calder.ROOT.resolve("cli/src/test/resources/golden");

  private static Calder calder;
  private static List<Json.Obj> stages;

  @BeforeAll
  static void run(@TempDir Path folder) {
    calder = new Calder(folder);
    stages = calder.run(GOLDEN.resolve("pipeline.yaml").toString()).stages();
  }

  private static String field(Json stage, String name) {
    return stage.asObject().get(name).asText();
  }

  @Test
  void everyTypeIsCovered() {
    assertThat(calder.ok("stages", "--json").json().get("stages").asList())
        .extracting(type -> field(type, "type"))
        .isSubsetOf(stages.stream().map(stage -> field(stage, "type")).toList());
  }

  @Test
  void anOutputChangesOnlyWithItsVersion() throws IOException {
    List<String> recorded = Files.readAllLines(GOLDEN.resolve("digests.txt"));
    Map<String, String> digests = new HashMap<>();
    recorded.stream()
        .map(line -> line.split(" "))
        .forEach(words -> digests.put(words[1], words[2]));
    for (Json.Obj stage : stages) {
      assertThat(field(stage, "digest"))
          .as(
              "the output of %s has changed: raise the version of %s",
              field(stage, "name"), field(stage, "type"))
          .isEqualTo(digests.getOrDefault(field(stage, "key"), field(stage, "digest")));
    }
    List<String> found =
        stages.stream()
            .map(s -> String.join(" ", field(s, "name"), field(s, "key"), field(s, "digest")))
            .toList();
    assertThat(recorded)
        .as("keys have changed: write to digests.txt%n%s%n", String.join("\n", found))
        .isEqualTo(found);
  }
}
