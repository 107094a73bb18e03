package calder.views.report;

import calder.cache.Entry;
import calder.cache.Json;
import calder.engine.pipeline.Step;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.views.html.HtmlPage;
import calder.views.html.HtmlPage.Heading;
import calder.views.plot.Numerals;
import calder.views.report.StageGraph.Status;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The part of a report on the DAG: what was cached, and what it cost. */
final class Stages {
  private static final List<Heading> HEADINGS =
      List.of(
          new Heading("Stage", false),
          new Heading("Status", false),
          new Heading("Time", true),
          new Heading("Rows", true),
          new Heading("Size", true),
          new Heading("Key", true),
          new Heading("Summary", false));

  private Stages() {}

  static void add(HtmlPage page, Result result, StudyPoint point) {
    List<StageGraph.GraphNode> nodes = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (Outcome outcome : point.outcomes()) {
      Step<?> step = outcome.step();
      Optional<Entry> entry = outcome.result();
      Status status =
          entry
              .map(e -> e.slot().wasReused() ? Status.CACHED : Status.COMPUTED)
              .orElse(Status.MISSING);
      String word =
          status == Status.MISSING ? "not computed" : status.name().toLowerCase(Locale.ROOT);
      String note = word + entry.map(e -> " · " + Numerals.seconds(seconds(e))).orElse("");
      nodes.add(
          new StageGraph.GraphNode(step.name(), step.type(), status, note, step.wiring().values()));
      String reason = outcome instanceof Outcome.Missing missing ? missing.reason() : "";
      rows.add(
          entry
              .map(e -> row(step.name(), word, e))
              .orElse(List.of(step.name(), word, "", "", "", "", reason)));
    }
    String caption =
        "The stages. The last run computed the orange ones and found the blue ones in the cache."
            + " Each time is what the result cost when it was computed. "
            + total(result);
    page.figure(StageGraph.of(caption, nodes), "");
    page.table(HEADINGS, rows);
  }

  private static List<String> row(String name, String status, Entry entry) {
    return List.of(
        name,
        status,
        Numerals.seconds(seconds(entry)),
        String.format(Locale.ROOT, "%,d", entry.manifest().main().rows()),
        Words.bytes(entry.manifest().main().bytes()),
        Words.key(entry.key()),
        entry.manifest().notes().summary().members().entrySet().stream()
            .map(figure -> figure.getKey() + "\u00A0" + cell(figure.getValue()))
            .collect(Collectors.joining(", ")));
  }

  /** A figure or a parameter in a table of the report. */
  static String cell(Json value) {
    if (value instanceof Json.Real real) {
      return Numerals.brief(real.value(), 4);
    }
    return value instanceof Json.Null ? "–" : Words.value(value);
  }

  /** A result that several points share counts once. */
  private static String total(Result result) {
    Map<String, Double> costs = new HashMap<>();
    result.points().stream()
        .flatMap(point -> point.outcomes().stream())
        .flatMap(outcome -> outcome.result().stream())
        .forEach(entry -> costs.put(entry.key(), seconds(entry)));
    return "The %s%s took %s."
        .formatted(
            Words.count(costs.size(), "result", "results"),
            result.points().size() > 1 ? " of the whole sweep" : "",
            Numerals.seconds(costs.values().stream().mapToDouble(cost -> cost).sum()));
  }

  private static double seconds(Entry entry) {
    return entry.manifest().notes().seconds();
  }
}
