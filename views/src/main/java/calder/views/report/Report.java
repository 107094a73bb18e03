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
    List<Dataset> stages = Dataset.all(point);
    Overview overview = new Overview(point, stages);
    Findings findings = new Findings(page, stages, gallery, selection);
    boolean many = result.points().size() > 1;
    if (many) {
      new SweepOverview(sweep).add(page);
    }
    if (result.isSweep()) {
      page.paragraph(
          "%s: %s."
              .formatted(
                  many
                      ? "The section Sweep compares the points. The rest of this page shows that of median error"
                      : "This page shows one point of a sweep",
                  Words.members(point.pipeline().overrides())));
    }
    overview.add(page);
    if (many) {
      findings.compareImages(1);
    }
    Warnings.add(page, result, point);
    if (many) {
      page.section("Sweep");
      SweepSection.add(page, result, selection);
    }
    findings.add();
    page.section("Stages");
    Stages.add(page, result, point);
    page.section("Pipeline");
    page.paragraph(
        "This file reproduces the results. %s paths start at the pipeline's folder."
            .formatted(
                result.experiment().hasCases() ? "Its" : "It leaves nothing to defaults, and its"));
    page.code(result.experiment().portableYaml());
    return page.html(
        overview.title(),
        String.valueOf(result.experiment().file().getFileName()),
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
}
