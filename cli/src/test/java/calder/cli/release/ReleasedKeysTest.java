package calder.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Recipe;
import calder.cli.Calder;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/**
 * An upgrade recomputes only the types whose versions rose, so the keys here are taken with the
 * versions of versions.txt. keys.txt has a line of file, stage and key for every stage of the
 * pipelines of release 0.1.0, written by that release. The name of an input's source stands in for
 * its digest, so nothing has to run; GoldenTest holds the digests.
 */
class ReleasedKeysTest {
  private static List<String> keys(String file, String... sets) throws IOException {
    List<String> lines = new ArrayList<>();
    Map<String, Integer> versions = new TreeMap<>();
    released("versions.txt")
        .forEach(
            line -> versions.put(line.split(" ", 2)[0], Integer.valueOf(line.split(" ", 2)[1])));
    Catalog catalog = Catalog.load(List.of());
    for (Pipeline point : Study.load(Calder.ROOT.resolve(file), List.of(sets), catalog).points()) {
      for (Step<?> step : point.steps()) {
        Map<String, Recipe.Link> inputs = new TreeMap<>();
        step.wiring()
            .forEach((input, source) -> inputs.put(input, new Recipe.Link("", "", source)));
        Recipe now = step.recipe(inputs);
        int version = versions.getOrDefault(now.type(), now.version());
        Recipe then = new Recipe(now.type(), version, now.plugin(), now.parameters(), inputs);
        lines.add(String.join(" ", file, step.name(), then.key()));
      }
    }
    return lines;
  }

  private static List<String> released(String name) throws IOException {
    return Files.readAllLines(Calder.ROOT.resolve("cli/src/test/resources/release-0.1.0/" + name));
  }

  @Test
  void theReleasedPipelinesKeepTheirKeys() throws IOException {
    List<String> lost = new ArrayList<>(released("keys.txt"));
    List<String> files = lost.stream().map(line -> line.split(" ", 2)[0]).distinct().toList();
    assertThat(files).hasSizeGreaterThan(15);
    for (String file : files) {
      lost.removeAll(keys(file));
    }
    assertThat(lost)
        .as("these keys have changed: mark a new parameter with @Param(added = true)")
        .isEmpty();
  }

  @Test
  void anotherValueShowsAsAnotherKey() throws IOException {
    List<String> changed = keys("pipelines/bump.yaml", "inversion.max_iterations=201");
    changed.removeAll(released("keys.txt"));
    assertThat(changed).singleElement().asString().startsWith("pipelines/bump.yaml inversion ");
  }
}
