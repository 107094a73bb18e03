package calder.engine;

import static org.assertj.core.api.Assertions.assertThat;

import calder.engine.run.Outcome;
import calder.engine.run.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random edits to a random DAG, against a model that knows each value and each piece of work. */
class IncrementalTest {
  private static final int EDITS = Integer.getInteger("calder.edits", 25);

  /** A {@code sum} of earlier nodes or, if it has a file, the {@code length} of that. */
  private static final class Node {
    String name;
    int add;
    int modulus = 3;
    boolean heavy;
    String file = "";
    String content = "";
    final List<Node> inputs = new ArrayList<>();

    Node(String name) {
      this.name = name;
    }

    int value() {
      return file.isEmpty()
          ? (add + inputs.stream().mapToInt(Node::value).sum()) % modulus
          : content.length();
    }

    /** Two nodes do the same work exactly if these are equal. */
    String work() {
      return file.isEmpty()
          ? List.of(add, modulus, heavy, inputs.stream().map(Node::value).toList()).toString()
          : content;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private int names;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void anyEditGivesTheFreshResultWithNoNeedlessWork(long seed, @TempDir Path folder) {
    Random random = new Random(seed);
    Bench bench = new Bench(folder.resolve("incremental"));
    Set<String> done = new HashSet<>();
    for (int i = 0; i < 6; i++) {
      addNode(random);
    }
    for (int edit = 0; edit < EDITS; edit++) {
      edit(random);
      String yaml = yaml(bench, random);
      long needed = nodes.stream().map(Node::work).filter(done::add).count();
      boolean planned =
          bench.plan(yaml).points().get(0).outcomes().stream()
              .anyMatch(Outcome.Missing.class::isInstance);
      Toys.CALLS.clear();

      Result result = bench.run(yaml);

      assertThat(Toys.CALLS).as(yaml).hasSize((int) needed);
      assertThat(Bench.computed(result)).hasSize((int) needed);
      assertThat(planned).isEqualTo(needed > 0);
      nodes.forEach(
          node -> assertThat(Bench.values(result, node.name)).containsExactly(node.value()));
      if (edit % 5 == 4) {
        Bench empty = new Bench(folder.resolve("fresh " + edit));
        assertThat(links(result)).isEqualTo(links(empty.run(yaml(empty, random))));
      }
    }
  }

  private static Set<String> links(Result result) {
    Set<String> links = new TreeSet<>();
    for (Outcome outcome : result.points().get(0).outcomes()) {
      links.add(outcome.step().name() + outcome.result().orElseThrow().link());
    }
    return links;
  }

  private void addNode(Random random) {
    Node node = new Node("n" + names++);
    if (random.nextInt(4) == 0) {
      node.file = "f" + names++;
      node.content = "x";
    }
    nodes.add(node);
    rewire(node, random);
  }

  private void rewire(Node node, Random random) {
    node.inputs.clear();
    int earlier = nodes.indexOf(node);
    for (int n = earlier == 0 || !node.file.isEmpty() ? 0 : random.nextInt(4); n > 0; n--) {
      node.inputs.add(nodes.get(random.nextInt(earlier)));
    }
  }

  private void edit(Random random) {
    Node node = nodes.get(random.nextInt(nodes.size()));
    switch (random.nextInt(9)) {
      case 0 -> node.add = random.nextInt(5);
      case 1 -> node.modulus = 2 + random.nextInt(3);
      case 2 -> node.name = "renamed " + names++;
      case 3 -> rewire(node, random);
      case 4 -> addNode(random);
      case 5 -> node.heavy = !node.heavy;
      case 6 -> nodes.forEach(n -> n.content = List.of("x", "y", "xy").get(random.nextInt(3)));
      case 7 -> nodes.forEach(n -> n.file = n.file.isEmpty() ? "" : "moved/" + names++);
      default -> {
        if (nodes.size() > 2) {
          nodes.remove(node);
          nodes.forEach(other -> other.inputs.removeIf(node::equals));
        }
      }
    }
  }

  /** The same pipeline is spelt differently each time. */
  private String yaml(Bench bench, Random random) {
    List<String> lines = new ArrayList<>();
    for (Node node : nodes) {
      List<String> members = new ArrayList<>();
      if (node.file.isEmpty()) {
        List<String> wires = new ArrayList<>();
        node.inputs.forEach(input -> wires.add("in" + wires.size() + ": " + input.name));
        Collections.shuffle(wires, random);
        String add = List.of("", ".0", "e0", "0E-1").get(random.nextInt(4));
        members.addAll(List.of("type: sum", "add: " + node.add + add, "modulus: " + node.modulus));
        members.add("inputs: {" + String.join(", ", wires) + "}");
        if (node.heavy || random.nextBoolean()) {
          members.add("heavy: " + node.heavy);
        }
      } else {
        bench.write(node.file, node.content);
        members.addAll(List.of("type: length", "path: " + node.file));
      }
      Collections.shuffle(members, random);
      lines.add("  " + node.name + ": {" + String.join(", ", members) + "} # " + random.nextInt());
    }
    Collections.shuffle(lines, random);
    return "stages:\n" + String.join("\n", lines);
  }
}
