package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import calder.schemas.source.Formats;
import calder.schemas.source.Sheet;
import calder.schemas.source.Source;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an array from a file of any format: a variable, or a table with or without labels.
 *
 * @param image whether it is an image, and not a table of drives
 * @param variable its name or its worksheet's, or null for the only one in the file
 * @param header whether the first row of a table labels the columns; null if the file must show it
 * @param index the same for its first column
 * @param gaps whether NaN may stand for a cell with no finite value
 */
public record MatrixReader(
    boolean image,
    @Nullable String variable,
    @Nullable Boolean header,
    @Nullable Boolean index,
    boolean gaps) {
  public static final String HEADER =
      "Whether the first row of a table labels its columns. Needed only if it may be data as well";
  public static final String INDEX =
      "Whether the first column of a table labels its rows. Needed only if it may be data as well";

  private record Candidate(String name, Supplier<ArrayImport> read) {}

  /**
   * Reads a file.
   *
   * @param name the file as messages show it
   * @throws InputException with the place and the cause
   */
  public ArrayImport read(byte[] content, String name) {
    List<Candidate> others = new ArrayList<>();
    List<Candidate> likely = new ArrayList<>();
    List<Candidate> tables = new ArrayList<>();
    for (Source source : Formats.open(content, name)) {
      if (source instanceof Sheet sheet) {
        MatrixStart.find(sheet)
            .ifPresent(
                start ->
                    likely.add(new Candidate(sheet.part(), () -> MatrixRows.read(this, start))));
      } else if (source instanceof Variables variables) {
        addMatrices(variables, likely, others);
        asTable(variables).ifPresent(tables::add);
      }
    }
    if (likely.isEmpty()) {
      likely.addAll(tables);
    } else {
      others.addAll(tables);
    }
    List<Candidate> all = Stream.concat(likely.stream(), others.stream()).toList();
    if (variable != null) {
      return Parts.named(variable, all, Candidate::name, name).read.get();
    }
    String usual = image ? "image" : "drives";
    List<Candidate> named = likely.stream().filter(c -> c.name.equalsIgnoreCase(usual)).toList();
    List<Candidate> candidates = !named.isEmpty() ? named : likely.isEmpty() ? all : likely;
    if (candidates.isEmpty()) {
      throw new InputException(name + " has no rows of numbers.");
    }
    String remedy =
        image ? "Keep one, or name it with variable." : "Keep one, or call it \"drives\".";
    return Parts.only(candidates, Candidate::name, name, remedy).read.get();
  }

  /** Each matrix but a grid of coordinates is likely. */
  private void addMatrices(Variables source, List<Candidate> likely, List<Candidate> others) {
    for (Variable array : source.all()) {
      String name =
          Stream.of(source.part(), array.name())
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("."));
      boolean matrix =
          array.squeezed().length > 1 && !(image && Labels.subject(array.name()).matches("x|y"));
      (matrix ? likely : others).add(new Candidate(name, () -> array(source, array)));
    }
  }

  /** Vectors may be the columns of a table, which counts in a file that has no matrix. */
  private Optional<Candidate> asTable(Variables source) {
    List<Variable> vectors = source.all().stream().filter(v -> v.squeezed().length == 1).toList();
    List<Variable> columns = vectors.isEmpty() ? source.all() : vectors;
    return columns.size() > 1
        ? Optional.of(new Candidate(source.part(), () -> table(source, columns)))
        : Optional.empty();
  }

  private ArrayImport array(Variables source, Variable array) {
    String place =
        source.place()
            + (array.name().isEmpty() ? "" : ", variable " + CellText.quote(array.name()));
    Elements values = array.values();
    int[] shape = array.shape();
    int count = (int) Variable.count(shape);
    int columns = shape.length == 0 ? 1 : shape[shape.length - 1];
    Filling filling =
        new Filling(new Pick(Column.real("the value", ""), 0, "", true), count, new DecimalMark());
    for (int i = 0; i < count; i++) {
      int at = i;
      filling.element(
          i,
          values,
          i,
          () -> "%s, row %s, column %s".formatted(place, at / columns + 1, at % columns + 1));
    }
    List<Labels> axes =
        ArrayAxes.of(source, array, image ? List.of("x", "y", "z") : List.of("drive", "patch"));
    if ((Boolean.TRUE.equals(header) || Boolean.TRUE.equals(index))
        && axes.stream().allMatch(axis -> axis.cells().isEmpty())) {
      throw new InputException(
          place
              + ": header and index are for tables, but this is an array. Save it without its labels.");
    }
    double[] re = IntStream.range(0, count).mapToDouble(i -> value(filling, i, place)).toArray();
    return new ArrayImport(
        shape,
        re,
        IntStream.range(0, count).mapToDouble(filling::im).toArray(),
        axes,
        place,
        List.of());
  }

  /** Vectors of one length as the columns of a table, whose names are its header. */
  private ArrayImport table(Variables source, List<Variable> columns) {
    int rows = (int) Variable.count(columns.get(0).shape());
    List<Integer> readable = new ArrayList<>();
    Set<Integer> declared = new HashSet<>();
    for (int k = 0; k < columns.size(); k++) {
      Variable column = columns.get(k);
      if (Variable.count(column.shape()) != rows) {
        throw new InputException(
            "%s has no matrix, and its vectors %s and %s differ in length."
                .formatted(
                    source.place(),
                    CellText.quote(columns.get(0).name()),
                    CellText.quote(column.name())));
      }
      if (column.isIndex() || column.name().equals(Variables.UNNAMED_INDEX)) {
        declared.add(k);
      }
      // Dates may label rows, or stand beside drives.
      if (VariableRows.obstacle(column).isEmpty() || (image && !declared.contains(k))) {
        readable.add(k);
      }
    }
    List<List<String>> sample =
        IntStream.range(0, Math.min(rows, MatrixColumns.SAMPLE_ROWS))
            .mapToObj(
                row ->
                    IntStream.range(0, columns.size())
                        .mapToObj(
                            k ->
                                readable.contains(k)
                                    ? ArrayAxes.text(columns.get(k).values(), row)
                                    : "")
                        .toList())
            .toList();
    // The plain range that pandas stores with any table says nothing about its first column.
    readable.removeIf(
        k ->
            columns.get(k).name().equals(Variables.UNNAMED_INDEX)
                && IntStream.range(0, rows)
                    .allMatch(
                        row ->
                            ArrayAxes.text(columns.get(k).values(), row)
                                .equals(Integer.toString(row))));
    MatrixColumns matrix =
        new MatrixColumns(
            this,
            columns.stream().map(Variable::name).toList(),
            sample,
            readable,
            declared,
            rows,
            source.place());
    Limits.requireRoom(source.place(), rows, matrix.values().size());
    DecimalMark mark = new DecimalMark();
    List<Filling> fillings =
        matrix.fillings(rows, mark, columns.stream().map(Variable::unit).toList(), source.place());
    for (Filling filling : fillings) {
      Elements values = columns.get(filling.pick.index()).values();
      IntStream.range(0, rows)
          .forEach(row -> filling.element(row, values, row, () -> source.place(row)));
    }
    mark.finish(false);
    List<String> labels =
        matrix.index().map(k -> ArrayAxes.texts(columns.get(k))).orElse(List.of());
    return matrix.matrix(fillings, rows, labels, source::place, source.place(), new ArrayList<>());
  }

  /** The real part of a cell, or NaN for a gap where that is allowed. */
  double value(Filling column, int row, String place) {
    if (column.gaps.get(row) && !gaps) {
      throw new InputException(
          column.describeGap(row, place)
              + (image
                  ? " Fill it in, remove it if it is no pixel, or give all gaps a value with `missing: 0`."
                  : " Fill in the value."));
    }
    return column.gaps.get(row) ? Double.NaN : column.number(row);
  }
}
