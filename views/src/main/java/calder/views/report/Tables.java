package calder.views.report;

import calder.cache.Json;
import calder.engine.run.SweepTable;
import calder.views.figure.SweepFigure;
import calder.views.html.HtmlPage;
import calder.views.html.HtmlPage.Heading;
import calder.views.plot.Numerals;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of a sweep in a report. */
final class Tables {
  private static final int DIGITS = 4;
  private static final int MOST_OPEN_ROWS = 16;

  private Tables() {}

  /** The spread of the error over seeds, if they are swept, and then every point. */
  static void sweep(HtmlPage page, SweepTable sweep) {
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

  private static void table(HtmlPage page, String what, SweepTable table, List<String> figures) {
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
      return Numerals.brief(real.value(), DIGITS);
    }
    return value instanceof Json.Null ? "–" : Words.value(value);
  }
}
