package calder.views.report;

import calder.engine.run.EarlierResults;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.views.html.HtmlPage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The top of a report: every stage's warnings, and what has not been computed. */
final class Warnings {
  private static final int MOST_OTHER_WARNINGS = 5;

  private Warnings() {}

  static long results(StudyPoint point) {
    return point.outcomes().stream().filter(outcome -> outcome.result().isPresent()).count();
  }

  static void add(HtmlPage page, Result result, StudyPoint point) {
    List<String> own = of(point);
    own.forEach(page::warning);
    ofOtherPoints(page, result, own);
    List<String> missing =
        point.outcomes().stream()
            .filter(outcome -> outcome.result().isEmpty())
            .map(outcome -> outcome.step().name())
            .toList();
    if (!missing.isEmpty()) {
      page.warning("Not computed, and so not shown: " + String.join(", ", missing) + ".");
    }
    long partial =
        result.points().stream().filter(other -> results(other) < other.outcomes().size()).count();
    if (result.points().size() > 1 && partial > 0) {
      page.warning(
          "%s of the %s points of the sweep failed or have not been computed."
              .formatted(partial, result.points().size()));
    }
  }

  /** The sweep's figure and table use the other points too, so their warnings count. */
  private static void ofOtherPoints(HtmlPage page, Result result, List<String> shown) {
    Set<String> others = new LinkedHashSet<>();
    result.points().forEach(other -> others.addAll(of(other)));
    shown.forEach(others::remove);
    others.stream()
        .limit(MOST_OTHER_WARNINGS)
        .forEach(warning -> page.warning("Elsewhere in the sweep, " + warning));
    if (others.size() > MOST_OTHER_WARNINGS) {
      page.warning("There are more warnings elsewhere in the sweep. `calder run` prints them all.");
    }
  }

  private static List<String> of(StudyPoint point) {
    List<String> warnings = new ArrayList<>();
    for (Outcome outcome : point.outcomes()) {
      EarlierResults.notice(outcome).ifPresent(warnings::add);
      if (outcome instanceof Outcome.Done done) {
        for (String warning : done.entry().manifest().notes().warnings()) {
          warnings.add(done.step().name() + ": " + warning);
        }
      }
    }
    return warnings;
  }
}
