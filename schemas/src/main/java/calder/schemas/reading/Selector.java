package calder.schemas.reading;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Picks the columns to read among the names of a header or of variables. */
interface Selector {
  /** What the first cells of a column hold. */
  enum Content {
    EMPTY,
    REAL,
    COMPLEX,
    TEXT;

    /** The content of trimmed cells. One number outweighs any text, which is then a mistake. */
    static Content of(List<String> cells) {
      if (cells.stream().anyMatch(NumberText::isComplex)) {
        return COMPLEX;
      }
      if (cells.stream().allMatch(String::isEmpty)) {
        return EMPTY;
      }
      return cells.stream().anyMatch(NumberText::isNumber)
              || cells.stream().allMatch(NumberText::isGap)
          ? REAL
          : TEXT;
    }
  }

  /**
   * The outcome, with messages that lack their place.
   *
   * @param complete whether the names are those of a header, though it may have a fault
   * @param fault why the columns cannot be read
   */
  record Selection(
      List<Pick> picks, boolean complete, @Nullable String fault, List<String> warnings) {}

  Selection select(List<String> names, IntFunction<Content> contents);
}
