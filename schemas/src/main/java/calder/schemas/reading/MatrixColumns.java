package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.source.CellText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Tells the columns of a matrix from those that label its rows. An image loses no other column;
 * drives, whose number of columns is known, may also have margins and notes.
 */
final class MatrixColumns {
  static final int SAMPLE_ROWS = 50;

  private static final Set<String> LABELS =
      Set.of("index", "row", "no", "no.", "number", "#", "id", "name", "label");
  private static final Pattern UNNAMED = Pattern.compile("|unnamed:_0|__index_level_\\d__");
  private static final Pattern NO_LABEL =
      Pattern.compile("(?is)true|false|[^\\p{L}].*|" + CellText.DATE);

  private final MatrixReader reader;
  private final List<String> names;
  private final List<List<String>> sample;
  private final List<Integer> values = new ArrayList<>();
  private final List<Integer> labels = new ArrayList<>();

  /**
   * Judges the columns.
   *
   * @param names the header, or none
   * @param sample the first rows under it
   * @param candidates the columns between the margins
   * @param declared those that the file declares to be its index
   * @param rows how many rows there are, at most
   */
  MatrixColumns(
      MatrixReader reader,
      List<String> names,
      List<List<String>> sample,
      List<Integer> candidates,
      Set<Integer> declared,
      int rows,
      String place) {
    this.reader = reader;
    this.names = names;
    this.sample = sample;
    if (reader.image() && namePoints(names)) {
      throw new InputException(
          place
              + ": the columns x and y make this a list of points, but an image needs a cell for"
              + " each pixel. Save it as an array, as export does with --format npz.");
    }
    for (int column : candidates) {
      if (declared.contains(column)
          || (!Boolean.FALSE.equals(reader.index()) && isLabel(column, candidates))) {
        labels.add(column);
      } else if (reader.image() || !isText(column)) {
        values.add(column);
      }
    }
    if (labels.isEmpty() && !values.isEmpty() && Boolean.TRUE.equals(reader.index())) {
      labels.add(values.remove(0));
    }
    // The count of its columns shows an index in a table of two drives.
    if (labels.isEmpty()
        && values.size() > 1
        && reader.index() == null
        && (reader.image() || sample.size() > 2)
        && MatrixEdge.left(sample, values.get(0), values.get(values.size() - 1) + 1, rows)
            .isDoubtful(reader.image())) {
      throw new InputException(
          place
              + ": the first column may label the rows. Set index: true if it does, or index: false if it is data.");
    }
    if (values.isEmpty()) {
      throw new InputException(place + ": there is no column of numbers.");
    }
  }

  /** Whether a header is that of a list of points. */
  static boolean namePoints(List<String> names) {
    return names.stream().map(Labels::subject).toList().containsAll(List.of("x", "y"));
  }

  private boolean isLabel(int column, List<Integer> candidates) {
    boolean leading = values.isEmpty();
    if (names.isEmpty()) {
      return leading && isText(column);
    }
    String stem = Name.of(name(column)).stem();
    if ((leading || !reader.image()) && (namesAxis(column) || LABELS.contains(stem))) {
      return true;
    }
    if (!leading) {
      return false;
    }
    // As in "depth, 0, 1, 2": the others are numbered, and it is not.
    List<String> others =
        candidates.stream().filter(other -> other > column).map(this::name).toList();
    boolean odd =
        UNNAMED.matcher(stem).matches()
            || (Labels.Numbered.of(name(column)).isEmpty()
                && new Labels("", others, false).numbers().length > 1);
    return isText(column) || (odd && (labels.isEmpty() || !reader.image()));
  }

  private boolean isText(int column) {
    List<String> cells =
        sample.stream()
            .map(row -> column < row.size() ? CellText.trim(row.get(column)) : "")
            .toList();
    return Selector.Content.of(cells) == Selector.Content.TEXT
        && !cells.stream().allMatch(MatrixColumns::isNoLabel);
  }

  /** Whether a cell that is no number still stands for one, as a formula or a date does. */
  static boolean isNoLabel(String cell) {
    return NO_LABEL.matcher(cell).matches();
  }

  private String name(int column) {
    return column < names.size() ? names.get(column) : "";
  }

  List<Integer> values() {
    return values;
  }

  /** The column that labels the rows. Of several, the one that names an axis. */
  Optional<Integer> index() {
    return labels.stream().max(Comparator.comparing(this::namesAxis));
  }

  private boolean namesAxis(int column) {
    String subject = Labels.subject(name(column));
    return reader.image()
        ? subject.matches("x|y")
        : Labels.DRIVES.contains(subject) || Labels.PATCHES.contains(subject);
  }

  /** An empty column for each of the values. Their units must agree. */
  List<Filling> fillings(int capacity, DecimalMark mark, List<String> unitRow, String place) {
    Units units = new Units();
    List<Filling> fillings = new ArrayList<>();
    for (int column : values) {
      String label =
          name(column).isEmpty() ? "column " + (column + 1) : CellText.quote(name(column));
      Pick pick = new Pick(Column.real("re", ""), column, column, label, "", true);
      String unit = NumberText.isNumber(name(column)) ? "" : Name.of(name(column)).unit();
      units.note(
          pick, unit.isEmpty() && column < unitRow.size() ? unitRow.get(column) : unit, place);
      fillings.add(new Filling(pick, capacity, mark));
    }
    units.requireAlike(place);
    return fillings;
  }

  /**
   * The matrix of the filled columns.
   *
   * @param index the cells of the index, or none
   */
  ArrayImport matrix(
      List<Filling> fillings,
      int rows,
      List<String> index,
      IntFunction<String> places,
      String place,
      List<String> warnings) {
    Frame frame = new Frame(fillings, rows, place, places, new BitSet(), new BitSet(), warnings);
    if (!reader.image()) {
      GapCodes.mark(frame, fillings, new BitSet());
    }
    String indexName =
        index()
            .map(this::name)
            .filter(name -> !UNNAMED.matcher(Name.of(name).stem()).matches())
            .orElse("");
    List<Labels> axes =
        List.of(
            new Labels(indexName, index, false),
            new Labels(
                "", names.isEmpty() ? List.of() : values.stream().map(this::name).toList(), false));
    for (Labels axis : axes) {
      if (axis.isMixed()) {
        throw new InputException(
            "%s: the labels of the %s (%s) are partly numbers. Keep only the matrix, with one header and one index."
                .formatted(place, axes.indexOf(axis) == 0 ? "rows" : "columns", axis.shown()));
      }
    }
    double[] re = new double[rows * fillings.size()];
    double[] im = new double[re.length];
    for (int i = 0; i < re.length; i++) {
      Filling column = fillings.get(i % fillings.size());
      re[i] = reader.value(column, i / fillings.size(), place);
      im[i] = column.im(i / fillings.size());
    }
    return new ArrayImport(
        new int[] {rows, fillings.size()}, re, im, axes, place, List.copyOf(warnings));
  }
}
