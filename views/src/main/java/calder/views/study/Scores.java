package calder.views.study;

import calder.cache.Json;
import calder.engine.run.SweepTable;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The methods of a sweep, compared by one metric. A method is a stage that has the metric, and a
 * setting is a value for every axis but the seeds.
 */
public record Scores(SweepTable table, String metric, List<Contender> methods) {
  /** What stands for the error, the best first. The later ones need no known potential. */
  private static final List<String> ERRORS =
      List.of("l2_error", "fourier_relative_error", "relative_misfit", "misfit");

  /**
   * A method.
   *
   * @param name a short one; that of the metric if the sweep scores only one stage
   * @param stage the stage's own name, or "" in that event
   * @param column where the sweep's table has its figures
   */
  public record Contender(String name, String stage, String column) {}

  /** By the error, unless no point has a figure. */
  public static Optional<Scores> of(SweepTable table) {
    List<String> metrics = metrics(table);
    return ERRORS.stream()
        .filter(metrics::contains)
        .findFirst()
        .or(() -> metrics.stream().findFirst())
        .map(metric -> of(table, metric));
  }

  /** By the metric that the user names. */
  public static Scores of(SweepTable table, String metric) {
    List<String> columns =
        table.figures().stream().filter(column -> metricOf(column).equals(metric)).toList();
    if (columns.isEmpty()) {
      List<String> known = metrics(table);
      throw new InputException(
          "The sweep has no metric \"%s\".%s"
              .formatted(
                  metric,
                  Suggestion.of(metric, known, " It has " + String.join(", ", known) + ".")));
    }
    List<String> stages =
        columns.stream().map(c -> c.substring(0, Math.max(0, c.lastIndexOf('.')))).toList();
    List<String> names = Wording.ofMethods(stages);
    return new Scores(
        table,
        metric,
        IntStream.range(0, columns.size())
            .mapToObj(
                i -> {
                  boolean taken =
                      names.get(i).isEmpty() || table.parameters().contains(names.get(i));
                  return new Contender(
                      taken ? columns.get(i) : names.get(i), stages.get(i), columns.get(i));
                })
            .toList());
  }

  private static List<String> metrics(SweepTable table) {
    return table.figures().stream().map(Scores::metricOf).distinct().toList();
  }

  private static String metricOf(String column) {
    return column.substring(column.lastIndexOf('.') + 1);
  }

  /** Whether less of the metric is better. */
  public boolean isError() {
    return ERRORS.contains(metric);
  }

  /** The axes but the seeds. */
  public List<String> axes() {
    return table.parameters().stream().filter(axis -> !SweepTable.isSeed(axis)).toList();
  }

  /** For each setting, its rows of the sweep's table. */
  public List<List<Json.Obj>> settings() {
    return SweepAxes.grouped(table.rows(), axes(), row -> row);
  }

  /** A line of headings, and a line for each setting: its values, and each method's cell. */
  public List<List<String>> summary(
      Function<Json, String> value, Function<BigDecimal, String> numeral) {
    List<List<String>> lines = new ArrayList<>();
    lines.add(Stream.concat(axes().stream(), methods.stream().map(Contender::name)).toList());
    for (List<Json.Obj> rows : settings()) {
      lines.add(
          Stream.concat(
                  axes().stream().map(rows.get(0)::get).map(value),
                  methods.stream().map(method -> over(rows, method.column).text(numeral)))
              .toList());
    }
    return lines;
  }

  /** The figures of a table of all points: of several methods, only this metric has room. */
  public List<String> leadingFigures() {
    return methods.size() == 1 ? table.figures() : methods.stream().map(Contender::column).toList();
  }

  /** A column over some rows that differ only in their seeds. */
  public static MedianRange over(List<Json.Obj> rows, String column) {
    double[] sorted = SweepTable.sorted(rows, column);
    int count = sorted.length;
    return count == 0
        ? new MedianRange(Double.NaN, Double.NaN, Double.NaN, 0, rows.size())
        : new MedianRange(
            SweepTable.quantile(sorted, 0.5), sorted[0], sorted[count - 1], count, rows.size());
  }
}
