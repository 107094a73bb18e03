package calder.views.report;

import calder.cache.Json;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.engine.pipeline.Study;
import calder.engine.run.Result;
import calder.engine.run.SweepTable;
import calder.numerics.InvalidProblemException;
import calder.schemas.InputException;
import calder.views.figure.Atlas;
import calder.views.figure.SweepFigure;
import calder.views.html.HtmlPage;
import calder.views.html.HtmlPage.Heading;
import calder.views.plot.Numerals;
import calder.views.study.Scores;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The part of a report that compares the points of a sweep: figure, tables and gallery. */
final class SweepSection {
  private static final int MOST_OPEN_ROWS = 20;
  private static final int MOST_IMAGES = 60;

  private final HtmlPage page;

  private SweepSection(HtmlPage page) {
    this.page = page;
  }

  static void add(HtmlPage page, Result result, Selection selection) {
    SweepSection section = new SweepSection(page);
    Scores.of(SweepTable.of(result)).ifPresent(section::scores);
    section.gallery(result, selection);
  }

  private void scores(Scores scores) {
    figure(() -> SweepFigure.of(scores, Wording.asTheyAre()));
    SweepTable table = scores.table();
    if (scores.settings().size() < table.rows().size()) {
      page.paragraph(scores.metric() + ": the median over seeds, and the range in brackets.");
      List<Heading> headings = new ArrayList<>(headings(table, scores.axes()));
      scores.methods().forEach(method -> headings.add(new Heading(method.name(), true)));
      List<List<String>> lines = scores.summary(Stages::cell, Numerals::of);
      table("settings", headings, lines.subList(1, lines.size()), scores.axes().size());
    }
    List<String> columns =
        Stream.concat(table.parameters().stream(), scores.leadingFigures().stream()).toList();
    table(
        "points",
        headings(table, columns),
        table.rows().stream().map(row -> cells(row, columns)).toList(),
        table.parameters().size());
  }

  /** Every case or else every setting, or of a long sweep nothing. */
  private void gallery(Result result, Selection selection) {
    Atlas.Extent extent =
        result.experiment().sweep().get(Study.CASE) instanceof Json.Array cases
                && cases.items().size() > 1
            ? Atlas.Extent.CASES
            : Atlas.Extent.SETTINGS;
    Atlas atlas = new Atlas(result, Optional.empty(), extent, Wording.asTheyAre());
    if (atlas.size() > MOST_IMAGES) {
      page.paragraph(
          "The %s images are too many for this page. `calder export FILE sweep --gallery` draws them."
              .formatted(atlas.size()));
    } else if (atlas.size() > 1) {
      figure(() -> atlas.figure(selection));
    }
  }

  private void figure(Supplier<Figure> drawing) {
    try {
      page.figure(drawing.get(), "");
    } catch (InputException | InvalidProblemException e) {
      page.warning("A figure of the sweep cannot be drawn: " + e.getMessage());
    }
  }

  private static List<Heading> headings(SweepTable table, List<String> columns) {
    return columns.stream()
        .map(
            name ->
                new Heading(name, table.rows().stream().anyMatch(row -> row.get(name).isNumber())))
        .toList();
  }

  private static List<String> cells(Json.Obj row, List<String> columns) {
    return columns.stream().map(name -> Stages.cell(row.get(name))).toList();
  }

  private void table(String what, List<Heading> headings, List<List<String>> rows, int keys) {
    if (rows.size() <= MOST_OPEN_ROWS) {
      page.table(headings, rows, keys);
    } else {
      page.folded(
          "Table of all " + rows.size() + " " + what, () -> page.table(headings, rows, keys));
    }
  }
}
