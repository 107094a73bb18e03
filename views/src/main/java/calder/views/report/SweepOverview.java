package calder.views.report;

import calder.cache.Json;
import calder.engine.run.SweepTable;
import calder.views.html.HtmlPage;
import calder.views.plot.Numerals;
import calder.views.study.Scores;
import calder.views.study.Scores.Contender;
import calder.views.study.SweepAxes;
import calder.views.study.Wording;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the report of a sweep opens with: what was varied, and how each method fared. */
final class SweepOverview {
  private static final int MOST_VALUES = 8;
  private static final int DIGITS = 3;

  private final SweepTable table;
  private final SweepAxes grid;

  SweepOverview(SweepTable table) {
    this.table = table;
    grid = new SweepAxes(table, Wording.asTheyAre());
  }

  void add(HtmlPage page) {
    Map<String, List<String>> facts = new LinkedHashMap<>();
    String axes = grid.varied().stream().map(this::values).collect(Collectors.joining("; "));
    facts.put("Study", List.of(table.rows().size() + " points: " + axes + "."));
    Scores.of(table)
        .filter(Scores::isError)
        .ifPresent(scores -> facts.put("Found", findings(scores)));
    page.facts(facts);
  }

  private String values(String axis) {
    List<String> texts = grid.values(axis).stream().map(value -> grid.text(axis, value)).toList();
    int last = texts.size() - 1;
    return texts.size() > MOST_VALUES
        ? "%s values of %s".formatted(texts.size(), axis)
        : "%s %s or %s".formatted(axis, String.join(", ", texts.subList(0, last)), texts.get(last));
  }

  private List<String> findings(Scores scores) {
    List<List<Json.Obj>> settings = scores.settings();
    String metric = (settings.size() < table.rows().size() ? "median " : "") + scores.metric();
    List<String> lines = new ArrayList<>();
    for (Contender method : scores.methods()) {
      List<List<Json.Obj>> scored =
          settings.stream()
              .filter(rows -> !Double.isNaN(median(rows, method)))
              .sorted(Comparator.comparingDouble(rows -> median(rows, method)))
              .toList();
      String range =
          scored.size() == 1
              ? "is " + at(scored.get(0), method)
              : "runs from %s to %s"
                  .formatted(at(scored.get(0), method), at(scored.get(scored.size() - 1), method));
      String line = "The %s %s.".formatted(metric, range);
      if (scores.methods().size() > 1) {
        long wins = scored.stream().filter(rows -> isUnbeaten(rows, method, scores)).count();
        line =
            "%s has the least %s in %s of %s. It %s."
                .formatted(
                    method.name(),
                    metric,
                    wins,
                    Words.count(settings.size(), "setting", "settings"),
                    range);
      }
      lines.add(line);
    }
    return lines;
  }

  private static boolean isUnbeaten(List<Json.Obj> rows, Contender method, Scores scores) {
    return scores.methods().stream().noneMatch(other -> median(rows, other) < median(rows, method));
  }

  /** A method's figure with its setting, such as "0.12 (ring, level = 0.01)". */
  private String at(List<Json.Obj> rows, Contender method) {
    List<String> axes = grid.varied().stream().filter(axis -> !SweepTable.isSeed(axis)).toList();
    String place = String.join(", ", grid.phrases(axes, rows.get(0)));
    return Numerals.brief(median(rows, method), DIGITS)
        + (axes.isEmpty() ? "" : " (" + place + ")");
  }

  private static double median(List<Json.Obj> rows, Contender method) {
    return Scores.over(rows, method.column()).median();
  }
}
