package calder.views.report;

import calder.engine.run.EarlierResults;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.views.html.HtmlPage;
import calder.views.study.PointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The top of a report: every stage's warnings, and what has not been computed. */
final class Warnings {
  private static final int MOST_FROM_ELSEWHERE = 5;

  private Warnings() {}

  static long results(StudyPoint point) {
    return point.outcomes().stream().filter(outcome -> outcome.result().isPresent()).count();
  }

  static void add(HtmlPage page, Result result, StudyPoint point) {
    PointSet points = new PointSet(result);
    Map<String, String> places = points.gather(other -> of(other).stream());
    of(point).forEach(own -> page.warning(PointSet.placed(own, places.getOrDefault(own, ""))));
    places.keySet().removeAll(Set.copyOf(of(point)));
    ofOtherPoints(page, places);
    List<String> missing =
        point.outcomes().stream()
            .filter(outcome -> outcome.result().isEmpty())
            .map(outcome -> outcome.step().name())
            .toList();
    if (!missing.isEmpty()) {
      page.warning("Not computed, and so not shown: " + String.join(", ", missing) + ".");
    }
    List<StudyPoint> partial =
        result.points().stream().filter(other -> results(other) < other.outcomes().size()).toList();
    if (result.points().size() > 1 && !partial.isEmpty()) {
      page.warning(
          "%s of the %s points of the sweep failed or have not been computed: %s."
              .formatted(partial.size(), result.points().size(), points.describe(partial)));
    }
  }

  /** The sweep's figure and table use the other points too, so their warnings count. */
  private static void ofOtherPoints(HtmlPage page, Map<String, String> places) {
    Runnable all =
        () ->
            places.forEach(
                (text, place) ->
                    page.warning("Elsewhere in the sweep, " + PointSet.placed(text, place)));
    if (places.size() <= MOST_FROM_ELSEWHERE) {
      all.run();
    } else {
      page.folded(places.size() + " warnings at other points of the sweep", all);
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
