package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table of a frame: leaves out totals and absent columns, deals with gaps, and unrolls the
 * wide layout. An <em>entry</em> is a row of the frame at one of the levels in its header, of which
 * the usual layout has one.
 */
final class FrameToTable {
  private final Frame frame;
  private final Schema schema;
  private final BitSet leftOut;
  private final List<Filling> present = new ArrayList<>();
  private final double[] levels;

  /** The column whose values are the levels, or nothing. */
  private final String spread;

  FrameToTable(Frame frame, Schema schema, TableReader.@Nullable HiddenRows hidden) {
    this.frame = frame;
    this.schema = schema;
    leftOut = Totals.labelled(frame);
    if (hidden == null && !frame.hidden().isEmpty()) {
      throw new InputException(
          frame.place(frame.hidden().nextSetBit(0))
              + ": this row is hidden or filtered out. Show or delete such rows, or set hidden_rows to read or skip.");
    }
    if (hidden == TableReader.HiddenRows.SKIP) {
      leftOut.or(frame.hidden());
    }
    boolean measured = !schema.name().equals(Schema.CUSTOM) && schema.column("re").isPresent();
    if (measured) {
      Totals.addUnlabelled(frame, leftOut);
    }
    for (Filling column : frame.columns()) {
      if (!isAbsent(column.pick.column())) {
        present.add(column);
      }
    }
    if (measured) {
      for (List<String> group :
          List.of(
              List.of("re", "im"),
              List.of("sigma"),
              List.of("eps"),
              List.of("xi_x", "xi_y", "xi_z"))) {
        GapCodes.mark(
            frame, group.stream().flatMap(name -> named(name).stream()).toList(), leftOut);
      }
    }
    double[] wide =
        present.stream()
            .mapToDouble(c -> c.pick.level())
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    levels = wide.length > 0 ? wide : new double[] {Double.NaN};
    spread =
        wide.length == 0
            ? ""
            : WideColumns.spread(schema, name -> !named(name).isEmpty()).orElseThrow();
  }

  /** An optional column with no value at all counts as absent. */
  private boolean isAbsent(Column column) {
    return column.role() == Column.Role.OPTIONAL
        && frame.rows() > 0
        && frame.columns().stream()
            .filter(filling -> filling.pick.column().equals(column))
            .allMatch(
                filling ->
                    IntStream.range(0, frame.rows())
                        .allMatch(row -> filling.gaps.get(row) || leftOut.get(row)));
  }

  private List<Filling> named(String column) {
    return present.stream().filter(filling -> filling.pick.column().name().equals(column)).toList();
  }

  /** For each level, the filling of a column; none if the file does not have it. */
  private List<Filling> byLevel(String column) {
    List<Filling> fillings = named(column);
    return Arrays.stream(levels)
        .mapToObj(
            level ->
                fillings.stream()
                    .filter(f -> Double.isNaN(f.pick.level()) || f.pick.level() == level)
                    .limit(1))
        .flatMap(found -> found)
        .toList();
  }

  ImportedTable table(Gaps gaps, Map<String, String> metadata) {
    Limits.requireRoom(
        frame.heading(), (long) frame.rows() * levels.length, schema.columns().size());
    BitSet incomplete = incomplete(gaps);
    int[] entries =
        IntStream.range(0, frame.rows() * levels.length)
            .filter(entry -> !leftOut.get(row(entry)) && !incomplete.get(entry))
            .toArray();
    Table.Builder table = Table.builder(schema).metadata(metadata);
    schema.columns().forEach(column -> add(table, column, entries));
    return new ImportedTable(
        table.build(),
        row -> row < entries.length ? frame.place(row(entries[row])) : frame.heading(),
        frame.warnings(),
        incomplete.cardinality(),
        spread);
  }

  private int row(int entry) {
    return entry / levels.length;
  }

  private Filling at(List<Filling> byLevel, int entry) {
    return byLevel.get(entry % levels.length);
  }

  /** The entries with a gap, if they may be skipped. */
  private BitSet incomplete(Gaps gaps) {
    BitSet entries = new BitSet();
    String first = "";
    for (Column column : schema.columns()) {
      List<Filling> fillings = byLevel(column.name());
      for (int level = 0; level < fillings.size(); level++) {
        BitSet rows = (BitSet) fillings.get(level).gaps.clone();
        rows.andNot(leftOut);
        int row = rows.nextSetBit(0);
        if (row >= 0 && (entries.isEmpty() || row < row(entries.nextSetBit(0)))) {
          first = fillings.get(level).describeGap(row, frame.place(row));
        }
        for (; row >= 0; row = rows.nextSetBit(row + 1)) {
          entries.set(row * levels.length + level);
        }
      }
    }
    int count = entries.cardinality();
    if (count == 0) {
      return entries;
    }
    String counted = count + (levels.length > 1 ? " value" : " row") + (count == 1 ? "" : "s");
    if (count == (frame.rows() - leftOut.cardinality()) * levels.length && gaps != Gaps.REFUSED) {
      throw new InputException(first + " Every row has a gap, so skip_gaps cannot help.");
    }
    switch (gaps) {
      case REFUSED -> throw new InputException(first + " Fill in the value or remove the row.");
      case SKIPPABLE ->
          throw new InputException(
              "%s Fill in the value, or set skip_gaps: true to skip the %s with a gap."
                  .formatted(first, counted));
      case SKIPPED ->
          frame.warnings().add("skipped %s with a gap. The first: %s".formatted(counted, first));
    }
    return entries;
  }

  private void add(Table.Builder table, Column column, int[] entries) {
    List<Filling> own = byLevel(column.name());
    List<Filling> re = byLevel("re");
    IntToDoubleFunction value;
    if (own.isEmpty() && column.name().equals(spread)) {
      value = entry -> levels[entry % levels.length];
    } else if (own.isEmpty()
        && column.name().equals("im")
        && !re.isEmpty()
        && re.get(0).pick.complex()) {
      value = entry -> at(re, entry).im(row(entry));
    } else if (own.isEmpty()) {
      return;
    } else {
      value = entry -> at(own, entry).re[row(entry)];
    }
    IntStream all = Arrays.stream(entries);
    switch (column.type()) {
      case DOUBLE -> table.column(column.name(), all.mapToDouble(value).toArray());
      case INTEGER ->
          table.column(
              column.name(),
              all.mapToLong(
                      e ->
                          own.isEmpty()
                              ? (long) value.applyAsDouble(e)
                              : at(own, e).integers[row(e)])
                  .toArray());
      case TEXT ->
          table.column(
              column.name(), all.mapToObj(e -> at(own, e).texts[row(e)]).toArray(String[]::new));
    }
  }
}
