package calder.views.report;

import calder.cache.Release;
import calder.cli.figure.Dataset;
import calder.cli.figure.Selection;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import calder.views.figure.Findings;
import calder.views.figure.Gallery;
import calder.views.html.HtmlPage;
import calder.views.study.Scores;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One self-contained HTML page on an experiment: the results first, then how they were made. */
public final class Report {
  private final Result result;
  private final SweepTable sweep;
  private final StudyPoint point;
  private final HtmlPage page = new HtmlPage();

  private Report(Result result) {
    this.result = result;
    this.sweep = SweepTable.of(result);
    this.point = typicalPoint();
  }

  /** The page on what the cache has of an experiment, with these slices of a solid. */
  public static String html(Result result, Gallery gallery, Selection selection) {
    return new Report(result).html(gallery, selection);
  }

  private String html(Gallery gallery, Selection selection) {
    Warnings.add(page, result, point);
    if (result.isSweep()) {
      sweep(selection);
    }
    Findings.add(page, Dataset.all(point), gallery, selection);
    page.section("Stages");
    Stages.add(page, result, point);
    page.section("Pipeline");
    page.paragraph(
        "This file reproduces the results. It leaves nothing to defaults, and its paths start at the pipeline's folder.");
    page.code(result.experiment().portableYaml());
    return page.html(
        String.valueOf(result.experiment().file().getFileName()),
        "Recovery of the potential q from boundary measurements",
        ("Made by Calder %s, with the higher order linearization method of El Maddah, Lassas and"
                + " Tyni (arXiv:2512.16269).")
            .formatted(Release.VERSION));
  }

  /** Of the points with the most results, the one of median error: the best would flatter. */
  private StudyPoint typicalPoint() {
    long most = result.points().stream().mapToLong(Warnings::results).max().orElseThrow();
    List<StudyPoint> points = new ArrayList<>(result.points());
    points.removeIf(other -> Warnings.results(other) < most);
    Scores.of(sweep)
        .map(scores -> scores.methods().get(0).column())
        .filter(error -> points.stream().allMatch(p -> SweepTable.figures(p).get(error).isNumber()))
        .ifPresent(
            error ->
                points.sort(
                    Comparator.comparingDouble(p -> SweepTable.figures(p).get(error).asDouble())));
    return points.get((points.size() - 1) / 2);
  }

  private void sweep(Selection selection) {
    page.section("Sweep");
    if (result.points().size() > 1) {
      SweepSection.add(page, result, selection);
    }
    page.paragraph(
        "The sections below show %s: %s."
            .formatted(
                result.points().size() > 1 ? "the point of median error" : "one point",
                Words.members(point.pipeline().overrides())));
  }
}
