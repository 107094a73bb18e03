package calder.cli.release;

import calder.cli.Calder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What a release offered, as lines that each start with their subject. A later build keeps the
 * promise if every line still holds, and if no released subject {@code needs} more than it did. A
 * line that ends in {@code admits LOW HIGH} also holds for a wider range.
 */
record Promise(Set<String> facts) {
  static final Path FOLDER = Calder.ROOT.resolve("cli/src/test/resources/released");

  private static final String NEEDS = " needs ";
  private static final String ADMITS = " admits ";

  static Promise read(String file) {
    try {
      return new Promise(new TreeSet<>(Files.readAllLines(FOLDER.resolve(file))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the facts of this build to the folder {@code -Dcalder.record}, if that is given. */
  static Set<String> recorded(String file, Set<String> facts) throws IOException {
    String folder = System.getProperty("calder.record");
    if (folder != null) {
      Files.write(Files.createDirectories(Path.of(folder)).resolve(file), new TreeSet<>(facts));
    }
    return facts;
  }

  /** How a build with these facts breaks the promise. */
  List<String> brokenBy(Collection<String> build) {
    Set<String> now = new HashSet<>(build);
    List<String> breaks = new ArrayList<>();
    for (String fact : facts) {
      if (!now.contains(fact) && !fact.contains(NEEDS) && !isWidened(fact, now)) {
        breaks.add("no longer: " + fact);
      }
    }
    Set<String> subjects = facts.stream().map(Promise::subject).collect(Collectors.toSet());
    for (String fact : new TreeSet<>(now)) {
      if (fact.contains(NEEDS) && subjects.contains(subject(fact)) && !facts.contains(fact)) {
        breaks.add("new demand: " + fact);
      }
    }
    return breaks;
  }

  private static String subject(String fact) {
    return fact.split(" ", 2)[0];
  }

  private static boolean isWidened(String fact, Set<String> now) {
    if (!fact.contains(ADMITS)) {
      return false;
    }
    String head = fact.substring(0, fact.indexOf(ADMITS) + ADMITS.length());
    return now.stream()
        .filter(other -> other.startsWith(head))
        .anyMatch(other -> bound(other, 0) <= bound(fact, 0) && bound(other, 1) >= bound(fact, 1));
  }

  private static double bound(String fact, int which) {
    return Double.parseDouble(fact.split(ADMITS, 2)[1].split(" ", 2)[which]);
  }
}
