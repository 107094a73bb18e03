package calder.schemas.reading;

import calder.schemas.source.CellText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first row or column of a table of numbers, with the two beside it. Only the user can say
 * whether one that looks like labels is labels.
 *
 * @param lines their numbers, with NaN for any other cell
 * @param length how many cells the whole of it has, at most
 */
record MatrixEdge(List<double[]> lines, int length) {
  private static final int DEPTH = 3;

  /** How far the first three lines of a ramp may be from a straight continuation. */
  private static final double BEND = 0.05;

  /** How far rounded coordinates may lie from even steps, in steps. */
  private static final double ROUNDED = 0.05;

  /** The same for so few that chance would often pass. */
  private static final double EXACT = 1e-3;

  private static final int FEW = 5;

  /** The first row, from a column on. */
  static MatrixEdge top(List<List<String>> rows, int from, int width) {
    return new MatrixEdge(
        rows.stream()
            .limit(DEPTH)
            .map(row -> IntStream.range(from, width).mapToDouble(j -> number(row, j)).toArray())
            .toList(),
        width - from);
  }

  /** A column of the first rows of a table that has at most so many. */
  static MatrixEdge left(List<List<String>> rows, int column, int width, int length) {
    return new MatrixEdge(
        IntStream.range(column, Math.min(width, column + DEPTH))
            .mapToObj(j -> rows.stream().mapToDouble(row -> number(row, j)).toArray())
            .toList(),
        length);
  }

  private static double number(List<String> row, int column) {
    String plain = column < row.size() ? NumberText.plain(CellText.trim(row.get(column))) : null;
    return plain == null ? Double.NaN : Double.parseDouble(plain);
  }

  private double[] first() {
    return lines.isEmpty() ? new double[0] : lines.get(0);
  }

  /** Whether it numbers the rows or columns. Of a long column only a sample is known. */
  boolean counts() {
    double[] first = first();
    return Labels.count(first)
        || (first.length < length
            && first.length >= MatrixColumns.SAMPLE_ROWS - 1
            && Arrays.stream(first)
                    .distinct()
                    .filter(n -> n >= 0 && n <= length && n == Math.rint(n))
                    .count()
                == first.length);
  }

  /** Whether it has the equal steps of coordinates. Any two numbers would. */
  boolean steps() {
    return first().length > 2 && isEven(first());
  }

  private static boolean isEven(double[] numbers) {
    return Labels.isEven(numbers, numbers.length > FEW ? ROUNDED : EXACT);
  }

  /**
   * Whether it may be labels, although nothing marks it so.
   *
   * @param coordinates whether labels may be coordinates, as those of an image may
   */
  boolean isDoubtful(boolean coordinates) {
    double[] first = first();
    if (lines.size() < 2 || first.length < 2) {
      return false;
    }
    // Two small whole numbers among others of their kind are no sign, unless they are pandas' 0, 1.
    boolean ordinary =
        first.length == 2
            && first[0] != 0
            && Arrays.stream(lines.get(1)).allMatch(n -> n == Math.rint(n));
    return (counts() && !ordinary) || (coordinates && steps() && !isRamp());
  }

  /** Whether the lines beside it go on as it starts. */
  private boolean isRamp() {
    double[] first = first();
    if (lines.size() < DEPTH) {
      return isEven(lines.get(1));
    }
    double slack = BEND * Math.abs(first[first.length - 1] - first[0]);
    return IntStream.range(0, first.length)
        .allMatch(i -> Math.abs(first[i] - 2 * lines.get(1)[i] + lines.get(2)[i]) < slack);
  }
}
