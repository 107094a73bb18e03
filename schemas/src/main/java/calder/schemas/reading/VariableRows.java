package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Reads named arrays as the columns of a table. {@link Broadcast} repeats the smaller ones. */
final class VariableRows {
  private static final int SAMPLE = 50;

  private VariableRows() {}

  static Selector.Selection select(Variables source, Selector selector) {
    List<Variable> all = source.all();
    return selector.select(all.stream().map(Variable::name).toList(), i -> content(all.get(i)));
  }

  /** Why a variable cannot be read, if it cannot. */
  static Optional<InputException> obstacle(Variable variable) {
    try {
      variable.values();
      return Optional.empty();
    } catch (InputException unsuitable) {
      return Optional.of(unsuitable);
    }
  }

  private static Selector.Content content(Variable variable) {
    if (obstacle(variable).isPresent()) {
      return Selector.Content.TEXT;
    }
    Elements values = variable.values();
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
    if (selection.fault() != null) {
      throw refusal(source, selection);
    }
    Function<Pick, Variable> variable = pick -> source.all().get(pick.index());
    // MATLAB's [] says that there is nothing to give.
    List<Pick> given =
        selection.picks().stream()
            .filter(pick -> !pick.isOptional() || Variable.count(variable.apply(pick).shape()) > 0)
            .toList();
    List<Pick> picks = given.isEmpty() ? selection.picks() : given;
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (Pick pick : picks) {
      Limits.requireRoom(
          source.place(), Variable.count(variable.apply(pick).shape()), picks.size());
      // An unsuitable variable may have no shape, so it is refused before the shapes are compared.
      variable.apply(pick).values();
      variables.put(pick.key(), variable.apply(pick));
    }
    Broadcast layout = new Broadcast(variables, source.place());
    int rows = layout.rows();
    DecimalMark mark = new DecimalMark();
    Units units = new Units();
    List<Filling> columns = new ArrayList<>();
    for (Pick pick : picks) {
      Elements values = variable.apply(pick).values();
      IntUnaryOperator element = layout.elements(pick.key());
      Filling column = new Filling(pick, rows, mark);
      for (int row = 0; row < rows; row++) {
        int at = row;
        column.element(row, values, element.applyAsInt(row), () -> layout.place(at));
      }
      columns.add(column);
      units.note(
          pick, pick.unit().isEmpty() ? variable.apply(pick).unit() : pick.unit(), source.place());
    }
    mark.finish(false);
    units.requireAlike(source.place());
    List<String> warnings = new ArrayList<>();
    selection.warnings().forEach(warning -> warnings.add(source.place() + ": " + warning));
    return new Frame(
        columns, rows, source.place(), layout::place, new BitSet(), new BitSet(), warnings);
  }

  /** Where no column is found, what cannot be read is likely to hold them. */
  private static InputException refusal(Variables source, Selector.Selection selection) {
    Optional<InputException> unread =
        selection.picks().isEmpty()
            ? source.all().stream().flatMap(v -> obstacle(v).stream()).findFirst()
            : Optional.empty();
    boolean nameless = source.all().size() == 1 && source.all().get(0).name().isEmpty();
    return unread.orElseGet(
        () ->
            new InputException(
                source.place()
                    + (nameless
                        ? " holds one array, whose columns have no names. Save each under its name with numpy.savez."
                        : ": " + selection.fault())));
  }
}
