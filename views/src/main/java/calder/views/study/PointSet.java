package calder.views.study;

import calder.cache.Json;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says which points of a sweep something concerns, by the axes that decide it. */
public final class PointSet {
  private static final int MOST_CLAUSES = 8;

  private final List<StudyPoint> points;

  /** How many values each axis has. */
  private final Map<String, Integer> sizes = new LinkedHashMap<>();

  public PointSet(Result result) {
    points = result.points();
    for (String axis : result.experiment().sweep().members().keySet()) {
      sizes.put(axis, SweepAxes.grouped(points, List.of(axis), PointSet::place).size());
    }
  }

  /** Each message that some points have, once, with {@link #describe where} it arose. */
  public Map<String, String> gather(Function<StudyPoint, Stream<String>> messages) {
    Map<String, List<StudyPoint>> raised = new LinkedHashMap<>();
    for (StudyPoint point : points) {
      messages
          .apply(point)
          .forEach(text -> raised.computeIfAbsent(text, first -> new ArrayList<>()).add(point));
    }
    Map<String, String> places = new LinkedHashMap<>();
    raised.forEach((text, some) -> places.put(text, describe(some)));
    return places;
  }

  /** A message with its place, if it has one, on the same line. */
  public static String placed(String message, String place) {
    return place.isEmpty() ? message : message + " (" + place + ")";
  }

  /** Such as "at case ring, measurements.level 0.001 or 0.01"; nothing if there is one point. */
  public String describe(List<StudyPoint> some) {
    if (points.size() == 1) {
      return "";
    }
    List<String> deciding = deciding(some);
    if (deciding.isEmpty()) {
      return "at every point";
    }
    List<String> leading = deciding.subList(0, deciding.size() - 1);
    List<List<StudyPoint>> clauses = SweepAxes.grouped(some, leading, PointSet::place);
    long more = clauses.stream().skip(MOST_CLAUSES).mapToLong(List::size).sum();
    return clauses.stream()
        .limit(MOST_CLAUSES)
        .map(group -> clause(group, deciding))
        .collect(
            Collectors.joining(
                "; ",
                "at ",
                more == 0 ? "" : "; and " + Words.count(more, "other point", "other points")));
  }

  /** The axes that are left when those go along which the set has every value. */
  private List<String> deciding(List<StudyPoint> some) {
    List<String> axes = List.copyOf(sizes.keySet());
    for (Map.Entry<String, Integer> axis : sizes.entrySet()) {
      List<String> others = axes.stream().filter(other -> !other.equals(axis.getKey())).toList();
      if (SweepAxes.grouped(some, others, PointSet::place).size() * axis.getValue()
          == SweepAxes.grouped(some, axes, PointSet::place).size()) {
        axes = others;
      }
    }
    return axes;
  }

  private static String clause(List<StudyPoint> group, List<String> axes) {
    return axes.stream()
        .map(
            axis ->
                group.stream()
                    .map(point -> place(point).get(axis))
                    .distinct()
                    .map(PointSet::text)
                    .collect(Collectors.joining(" or ", axis + " ", "")))
        .collect(Collectors.joining(", "));
  }

  private static String text(Json value) {
    return value == Json.Null.VALUE ? "null" : Words.value(value);
  }

  private static Json.Obj place(StudyPoint point) {
    return point.pipeline().overrides();
  }
}
