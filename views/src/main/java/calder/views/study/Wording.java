package calder.views.study;

import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The user's words for the axes, cases, methods and metric of a figure or a table. It notes which
 * names are looked up, so that a word for any other can be refused.
 */
public final class Wording {
  private final Map<String, String> words = new LinkedHashMap<>();
  private final Set<String> asked = new LinkedHashSet<>();

  /** From the arguments of {@code --label}, each {@code NAME=TEXT}. */
  public Wording(List<String> labels) {
    for (String label : labels) {
      int equals = label.indexOf('=');
      if (equals <= 0) {
        throw new InputException(
            "--label %s: for a sweep write NAME=TEXT, such as 'l2_error=Error'.".formatted(label));
      }
      words.put(label.substring(0, equals).strip(), label.substring(equals + 1).strip());
    }
  }

  public static Wording asTheyAre() {
    return new Wording(List.of());
  }

  /**
   * What each of some metrics stages is called as a method: its name without the word "metrics",
   * unless two would then be alike.
   */
  public static List<String> ofMethods(List<String> stages) {
    List<String> brief =
        stages.stream()
            .map(stage -> stage.replaceFirst("(?<=.)[-_. ]metrics$|^metrics[-_. ](?=.)", ""))
            .toList();
    return brief.stream().distinct().count() == stages.size() ? brief : stages;
  }

  public String of(String name) {
    return of(name, name);
  }

  public String of(String name, String otherwise) {
    asked.add(name);
    return words.getOrDefault(name, otherwise);
  }

  /** Refuses a word for a name that is not shown. */
  public void requireAllUsed() {
    for (String name : words.keySet()) {
      if (!asked.contains(name)) {
        String advice = " There are " + String.join(", ", asked) + ".";
        throw new InputException(
            "--label: nothing here is named \"%s\".%s"
                .formatted(name, Suggestion.of(name, asked, advice)));
      }
    }
  }
}
