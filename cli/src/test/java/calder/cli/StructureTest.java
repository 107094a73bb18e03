package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main source of all modules has no circle of packages, and no class name twice. */
class StructureTest {
  private static final Pattern PACKAGE = Pattern.compile("(?m)^package ([\\w.]+);");
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?([a-z0-9_.]+)\\.[A-Z*]");
  private static final Pattern TOP_LEVEL =
      Pattern.compile("(?m)^(?:[a-z-]+ )*(?:class|record|enum|@?interface) (\\w+)");

  @Test
  void noPackagesImportEachOtherInACircle() throws IOException {
    Source source = new Source(Calder.ROOT);
    assertThat(source.imports.get("calder.stages")).contains("calder.engine.stage");
    assertThat(source.importsInCircles()).isEmpty();
  }

  @Test
  void noTwoTopLevelClassesHaveOneName() throws IOException {
    Source source = new Source(Calder.ROOT);
    assertThat(source.packagesOfClass).containsKeys("Mesh", "Stage", "FlinkBackend");
    assertThat(source.repeatedNames()).isEmpty();
  }

  @Test
  void aCircleAndARepeatedNameAreFoundAcrossModules(@TempDir Path folder) throws IOException {
    Calder sample = new Calder(folder);
    sample.write("one/src/main/java/a/A.java", "package a;\nimport b.B;\npublic final class A {}");
    sample.write("one/src/main/java/b/B.java", "package b;\nimport static c.C.f;\nrecord B() {}");
    sample.write("two/src/main/java/c/C.java", "package c;\nimport a.A.Inner;\nenum C {}");
    sample.write("two/src/main/java/d/A.java", "package d;\nimport b.B;\ninterface A {}");
    sample.write("two/src/test/java/e/B.java", "package e;\nclass B {}");
    Source source = new Source(folder);
    assertThat(source.importsInCircles()).containsExactly("a → b", "b → c", "c → a");
    assertThat(source.repeatedNames()).isEqualTo(Map.of("A", Set.of("a", "d")));
  }

  private static final class Source {
    final Map<String, Set<String>> imports = new TreeMap<>();
    final Map<String, Set<String>> packagesOfClass = new TreeMap<>();

    Source(Path root) throws IOException {
      try (Stream<Path> modules = Files.list(root)) {
        for (Path main : modules.map(module -> module.resolve("src/main/java")).toList()) {
          try (Stream<Path> files = Files.isDirectory(main) ? Files.walk(main) : Stream.of()) {
            for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
              add(Files.readString(file));
            }
          }
        }
      }
    }

    private void add(String text) {
      String own = PACKAGE.matcher(text).results().findFirst().orElseThrow().group(1);
      for (Matcher found = IMPORT.matcher(text); found.find(); ) {
        imports.computeIfAbsent(own, unused -> new TreeSet<>()).add(found.group(1));
      }
      for (Matcher found = TOP_LEVEL.matcher(text); found.find(); ) {
        packagesOfClass.computeIfAbsent(found.group(1), unused -> new TreeSet<>()).add(own);
      }
    }

    List<String> importsInCircles() {
      List<String> edges = new ArrayList<>();
      imports.forEach(
          (from, imported) ->
              imported.stream()
                  .filter(to -> !to.equals(from) && reachedFrom(to).contains(from))
                  .forEach(to -> edges.add(from + " → " + to)));
      return edges;
    }

    private Set<String> reachedFrom(String start) {
      Set<String> reached = new TreeSet<>();
      Deque<String> open = new ArrayDeque<>(List.of(start));
      while (!open.isEmpty()) {
        imports.getOrDefault(open.remove(), Set.of()).stream()
            .filter(reached::add)
            .forEach(open::add);
      }
      return reached;
    }

    Map<String, Set<String>> repeatedNames() {
      Map<String, Set<String>> repeated = new HashMap<>(packagesOfClass);
      repeated.values().removeIf(packages -> packages.size() < 2);
      return repeated;
    }
  }
}
