package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import calder.schemas.source.Formats;
import calder.schemas.source.Sheet;
import calder.schemas.source.Source;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An array of numbers from a file of any format: a variable, or a table with or without a header.
 *
 * @param shape the extents, as NumPy or MATLAB give them
 * @param re the real parts, the last index running fastest
 * @param im the imaginary parts, which are 0 in a real array
 * @param place where it starts, for messages
 * @param rising whether its file says that y rises with the row, as one from {@code export} does
 */
public record ArrayImport(
    int[] shape, double[] re, double[] im, String place, List<String> warnings, boolean rising) {
  private record Candidate(String name, Supplier<ArrayImport> read) {}

  public boolean isComplex() {
    return Arrays.stream(im).anyMatch(value -> value != 0);
  }

  /**
   * A matrix of finite numbers with a row for each drive.
   *
   * @param each what a column stands for, such as "patch"
   */
  public static ArrayImport rows(byte[] content, String name, int columns, String each) {
    ArrayImport array = read(content, name, null, false);
    int[] shape = array.shape.length == 1 ? new int[] {1, array.shape[0]} : array.shape;
    if (shape.length != 2 || shape[0] == 0) {
      throw new InputException(
          "%s: there must be rows with a column for each %s.".formatted(array.place, each));
    }
    if (shape[1] != columns) {
      throw new InputException(
          "%s: the table has %s %s of numbers, but needs %s, one for each %s.%s"
              .formatted(
                  array.place,
                  shape[1],
                  shape[1] == 1 ? "column" : "columns",
                  columns,
                  each,
                  advice(shape, columns)));
    }
    return new ArrayImport(shape, array.re, array.im, array.place, array.warnings, false);
  }

  private static String advice(int[] shape, int columns) {
    if (shape[1] == columns + 1) {
      return " If one column numbers the rows, name it \"drive\" in a header.";
    }
    return shape[0] == columns ? " Is it transposed?" : "";
  }

  /**
   * An array of two or three dimensions, in which NaN stands for what is not finite.
   *
   * @param variable its name or its worksheet's, or null for the only one in the file
   */
  public static ArrayImport grid(byte[] content, String name, @Nullable String variable) {
    ArrayImport array = read(content, name, variable, true);
    if (array.shape.length < 2 || array.shape.length > 3 || array.re.length == 0) {
      throw new InputException(
          "%s: the array has the shape %s, but needs two or three dimensions and some values."
              .formatted(array.place, Arrays.toString(array.shape)));
    }
    return array;
  }

  private static ArrayImport read(
      byte[] content, String name, @Nullable String wanted, boolean image) {
    List<Candidate> all = new ArrayList<>();
    List<Candidate> likely = new ArrayList<>();
    for (Source source : Formats.open(content, name)) {
      if (source instanceof Sheet sheet) {
        of(sheet, image).ifPresent(likely::add);
      } else if (source instanceof Variables variables) {
        addVariables(variables, image, all, likely);
      }
    }
    all.addAll(0, likely);
    if (wanted != null) {
      return Parts.named(wanted, all, Candidate::name, name).read.get();
    }
    String usual = image ? "image" : "drives";
    List<Candidate> named = likely.stream().filter(c -> c.name.equalsIgnoreCase(usual)).toList();
    List<Candidate> candidates = !named.isEmpty() ? named : likely.isEmpty() ? all : likely;
    if (candidates.isEmpty()) {
      throw new InputException(name + " has no rows of numbers.");
    }
    String remedy = "Keep one, or name it \"" + usual + "\".";
    return Parts.only(candidates, Candidate::name, name, remedy).read.get();
  }

  private static Optional<Candidate> of(Sheet sheet, boolean image) {
    List<String> warnings = new ArrayList<>();
    return MatrixHeader.find(sheet, image, warnings)
        .map(
            header ->
                new Candidate(
                    sheet.part(),
                    () -> {
                      Headers later = new Headers(sheet, MatrixColumns.repeating(header.picks()));
                      Frame frame = SheetRows.read(later, header);
                      frame.warnings().addAll(warnings);
                      return of(frame, image);
                    }));
  }

  /** Each matrix is a candidate; without one, vectors are the columns of a table. */
  private static void addVariables(
      Variables source, boolean image, List<Candidate> all, List<Candidate> likely) {
    int before = likely.size();
    for (Variable variable : source.all()) {
      String name =
          source.part().isEmpty() ? variable.name() : source.part() + "." + variable.name();
      (variable.squeezed().length > 1 ? likely : all)
          .add(new Candidate(name, () -> of(source, variable, image)));
    }
    List<Variable> vectors = source.all().stream().filter(v -> v.squeezed().length == 1).toList();
    List<Variable> columns = vectors.isEmpty() ? source.all() : vectors;
    if (likely.size() == before && columns.size() > 1) {
      Variables table =
          new Variables(
              source.part(), source.place(), columns, source.dataset(), source.metadata());
      likely.add(
          new Candidate(
              source.part(),
              () -> {
                Selector.Selection selection = VariableRows.select(table, new MatrixColumns());
                if (selection.picks().isEmpty()) {
                  throw new InputException(source.place() + " has no numbers.");
                }
                return of(VariableRows.read(table, selection), image);
              }));
    }
  }

  private static ArrayImport of(Variables source, Variable variable, boolean image) {
    String place =
        source.place()
            + (variable.name().isEmpty() ? "" : ", variable " + CellText.quote(variable.name()));
    Elements values = variable.values();
    int[] shape = variable.shape();
    int count = (int) Variable.count(shape);
    int columns = shape.length == 0 ? 1 : shape[shape.length - 1];
    Pick pick = new Pick(Column.real("the value", ""), 0, "", true);
    Filling filling = new Filling(pick, count, new DecimalMark());
    for (int i = 0; i < count; i++) {
      int at = i;
      filling.element(
          i,
          values,
          i,
          () -> "%s, row %s, column %s".formatted(place, at / columns + 1, at % columns + 1));
    }
    double[] re = new double[count];
    Arrays.setAll(re, i -> value(filling, i, image, place));
    double[] im = IntStream.range(0, count).mapToDouble(filling::im).toArray();
    return new ArrayImport(shape, re, im, place, List.of(), hasRisingAxis(source));
  }

  private static boolean hasRisingAxis(Variables source) {
    return source.all().stream()
        .filter(axis -> axis.name().equals("y_axis") && axis.squeezed().length == 1)
        .filter(axis -> VariableRows.content(axis) == Selector.Content.REAL)
        .anyMatch(
            axis ->
                axis.values() instanceof Elements.Numbers y
                    && y.re().length > 1
                    && y.re()[1] > y.re()[0]);
  }

  private static ArrayImport of(Frame frame, boolean image) {
    BitSet totals = Totals.labelled(frame);
    int[] rows = IntStream.range(0, frame.rows()).filter(row -> !totals.get(row)).toArray();
    List<Filling> columns = new ArrayList<>();
    for (Filling column : frame.columns()) {
      if (column.pick.complex()) {
        columns.add(column);
      } else {
        rows = ordered(rows, column, frame);
      }
    }
    if (image) {
      screenImage(frame, columns, rows);
    } else {
      GapCodes.mark(frame, columns, totals);
    }
    double[] re = new double[rows.length * columns.size()];
    double[] im = new double[re.length];
    for (int i = 0; i < re.length; i++) {
      Filling column = columns.get(i % columns.size());
      int row = rows[i / columns.size()];
      re[i] = value(column, row, image, frame.heading());
      im[i] = column.im(row);
    }
    int[] shape = {rows.length, columns.size()};
    return new ArrayImport(shape, re, im, frame.heading(), List.copyOf(frame.warnings()), false);
  }

  /** A list of points, or a column of row numbers, would pass for pixels. */
  private static void screenImage(Frame frame, List<Filling> columns, int[] rows) {
    List<String> names = columns.stream().map(column -> column.pick.column().name()).toList();
    if (names.containsAll(List.of("x", "y"))) {
      throw new InputException(
          frame.heading()
              + ": the columns x and y make this a list of points, but an image needs a cell for"
              + " each pixel. Save it as an array, as export does with --format npz.");
    }
    if (columns.size() > 1 && counts(columns.get(0), rows) && !counts(columns.get(1), rows)) {
      frame
          .warnings()
          .add(
              frame.heading()
                  + ": the first column counts the rows, but is taken as pixels. If it is an index,"
                  + " remove it.");
    }
  }

  private static boolean counts(Filling column, int[] rows) {
    return RowNames.counts(
        Arrays.stream(rows).mapToObj(row -> Decimal.format(column.number(row))).toList());
  }

  /** Empty cells are refused in an image too, since a whole row of them would vanish. */
  private static double value(Filling column, int row, boolean image, String place) {
    if (column.gaps.get(row) && (!image || column.blanks.get(row))) {
      throw new InputException(column.describeGap(row, place) + " Fill in the value.");
    }
    return column.gaps.get(row) ? Double.NaN : column.number(row);
  }

  /** The rows in the order of their numbers, which run from 0, or from 1 with a warning. */
  private static int[] ordered(int[] rows, Filling numbers, Frame frame) {
    int[] sorted =
        Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> value(numbers, row, false, frame.heading())))
            .mapToInt(Integer::intValue)
            .toArray();
    int first = sorted.length > 0 && numbers.integers[sorted[0]] == 1 ? 1 : 0;
    for (int k = 0; k < sorted.length; k++) {
      if (numbers.integers[sorted[k]] != first + k) {
        throw new InputException(
            "%s: drive is %s, where %s is next. Number the drives from 0, each once."
                .formatted(frame.place(sorted[k]), numbers.integers[sorted[k]], first + k));
      }
    }
    if (first == 1) {
      frame
          .warnings()
          .add(
              frame.heading()
                  + ": the drives are numbered from 1, but Calder numbers them from 0.");
    }
    return sorted;
  }
}
