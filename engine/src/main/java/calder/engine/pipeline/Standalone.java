package calder.engine.pipeline;

import calder.cache.Json;
import calder.engine.yaml.Node;
import calder.engine.yaml.YamlText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes an experiment as one file for its own file's folder, with {@code extends} and {@code
 * --set} applied and every path relative. Unlike {@link ResolvedYaml}, it keeps the rest as the
 * user wrote it, so the sweep has the same axes.
 */
public final class Standalone {
  /** What means the same without quotes, even inside brackets. */
  private static final Pattern BARE = Pattern.compile("[-+]?[\\w.][\\w./+-]*");

  private record Spot(String address, Node written) {}

  private final Map<Spot, String> paths = new HashMap<>();

  /** By address: the paths that were defaults, which start at the file that had the stage. */
  private final Map<String, String> implied = new LinkedHashMap<>();

  private Standalone(Study experiment) {
    Path folder = experiment.file().resolveSibling("");
    for (Pipeline point : experiment.points()) {
      for (Step<?> step : point.steps()) {
        for (NamedPath named : NamedPath.of(step)) {
          String path = named.from(folder);
          if (named.written().isPresent()) {
            paths.put(new Spot(named.address(), named.written().get()), path);
          } else if (!path.equals(".")) {
            implied.put(named.address(), path);
          }
        }
      }
    }
  }

  /** The file's text. */
  public static String yaml(Study experiment) {
    Draft draft = Draft.read(experiment.file(), experiment.sets());
    Standalone writer = new Standalone(experiment);
    StringBuilder yaml = new StringBuilder("stages:\n");
    // A --set may name what only the cases add, so it goes into each of them.
    List<Assignment> common = draft.cases().isEmpty() ? draft.fixed() : List.of();
    Assignment.applyAll(common, draft.document().stages(), experiment.catalog())
        .members()
        .forEach((name, stage) -> yaml.append(line(name, writer.text(name, stage.value()))));
    if (!draft.cases().isEmpty()) {
      yaml.append("cases:\n");
      draft
          .cases()
          .names()
          .forEach(name -> yaml.append(line(name, writer.entries(draft.fixedIn(name)))));
    }
    if (!draft.sweep().members().isEmpty()) {
      yaml.append("sweep:\n");
      draft.sweep().members().forEach((name, axis) -> yaml.append(line(name, writer.axis(axis))));
    }
    return yaml.toString();
  }

  /** The folders that a stage's parameters name, as absolute paths. */
  public static List<Path> folders(Step<?> step) {
    return NamedPath.of(step).stream()
        .map(named -> named.path().toAbsolutePath())
        .filter(Files::isDirectory)
        .toList();
  }

  private static String line(String key, String value) {
    return "  " + YamlText.of(key) + ": " + value + "\n";
  }

  private String entries(List<Assignment> assignments) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Assignment entry : Assignment.joined(assignments)) {
      text.add(YamlText.of(entry.target()) + ": " + text(entry.target(), entry.value()));
    }
    return text.toString();
  }

  private String axis(Node.Member axis) {
    if (axis.value() instanceof Node.Sequence values) {
      StringJoiner list = new StringJoiner(", ", "[", "]");
      values.items().forEach(value -> list.add(text(axis.name(), value)));
      return list.toString();
    }
    return text(axis.name(), axis.value());
  }

  private String text(String address, Node node) {
    if (node instanceof Node.Mapping mapping) {
      Map<String, String> members = new LinkedHashMap<>();
      mapping
          .members()
          .forEach((name, member) -> members.put(name, text(address + "." + name, member.value())));
      implied.forEach(
          (at, path) -> {
            String name = at.substring(at.lastIndexOf('.') + 1);
            if (at.equals(address + "." + name) && mapping.get(name).isEmpty()) {
              members.put(name, YamlText.of(path));
            }
          });
      StringJoiner text = new StringJoiner(", ", "{", "}");
      members.forEach((name, value) -> text.add(YamlText.of(name) + ": " + value));
      return text.toString();
    }
    if (node instanceof Node.Sequence list) {
      StringJoiner text = new StringJoiner(", ", "[", "]");
      for (int item = 0; item < list.items().size(); item++) {
        text.add(text(address + "." + item, list.items().get(item)));
      }
      return text.toString();
    }
    return Optional.ofNullable(paths.get(new Spot(address, node)))
        .map(YamlText::of)
        .orElseGet(() -> asWritten((Node.Scalar) node));
  }

  private static String asWritten(Node.Scalar scalar) {
    return scalar.plain() && BARE.matcher(scalar.text()).matches()
        ? scalar.text()
        : YamlText.of(scalar.isNull() ? Json.Null.VALUE : Json.of(scalar.text()));
  }
}
