package calder.schemas.reading;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The picked columns of a file, with their gaps, before any row is judged.
 *
 * @param heading the place of the names
 * @param summaries the rows that an ignored cell labels as a total, a mean or the like
 * @param hidden the rows that a spreadsheet does not show
 * @param warnings to which later steps add
 */
record Frame(
    List<Filling> columns,
    int rows,
    String heading,
    IntFunction<String> places,
    BitSet summaries,
    BitSet hidden,
    List<String> warnings) {
  /** Where a row stands. In a file with no rows, where they are missed. */
  String place(int row) {
    return row < rows ? places.apply(row) : heading;
  }
}
