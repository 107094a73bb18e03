package calder.stages.measurement;

import calder.schemas.Decimal;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * The values of a file that are far larger than the rest of their column. The values of sweeps in ε
 * are left to the fits, which can test them.
 */
final class FarValues {
  /** How many times too large a value must be, among Fourier data. */
  private static final double FAR = 30;

  /** The same within a column whose values may well span decades. */
  private static final double VERY_FAR = 1000;

  private static final int FEWEST_WITNESSES = 4;

  private static final int SHOWN = 5;

  private final Table table;

  /** The column of each such row. */
  private final SortedMap<Integer, String> found = new TreeMap<>();

  private final double[] re;
  private final double[] im;

  FarValues(Table table) {
    this.table = table;
    re = table.doubles("re");
    im = table.has("im") ? table.doubles("im") : new double[re.length];
    double[] size = new double[re.length];
    Arrays.setAll(size, row -> Math.sqrt(re[row] * re[row] + im[row] * im[row]));
    if (!table.has("eps")) {
      findApart(size, table.has("drive") ? VERY_FAR : FAR, this::largerPart);
    }
    for (String column : List.of("eps", "xi_x", "xi_y", "xi_z")) {
      if (table.has(column)) {
        findApart(
            Arrays.stream(table.doubles(column)).map(Math::abs).toArray(), VERY_FAR, row -> column);
      }
    }
  }

  private String largerPart(int row) {
    return Math.abs(re[row]) >= Math.abs(im[row]) ? "re" : "im";
  }

  /** Finds a quarter of the values at most, beyond a gap. Rounding errors count as zeros. */
  private void findApart(double[] sizes, double factor, IntFunction<String> column) {
    double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
    for (int i = Math.max(FEWEST_WITNESSES, (3 * sorted.length + 3) / 4); i < sorted.length; i++) {
      if (sorted[i] > factor * sorted[i - 1] && sorted[i - 1] > 1e-13 * sorted[i]) {
        for (int row = 0; row < sizes.length; row++) {
          if (sizes[row] >= sorted[i]) {
            found.put(row, column.apply(row));
          }
        }
        return;
      }
    }
  }

  Optional<String> warning(IntFunction<String> place) {
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Map.Entry<Integer, String> first = found.entrySet().iterator().next();
    String others =
        found.keySet().stream()
            .skip(1)
            .limit(SHOWN)
            .map(place::apply)
            .collect(Collectors.joining("; "));
    return Optional.of(
        "%s: %s is %s, far beyond the other values. If it marks a gap or an overload, remove the row.%s"
            .formatted(
                place.apply(first.getKey()),
                first.getValue(),
                Decimal.format(table.doubles(first.getValue())[first.getKey()]),
                others.isEmpty()
                    ? ""
                    : " Likewise %s%s."
                        .formatted(
                            others,
                            found.size() > SHOWN + 1
                                ? " and " + (found.size() - SHOWN - 1) + " more"
                                : "")));
  }
}
