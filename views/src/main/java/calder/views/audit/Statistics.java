package calder.views.audit;

import calder.cache.Json;
import calder.schemas.Column;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The statistics of one column over some of its rows. */
public final class Statistics {
  private Statistics() {}

  /**
   * {@code distinct}, and for numbers {@code min}, {@code max}, {@code mean} and the population's
   * {@code std}. Empty cells are left out.
   */
  public static Json.Obj of(Column column, JsonRows rows, int[] chosen) {
    if (column.type() == Column.Type.TEXT) {
      return Json.Obj.EMPTY.with(
          "distinct",
          Arrays.stream(chosen).mapToObj(rows.column(column.name())).distinct().count());
    }
    double[] sorted =
        Arrays.stream(chosen)
            .mapToObj(rows.column(column.name()))
            .filter(Json::isNumber)
            .mapToDouble(cell -> cell.asDouble() + 0.0)
            .sorted()
            .toArray();
    long distinct = 0;
    for (int i = 0; i < sorted.length; i++) {
      distinct += i == 0 || sorted[i] != sorted[i - 1] ? 1 : 0;
    }
    if (sorted.length == 0) {
      return Json.Obj.EMPTY.with("distinct", distinct);
    }
    DoubleSummaryStatistics all = Arrays.stream(sorted).summaryStatistics();
    double mean = all.getAverage();
    double squares = Arrays.stream(sorted).map(value -> (value - mean) * (value - mean)).sum();
    return Json.Obj.EMPTY
        .with("min", all.getMin())
        .with("max", all.getMax())
        .with("mean", mean)
        .with("std", Math.sqrt(squares / sorted.length))
        .with("distinct", distinct);
  }
}
