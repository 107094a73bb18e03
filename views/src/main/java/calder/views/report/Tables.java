package calder.views.report;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.views.figure.SweepFigure;
import calder.views.plot.Numbers;
import calder.views.report.Page.Heading;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of results in a report. */
final class Tables {
  private static final int DIGITS = 4;
  private static final int MOST_OPEN_ROWS = 16;

  private Tables() {}

  /** A row for each metric and a column for each stage, so that inversions stand side by side. */
  static void metrics(Page page, StudyPoint point, List<Dataset> stages) {
    if (stages.isEmpty()) {
      return;
    }
    List<Heading> headings = new ArrayList<>(List.of(new Heading("Metric", false)));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Dataset stage : stages) {
      String[] names = stage.table().texts("name");
      double[] values = stage.table().doubles("value");
      for (int i = 0; i < names.length; i++) {
        List<String> row =
            rows.computeIfAbsent(
                names[i], name -> new ArrayList<>(Collections.nCopies(stages.size() + 1, "")));
        row.set(0, names[i]);
        row.set(headings.size(), Numbers.brief(values[i], DIGITS));
      }
      String scored = point.pipeline().step(stage.name()).wiring().get("inversion");
      String heading = stage.name() + (scored == null ? "" : " (" + scored + ")");
      headings.add(new Heading(heading, true));
    }
    page.table(headings, List.copyOf(rows.values()));
  }

  /** What each measure of uncertainty covers. */
  static void uncertainty(Page page, boolean band) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Noise",
            "How much the image would vary, as a standard deviation, if the measurement were"
                + " repeated at this λ.",
            "Blur and the pull of the prior, which are usually most of the error."));
    rows.add(
        List.of(
            "Resolution",
            "The width to which a point is blurred. Features closer than this merge, and smaller"
                + " ones come out too faint.",
            "Noise, and the sharpening that bounds on q can give."));
    if (band) {
      rows.add(
          List.of(
              "Band",
              "Where q lies at about 90 % of the points where it is not small: the noise, and what the data cannot see.",
              "A feature much narrower than the resolution; a wrong domain, power, unit or bound."));
    }
    page.table(
        Stream.of("Measure", "Covers", "Does not cover")
            .map(text -> new Heading(text, false))
            .toList(),
        rows);
  }

  /** The spread of the error over seeds, if they are swept, and then every point. */
  static void sweep(Page page, SweepTable sweep) {
    Optional<SweepTable> spread = sweep.overSeeds();
    if (spread.isPresent()) {
      List<String> figures = new ArrayList<>(List.of(SweepTable.SEEDS));
      for (String error : SweepFigure.errors(sweep)) {
        figures.addAll(List.of(error + "_median", error + "_min", error + "_max"));
      }
      table(page, "settings, over seeds", spread.get(), figures);
    }
    table(page, "points", sweep, sweep.figures());
  }

  private static void table(Page page, String what, SweepTable table, List<String> figures) {
    List<Heading> headings =
        Stream.concat(table.parameters().stream(), figures.stream())
            .map(
                name ->
                    new Heading(
                        name, table.rows().stream().anyMatch(row -> row.get(name).isNumber())))
            .toList();
    List<List<String>> rows =
        table.rows().stream()
            .map(row -> headings.stream().map(heading -> cell(row.get(heading.text()))).toList())
            .toList();
    if (rows.size() <= MOST_OPEN_ROWS) {
      page.table(headings, rows);
    } else {
      page.folded("Table of all " + rows.size() + " " + what, () -> page.table(headings, rows));
    }
  }

  static String cell(Json value) {
    if (value instanceof Json.Real real) {
      return Numbers.brief(real.value(), DIGITS);
    }
    return value instanceof Json.Null ? "–" : Words.value(value);
  }
}
