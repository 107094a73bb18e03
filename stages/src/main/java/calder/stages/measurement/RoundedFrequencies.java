package calder.stages.measurement;

import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.Decimal;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Frequencies that differ only by rounding, as when a spreadsheet has kept 15 digits in some rows.
 * Two agree to n digits if no component differs by a unit in the nth significant digit of |ξ|.
 */
final class RoundedFrequencies {
  private static final int SAME = 12;

  /** Single precision and C's {@code %g} keep about so many digits. */
  private static final int SUSPECT = 6;

  /** Rows with other probe numbers are kept apart. */
  private record WrittenFrequency(long probe, double x, double y, double z) {
    /** How many characters spell it: of two spellings, the longer is the less rounded. */
    int length() {
      return (Decimal.format(x) + Decimal.format(y) + Decimal.format(z)).length();
    }

    double unit(int digits) {
      double size = Math.sqrt(x * x + y * y + z * z);
      return 0.99 * StrictMath.pow(10, Math.floor(StrictMath.log10(size)) + 1 - digits);
    }
  }

  private final Table table;
  private final List<String> axes;
  private final List<WrittenFrequency> rows;
  private final List<WrittenFrequency> distinct;

  RoundedFrequencies(Table table) {
    this.table = table;
    axes = Axes.frequency(table.has("xi_z") ? 3 : 2);
    long[] probe = table.has("probe") ? table.longs("probe") : new long[table.rows()];
    double[] x = table.doubles("xi_x");
    double[] y = table.doubles("xi_y");
    double[] z = table.has("xi_z") ? table.doubles("xi_z") : new double[table.rows()];
    rows =
        IntStream.range(0, table.rows())
            .mapToObj(
                row -> new WrittenFrequency(probe[row], x[row] + 0.0, y[row] + 0.0, z[row] + 0.0))
            .toList();
    distinct =
        rows.stream()
            .distinct()
            .sorted(
                Comparator.comparingLong(WrittenFrequency::probe)
                    .thenComparingDouble(WrittenFrequency::x)
                    .thenComparingDouble(WrittenFrequency::y)
                    .thenComparingDouble(WrittenFrequency::z))
            .toList();
  }

  /** The table with one spelling for each frequency. */
  Table joined(IntFunction<String> place, List<String> warnings) {
    Map<WrittenFrequency, WrittenFrequency> same = replacements(distinct, SAME);
    Map<WrittenFrequency, WrittenFrequency> near =
        replacements(distinct.stream().filter(point -> !same.containsKey(point)).toList(), SUSPECT);
    if (!near.isEmpty() && !table.has("probe")) {
      warnings.add(
          describe(near, SUSPECT, place)
              + ", but not to 12, so they are two probes. If they are one, give them the same digits.");
    }
    if (same.isEmpty()) {
      return table;
    }
    warnings.add(
        "%s, so they are one probe.%s"
            .formatted(
                describe(same, SAME, place),
                same.size() > 1 ? " " + same.size() + " frequencies were joined to others." : ""));
    Table.Builder joined =
        Table.builder(table.schema())
            .copy(table, table.schema().columns().stream().map(Column::name).toArray(String[]::new))
            .metadata(table.metadata());
    for (int axis = 0; axis < axes.size(); axis++) {
      double[] values = table.doubles(axes.get(axis));
      for (int row = 0; row < values.length; row++) {
        WrittenFrequency to = same.get(rows.get(row));
        values[row] = to == null ? values[row] : new double[] {to.x, to.y, to.z}[axis];
      }
      joined.column(axes.get(axis), values);
    }
    return joined.build();
  }

  private String describe(
      Map<WrittenFrequency, WrittenFrequency> pairs, int digits, IntFunction<String> place) {
    WrittenFrequency first = rows.stream().filter(pairs::containsKey).findFirst().orElseThrow();
    return "%s: ξ agrees with that of %s to %s digits"
        .formatted(
            place.apply(rows.indexOf(first)), place.apply(rows.indexOf(pairs.get(first))), digits);
  }

  /** For each of some sorted points that agrees with a longer one, that one. */
  private static Map<WrittenFrequency, WrittenFrequency> replacements(
      List<WrittenFrequency> points, int digits) {
    Map<WrittenFrequency, WrittenFrequency> replacements = new HashMap<>();
    boolean[] taken = new boolean[points.size()];
    for (int i = 0; i < points.size(); i++) {
      WrittenFrequency first = points.get(i);
      double unit = first.unit(digits);
      List<WrittenFrequency> group = new ArrayList<>(List.of(first));
      for (int k = i + 1; k < points.size() && !taken[i]; k++) {
        WrittenFrequency other = points.get(k);
        if (other.probe != first.probe || other.x - first.x > unit) {
          break;
        }
        if (!taken[k]
            && Math.abs(other.y - first.y) <= unit
            && Math.abs(other.z - first.z) <= unit) {
          taken[k] = true;
          group.add(other);
        }
      }
      if (group.size() > 1) {
        WrittenFrequency longest =
            group.stream().max(Comparator.comparingInt(WrittenFrequency::length)).orElseThrow();
        group.stream().filter(p -> !p.equals(longest)).forEach(p -> replacements.put(p, longest));
      }
    }
    return replacements;
  }
}
