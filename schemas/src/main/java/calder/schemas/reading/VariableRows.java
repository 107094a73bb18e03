package calder.schemas.reading;

import static calder.schemas.source.Variable.count;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Reads named vectors as columns. A single number holds for every row. Matrices are the wide
 * layout: eps runs along one of their axes and every other vector along the other.
 */
final class VariableRows {
  private static final int SAMPLE = 50;

  private final Variables source;
  private final List<Pick> picks;
  private final List<String> warnings = new ArrayList<>();

  /** The variable whose elements are the rows. */
  private final Variable largest;

  private final int[] shape;

  private VariableRows(Variables source, List<Pick> picks) {
    this.source = source;
    this.picks = picks;
    largest =
        picks.stream()
            .map(this::variable)
            .max(
                Comparator.comparingLong(
                    v -> v.squeezed().length * (1L << 32) + count(v.squeezed())))
            .orElseThrow();
    shape = largest.squeezed();
  }

  static Selector.Selection select(Variables source, Selector selector) {
    List<Variable> all = source.all();
    return selector.select(all.stream().map(Variable::name).toList(), i -> content(all.get(i)));
  }

  static Selector.Content content(Variable variable) {
    Elements values;
    try {
      values = variable.values();
    } catch (InputException unsuitable) {
      return Selector.Content.TEXT;
    }
    if (values instanceof Elements.Texts texts) {
      return Selector.Content.of(
          Arrays.stream(texts.values())
              .limit(SAMPLE)
              .map(t -> t == null ? "" : CellText.trim(t))
              .toList());
    }
    return values instanceof Elements.Numbers numbers && numbers.im() != null
        ? Selector.Content.COMPLEX
        : Selector.Content.REAL;
  }

  static Frame read(Variables source, Selector.Selection selection) {
    if (source.all().size() == 1 && source.all().get(0).name().isEmpty()) {
      throw new InputException(
          source.place()
              + " holds one array, whose columns have no names. Save each under its name with numpy.savez.");
    }
    if (selection.fault() != null) {
      throw new InputException(source.place() + ": " + selection.fault());
    }
    // MATLAB's [] says that there is nothing to give.
    List<Pick> given =
        selection.picks().stream()
            .filter(pick -> !pick.isOptional() || count(source.all().get(pick.index()).shape()) > 0)
            .toList();
    VariableRows reader = new VariableRows(source, given.isEmpty() ? selection.picks() : given);
    selection.warnings().forEach(warning -> reader.warnings.add(source.place() + ": " + warning));
    return reader.read();
  }

  private Frame read() {
    Limits.requireRoom(source.place(), count(shape), picks.size());
    // An unsuitable variable has no shape, so it is refused before the shapes are compared.
    picks.forEach(pick -> variable(pick).values());
    int rows = (int) count(shape);
    IntFunction<String> places =
        shape.length == 2
            ? row -> source.place(row / shape[1]) + ", column " + (row % shape[1] + 1)
            : source::place;
    DecimalMark mark = new DecimalMark();
    Units units = new Units();
    List<Filling> columns = new ArrayList<>();
    for (Pick pick : picks) {
      Elements values = variable(pick).values();
      IntUnaryOperator element = elements(pick);
      Filling column = new Filling(pick, rows, mark);
      for (int row = 0; row < rows; row++) {
        int at = row;
        column.element(row, values, element.applyAsInt(row), () -> places.apply(at));
      }
      columns.add(column);
      units.note(pick, pick.unit(), source.place());
    }
    mark.finish(false);
    units.warn(source.place(), warnings);
    return new Frame(columns, rows, source.place(), places, new BitSet(), warnings);
  }

  /** The element of a variable for each row. */
  private IntUnaryOperator elements(Pick pick) {
    int[] own = variable(pick).squeezed();
    if (Arrays.equals(own, shape) && (shape.length < 2 || isWide())) {
      return row -> row;
    }
    // One measured value for many rows is a mistake, not a constant.
    if (own.length == 0 && !List.of("re", "eps").contains(pick.column().name())) {
      return row -> 0;
    }
    if (own.length == 1 && isWide()) {
      boolean eps = pick.column().name().equals("eps");
      boolean across = eps != isTransposed();
      if (eps && shape[0] == shape[1]) {
        warnings.add(
            "%s: %s is square, and is taken to have a column for each ε."
                .formatted(source.place(), CellText.quote(largest.name())));
      }
      if (own[0] == shape[across ? 1 : 0]) {
        return row -> across ? row % shape[1] : row / shape[1];
      }
    }
    Variable variable = variable(pick);
    throw new InputException(
        Arrays.equals(own, shape) || (shape.length > 1 && !isWide())
            ? "%s: variable %s has the size %s, but must be a vector."
                .formatted(source.place(), CellText.quote(largest.name()), largest.size())
            : "%s: variable %s has the size %s, which does not go with the %s of %s."
                .formatted(
                    source.place(),
                    CellText.quote(variable.name()),
                    variable.size(),
                    largest.size(),
                    CellText.quote(largest.name())));
  }

  /** Whether the measured values are a matrix. */
  private boolean isWide() {
    return shape.length == 2 && Arrays.equals(shapeOf("re"), shape);
  }

  private boolean isTransposed() {
    return shape[0] != shape[1] && Arrays.equals(shapeOf("eps"), new int[] {shape[0]});
  }

  private int[] shapeOf(String column) {
    return picks.stream()
        .filter(pick -> pick.column().name().equals(column))
        .findFirst()
        .map(pick -> variable(pick).squeezed())
        .orElse(new int[0]);
  }

  private Variable variable(Pick pick) {
    return source.all().get(pick.index());
  }
}
