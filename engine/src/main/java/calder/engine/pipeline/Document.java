package calder.engine.pipeline;

import calder.engine.yaml.Home;
import calder.engine.yaml.Node;
import calder.engine.yaml.Node.Mapping;
import calder.engine.yaml.Node.Member;
import calder.engine.yaml.YamlReader;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A pipeline file merged over the files that it extends. Nothing in it has been validated against
 * the stage types yet.
 *
 * @param stages a mapping for each stage, by name
 * @param cases its named variants
 * @param sweep the values of each swept parameter
 * @param files the file and those that it extends
 */
record Document(Mapping stages, Cases cases, Mapping sweep, List<Path> files) {
  static final String TYPE = "type";
  static final String INPUTS = "inputs";

  private static final List<String> KEYS = List.of("stages", "extends", Cases.KEY, "sweep");
  private static final int MAX_EXTENDS = 32;

  static Document read(Path file) {
    return read(file, List.of());
  }

  private static Document read(Path file, List<Path> extending) {
    Node root = YamlReader.read(file);
    if (root.isNull()) {
      throw new InputException(file + " is empty. `calder init` writes a pipeline to start from.");
    }
    Mapping top = root.asMapping("a pipeline", "stages: {…}");
    requireKnownKeys(top);
    List<Path> chain = new ArrayList<>(extending);
    chain.add(file);
    Mapping none = Mapping.empty(top.place());
    Document base =
        top.get("extends")
            .map(name -> read(parent(name, chain), chain))
            .orElse(new Document(none, new Cases(none), none, chain));
    Mapping stages = base.stages;
    for (Member stage : members(top, "stages", "mesh: {type: disk-mesh}")) {
      stages = mergeStage(stages, stage);
    }
    Mapping sweep = base.sweep;
    if (top.members().containsKey("sweep") && top.get("sweep").isEmpty()) {
      sweep = none;
    }
    for (Member axis : members(top, "sweep", "inversion.lambda: [1e-9, 1e-8]")) {
      sweep = axis.value().isNull() ? remove(sweep, axis, "swept parameter") : sweep.with(axis);
    }
    requireNoValueUnderInheritedSweep(top, sweep);
    Member cases = top.members().get(Cases.KEY);
    return new Document(
        stages, cases == null ? base.cases : base.cases.merged(cases.value()), sweep, base.files);
  }

  private static void requireKnownKeys(Mapping top) {
    for (Member member : top.members().values()) {
      if (!KEYS.contains(member.name()) && !member.name().startsWith("x-")) {
        String advice =
            " It has stages, extends, cases and sweep; keys that start with x- are free for anchors.";
        throw member
            .place()
            .error(
                "a pipeline has no key \"%s\".%s"
                    .formatted(member.name(), Suggestion.of(member.name(), KEYS, advice)));
      }
    }
  }

  private static void requireNoValueUnderInheritedSweep(Mapping top, Mapping sweep) {
    Mapping ownSweep =
        top.get("sweep").map(own -> (Mapping) own).orElse(Mapping.empty(top.place()));
    for (Member stage : members(top, "stages", "")) {
      for (String axis : sweep.members().keySet()) {
        if (!ownSweep.members().containsKey(axis)
            && new Assignment(stage.name(), stage.place(), stage.value()).reaches(axis)) {
          throw stage
              .place()
              .error(
                  ("%s is swept by the file that this one extends, so a value here would be ignored."
                          + " Add `sweep: {%s: null}` to use it.")
                      .formatted(axis, axis));
        }
      }
    }
  }

  private static Iterable<Member> members(Mapping top, String key, String example) {
    return top.get(key)
        .map(node -> node.asMapping(key, example).members().values())
        .orElse(List.of());
  }

  private static Path parent(Node name, List<Path> chain) {
    try {
      Path parent =
          name.place()
              .directory()
              .resolve(Home.expand(name.asText("extends", "the path of a file")));
      if (!Files.isRegularFile(parent)) {
        throw name.place().error("extends " + parent + ", which is not a file that exists.");
      }
      for (Path earlier : chain) {
        if (Files.isSameFile(earlier, parent)) {
          String circle = chain.stream().map(Path::toString).collect(Collectors.joining(" → "));
          throw name.place().error("extends is circular: " + circle + " → " + parent + ".");
        }
      }
      if (chain.size() >= MAX_EXTENDS) {
        throw name.place().error("extends passes the limit of " + MAX_EXTENDS + " files.");
      }
      return parent;
    } catch (IOException | InvalidPathException e) {
      throw name.place().error("extends cannot be read: " + e.getMessage());
    }
  }

  /** Merges a stage parameter by parameter. Another type replaces the stage; null removes it. */
  static Mapping mergeStage(Mapping stages, Member change) {
    if (change.value().isNull()) {
      return remove(stages, change, "stage");
    }
    Mapping given = change.value().asMapping("the stage " + change.name(), "{type: fourier}");
    Optional<Node> inherited = stages.get(change.name());
    if (inherited.isEmpty() && type(given).isEmpty()) {
      throw missingType(change, given, stages);
    }
    Mapping old = (Mapping) inherited.orElse(Mapping.empty(change.place()));
    Mapping merged = merge(old, new Mapping(change.place(), given.members()));
    return stages.with(new Member(change.name(), change.place(), merged));
  }

  /** A stage's YAML with more of it laid over. */
  static Mapping merge(Mapping old, Mapping given) {
    boolean sameType = type(given).isEmpty() || type(given).equals(type(old));
    Mapping merged = sameType ? old : Mapping.empty(given.place());
    for (Member parameter : given.members().values()) {
      merged =
          merged.with(parameter.name().equals(INPUTS) ? mergeInputs(merged, parameter) : parameter);
    }
    return merged;
  }

  private static InputException missingType(Member stage, Mapping given, Mapping stages) {
    for (Member member : given.members().values()) {
      String suggestion = Suggestion.of(member.name(), List.of(TYPE));
      if (!suggestion.isEmpty() && !member.name().equals(TYPE)) {
        return member
            .place()
            .error(stage.name() + " has \"" + member.name() + "\" but no type." + suggestion);
      }
    }
    String advice =
        Suggestion.of(stage.name(), stages.members().keySet(), " `calder stages` lists the types.");
    return stage
        .place()
        .error(
            "the stage \"%s\" has no type, and extends no stage of that name.%s"
                .formatted(stage.name(), advice));
  }

  private static Member mergeInputs(Mapping stage, Member change) {
    if (stage.get(INPUTS).orElse(null) instanceof Mapping old
        && change.value() instanceof Mapping given) {
      Mapping merged = old;
      for (Member input : given.members().values()) {
        merged = merged.with(input);
      }
      return new Member(INPUTS, change.place(), merged);
    }
    return change;
  }

  static Optional<String> type(Mapping stage) {
    return stage.get(TYPE).map(node -> node.asText(TYPE, "the name of a stage type"));
  }

  static Mapping remove(Mapping from, Member removal, String what) {
    if (!from.members().containsKey(removal.name())) {
      throw removal
          .place()
          .error(
              "\"%s\" is empty, but there is no such %s to remove.%s"
                  .formatted(
                      removal.name(),
                      what,
                      Suggestion.of(removal.name(), from.members().keySet())));
    }
    return from.without(removal.name());
  }
}
