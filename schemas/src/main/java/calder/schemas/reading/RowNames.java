package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.source.Row;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whether rows start with a name for which the header has no cell, as R and pandas print them. The
 * other reading of a row that is one cell too long is a last column with no name.
 */
enum RowNames {
  NONE,
  /** The first cells alone are in quotes. */
  QUOTED,
  /** The first cells count the rows, or are words where a number should stand. */
  LIKELY,
  /** The first cells count the rows, but the extra cell is always empty. */
  AMBIGUOUS;

  private static final int SHORTEST_COUNT = 3;

  int shift() {
    return this == QUOTED || this == LIKELY ? 1 : 0;
  }

  /** Judges by the first rows of data. */
  static RowNames of(Row header, List<Pick> picks, List<Row> rows) {
    int width = header.width();
    if (rows.isEmpty() || rows.stream().anyMatch(row -> row.cells().size() <= width)) {
      return NONE;
    }
    if (rows.stream().map(row -> row.cell(0)).distinct().count() < rows.size()) {
      return NONE;
    }
    Optional<Pick> first = picks.stream().filter(pick -> pick.index() == 0).findFirst();
    boolean numeric = first.filter(Pick::isNumeric).isPresent();
    boolean real = first.filter(pick -> pick.column().type() == Column.Type.DOUBLE).isPresent();
    boolean filled = rows.stream().anyMatch(row -> row.width() > width || row.quoted().get(width));
    boolean unnamedLast = header.cells().size() > width;
    boolean explained = unnamedLast || !filled;
    if (rows.stream().allMatch(row -> row.quoted().get(0) && row.quoted().nextClearBit(0) <= width)
        && (numeric || !explained)) {
      return QUOTED;
    }
    if (rows.stream()
        .noneMatch(row -> NumberText.isNumber(row.cell(0)) || NumberText.isGap(row.cell(0)))) {
      return numeric || !explained ? LIKELY : NONE;
    }
    if (!counts(rows.stream().map(row -> row.cell(0)).toList()) || (explained && !real)) {
      return NONE;
    }
    if (filled) {
      return unnamedLast ? AMBIGUOUS : LIKELY;
    }
    boolean lastNeeded = picks.stream().anyMatch(p -> p.index() == width - 1 && !p.isOptional());
    return lastNeeded ? NONE : AMBIGUOUS;
  }

  /** Whether cells are 0, 1, 2, … or 1, 2, 3, …. */
  private static boolean counts(List<String> cells) {
    int first = cells.indexOf("0") == 0 ? 0 : 1;
    return cells.size() >= SHORTEST_COUNT
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }
}
