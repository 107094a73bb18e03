package calder.schemas.source;

import java.util.BitSet;
import java.util.List;

/**
 * A row of a sheet.
 *
 * @param line where it starts
 * @param next the line after it. A quoted cell may hold line ends
 * @param cells none if its quotes are broken
 * @param quoted the cells that stand in quotes
 * @param stored the cells that the file stores as numbers, whose decimal mark is never in doubt
 */
public record Row(int line, int next, List<String> cells, BitSet quoted, BitSet stored) {
  /** A cell without the spaces around it; empty past the end. */
  public String cell(int index) {
    return index < cells.size() ? CellText.trim(cells.get(index)) : "";
  }

  /** The number of cells, without the empty ones at the end. */
  public int width() {
    int width = cells.size();
    while (width > 0 && cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  public boolean isBroken() {
    return cells.isEmpty();
  }

  public boolean isBlank() {
    return !isBroken() && width() == 0;
  }

  /** The same row with other cells. */
  public Row with(List<String> others) {
    return new Row(line, next, others, quoted, stored);
  }
}
