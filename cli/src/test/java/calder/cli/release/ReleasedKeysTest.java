package calder.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Recipe;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.Pipeline;
import calder.engine.pipeline.Step;
import calder.engine.pipeline.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A stored result is found by its parameters and inputs, whatever version of its type made it. So
 * the release's pipelines must keep their keys, here taken at version 0. The name of an input's
 * source stands in for its digest, so nothing has to run; GoldenTest holds the digests.
 */
class ReleasedKeysTest {
  /** A line of file, stage and key for each stage at each point. */
  private static Set<String> keys(Path file, String... sets) {
    Set<String> lines = new TreeSet<>();
    for (Pipeline point : Study.load(file, List.of(sets), Catalog.load(List.of())).points()) {
      for (Step<?> step : point.steps()) {
        Map<String, Recipe.Link> inputs = new TreeMap<>();
        step.wiring()
            .forEach((input, source) -> inputs.put(input, new Recipe.Link("", "", source)));
        Recipe recipe = new Recipe(step.type(), 0, "", step.recipe(inputs).parameters(), inputs);
        lines.add(Promise.FOLDER.relativize(file) + " " + step.name() + " " + recipe.key());
      }
    }
    return lines;
  }

  @Test
  void theReleasedPipelinesKeepTheirKeys() throws IOException {
    Set<String> keys = keys(Promise.FOLDER.resolve("golden/pipeline.yaml"));
    keys.addAll(keys(Promise.FOLDER.resolve("examples/command/pipeline.yaml")));
    try (Stream<Path> files = Files.walk(Promise.FOLDER.resolve("pipelines"))) {
      files
          .filter(file -> file.toString().endsWith(".yaml"))
          .forEach(file -> keys.addAll(keys(file)));
    }
    Promise.recorded("keys.txt", keys);
    Promise released = Promise.read("keys.txt");
    assertThat(released.facts()).hasSizeGreaterThan(300);
    assertThat(released.brokenBy(keys))
        .as("these keys have changed: mark a new parameter with @Param(added = true)")
        .isEmpty();
  }

  @Test
  void anotherValueShowsAsAnotherKey() {
    Set<String> changed =
        keys(Promise.FOLDER.resolve("pipelines/bump.yaml"), "inversion.max_iterations=201");
    changed.removeAll(Promise.read("keys.txt").facts());
    assertThat(changed).singleElement().asString().startsWith("pipelines/bump.yaml inversion ");
  }
}
