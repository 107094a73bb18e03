package calder.views.audit;

import calder.cache.Json;
import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntFunction;

/**
 * Two tables set side by side. Rows are matched on the key columns; rows with the same key, such as
 * repeated measurements, are matched in their order.
 *
 * @param keys the columns that rows were matched on; none means by position
 * @param unshared the columns that only one table has, or that are text in one only
 */
public record TableComparison(
    List<String> keys,
    int matched,
    int onlyFirst,
    int onlySecond,
    List<ColumnDifference> columns,
    List<String> unshared) {

  /** A probe's number means nothing across two sets of probes, so its frequency must agree too. */
  private static final List<String> FREQUENCY = List.of("xi_x", "xi_y", "xi_z");

  /**
   * How a column differs over the matched rows.
   *
   * @param max the largest absolute difference; NaN for text or if no rows match
   * @param rms the root of the mean squared difference
   */
  public record ColumnDifference(String name, int differing, double max, double rms) {}

  public static TableComparison of(Table first, Table second) {
    List<Column> shared = new ArrayList<>();
    List<String> unshared = new ArrayList<>();
    for (Column column : first.schema().columns()) {
      if (isComparable(column, second.schema())) {
        shared.add(column);
      } else {
        unshared.add(column.name());
      }
    }
    second.schema().columns().stream()
        .map(Column::name)
        .filter(name -> !first.has(name))
        .forEach(unshared::add);
    List<String> keys = new ArrayList<>();
    for (Column column : shared) {
      if (column.role() == Column.Role.KEY || FREQUENCY.contains(column.name())) {
        keys.add(column.name());
      }
    }
    if (keys.containsAll(FREQUENCY.subList(0, 2))) {
      keys.remove("probe");
    }
    JsonRows left = new JsonRows(first);
    JsonRows right = new JsonRows(second);
    int[] partner = match(left, right, keys);
    int matched = (int) Arrays.stream(partner).filter(row -> row >= 0).count();
    List<ColumnDifference> columns =
        shared.stream()
            .map(Column::name)
            .filter(name -> !keys.contains(name))
            .map(name -> difference(name, left.column(name), right.column(name), partner))
            .toList();
    return new TableComparison(
        keys, matched, first.rows() - matched, second.rows() - matched, columns, unshared);
  }

  public boolean isEqual() {
    return onlyFirst + onlySecond == 0
        && unshared.isEmpty()
        && columns.stream().allMatch(column -> column.differing() == 0);
  }

  private static boolean isComparable(Column column, Schema other) {
    return other
        .column(column.name())
        .filter(found -> (found.type() == Column.Type.TEXT) == (column.type() == Column.Type.TEXT))
        .isPresent();
  }

  /** For each row of the first table its row in the second, or -1. */
  private static int[] match(JsonRows first, JsonRows second, List<String> keys) {
    Map<List<Json>, Queue<Integer>> waiting = new HashMap<>();
    for (int row = 0; row < second.count(); row++) {
      waiting.computeIfAbsent(key(second, keys, row), unused -> new ArrayDeque<>(1)).add(row);
    }
    int[] partner = new int[first.count()];
    for (int row = 0; row < partner.length; row++) {
      Queue<Integer> rows = waiting.get(key(first, keys, row));
      partner[row] = rows == null || rows.isEmpty() ? -1 : rows.remove();
    }
    return partner;
  }

  private static List<Json> key(JsonRows rows, List<String> keys, int row) {
    List<Json> key = new ArrayList<>(keys.size());
    for (String name : keys) {
      Json cell = rows.column(name).apply(row);
      key.add(cell instanceof Json.Real real ? rounded(real.value()) : cell);
    }
    return key;
  }

  /** Drops the last 12 bits, in which two ways to compute the same ε or ξ differ. */
  private static Json rounded(double value) {
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return Json.of((long) value);
    }
    double near = Double.longBitsToDouble((Double.doubleToLongBits(value) + 0x800) & ~0xFFFL);
    return Math.abs(near) < 1e15 && near == Math.rint(near) ? Json.of((long) near) : Json.of(near);
  }

  private static ColumnDifference difference(
      String name, IntFunction<Json> first, IntFunction<Json> second, int[] partner) {
    int differing = 0;
    int numbers = 0;
    double max = 0;
    double squares = 0;
    for (int row = 0; row < partner.length; row++) {
      if (partner[row] >= 0) {
        Json one = first.apply(row);
        Json other = second.apply(partner[row]);
        if (one.isNumber() && other.isNumber()) {
          double gap = Math.abs(one.asDouble() - other.asDouble());
          numbers++;
          max = Math.max(max, gap);
          squares += gap * gap;
          differing += gap > 0 ? 1 : 0;
        } else if (!one.equals(other)) {
          differing++;
        }
      }
    }
    return new ColumnDifference(
        name, differing, numbers == 0 ? Double.NaN : max, Math.sqrt(squares / numbers));
  }
}
