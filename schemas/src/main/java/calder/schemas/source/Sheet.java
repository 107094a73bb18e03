package calder.schemas.source;

import java.util.List;

/** Lines of cells, counted from 0, with whatever people put around a table. */
public non-sealed interface Sheet extends Source {
  int lines();

  /** What may part the cells, the likeliest first. A space stands for a run of spaces and tabs. */
  List<Character> delimiters();

  /** The line as it is written, not cut into cells. */
  String text(int line);

  /** The row that starts on a line. */
  Row row(int line, char delimiter);

  /** The row read as names: without a comment mark, and with each unit in its name's cell. */
  Row heading(int line, char delimiter);

  /** Whether the empty cells at the end of a row are left out, so that none is too short. */
  boolean isRagged();

  /** Whether a spreadsheet does not show a line, as when a filter has taken it out. */
  default boolean hidesLine(int line) {
    return false;
  }

  default boolean hidesColumn(int column) {
    return false;
  }

  /**
   * Whether a cell holds empty text, as pandas writes NaN. At an edge, ragged rows do not show it.
   */
  default boolean storesEmptyText() {
    return false;
  }

  String place(int line);

  /** A cell, or its line where cells have no address. */
  default String place(int line, int column) {
    return place(line);
  }
}
