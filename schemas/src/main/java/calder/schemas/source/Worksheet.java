package calder.schemas.source;

import calder.schemas.InputException;
import calder.schemas.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an .xlsx workbook. A formula counts as the value that a spreadsheet saved with it. */
final class Worksheet implements Sheet {
  static final int MOST_ROWS = 1 << 20;

  /** A cell as text takes the room of so many numbers. */
  private static final int CELL_COST = 5;

  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:general)");
  private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

  /** The built-in formats of dates and times: Western, East Asian and Thai (ECMA-376, 18.8.30). */
  private static final int[][] DATE_FORMATS = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  private final String file;
  private final String name;
  private final List<@Nullable Row> rows = new ArrayList<>();
  private final WorkbookMarkup.OfSheet markup;
  private final boolean uncomputed;
  private int width;

  private boolean emptyText;

  private Worksheet(String file, String name, WorkbookMarkup.OfSheet markup, boolean uncomputed) {
    this.file = file;
    this.name = name;
    this.markup = markup;
    this.uncomputed = uncomputed;
  }

  /** The visible sheets. */
  static List<Source> all(byte[] content, WorkbookMarkup workbookMarkup, Unpacking file) {
    List<Source> sheets = new ArrayList<>();
    file.guarded(
        "its list of sheets",
        () -> {
          var options = new ReadingOptions(true, true);
          try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(content), options)) {
            for (var sheet : workbook.getSheets().toList()) {
              if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                sheets.add(
                    file.guarded(
                        "sheet " + CellText.quote(sheet.getName()),
                        () -> read(sheet, workbookMarkup, file.name)));
              }
            }
            return sheets;
          }
        });
    if (sheets.isEmpty()) {
      throw new InputException(file.name + " has no visible sheet.");
    }
    return sheets;
  }

  /** A sheet that the library cannot read is refused only if it is needed. */
  private static Source read(
      org.dhatim.fastexcel.reader.Sheet stored, WorkbookMarkup workbook, String file)
      throws IOException {
    WorkbookMarkup.OfSheet markup = workbook.of(stored.getId());
    Worksheet sheet =
        new Worksheet(
            file, Objects.requireNonNull(stored.getName()), markup, workbook.isUncomputed());
    if (markup.obstacle != null) {
      Variable cells =
          new Variable(
              "",
              Variable.unknownShape(),
              () -> {
                throw new InputException(sheet.place() + " " + markup.obstacle + ".");
              });
      return Variables.of(sheet.name, file, List.of(cells));
    }
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = stored.openStream()) {
      rows.forEach(sheet::add);
    }
    markup.merged.forEach(sheet::fillDown);
    return sheet;
  }

  /** A number that is merged down its column holds for each row, as in the index of pandas. */
  private void fillDown(CellRangeAddress range) {
    int column = range.getFirstColumn();
    Row top = range.getFirstRow() < rows.size() ? rows.get(range.getFirstRow()) : null;
    if (top == null || !top.stored().get(column) || range.getLastColumn() != column) {
      return;
    }
    for (int line = top.next(); line <= Math.min(range.getLastRow(), rows.size() - 1); line++) {
      Row row = rows.get(line);
      if (row != null) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, top.cell(column));
        row.stored().set(column);
        rows.set(line, row.with(cells));
      }
    }
  }

  private void add(org.dhatim.fastexcel.reader.Row stored) {
    int line = Objects.checkIndex(stored.getRowNum() - 1, MOST_ROWS);
    List<String> cells = new ArrayList<>();
    BitSet numbers = new BitSet(0);
    for (Cell cell : stored) {
      emptyText |= cell != null && cell.getType() == CellType.STRING && text(cell).isEmpty();
      numbers.set(cells.size(), cell != null && cell.getValue() instanceof BigDecimal);
      cells.add(cell == null ? "" : text(cell));
    }
    Row row = new Row(line, line + 1, cells, new BitSet(0), numbers);
    if (row.width() > 0) {
      width = Math.max(width, row.width());
      Limits.requireRoom(place(), line + 1L, CELL_COST * width);
      rows.addAll(Collections.nCopies(line - rows.size(), null));
      rows.add(row.with(List.copyOf(cells.subList(0, row.width()))));
    }
  }

  private String text(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getFormula() != null && (uncomputed || (cell.getValue() == null && raw.isEmpty()))) {
      return "=" + cell.getFormula();
    }
    if (cell.getValue() instanceof BigDecimal) {
      // A spreadsheet that took 1.5 for the first of May has lost the number.
      return isDate(cell) ? CellText.DATE : raw;
    }
    return cell.getValue() == null ? raw : cell.getValue().toString();
  }

  private static boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return (id != null && Arrays.stream(DATE_FORMATS).anyMatch(ids -> id >= ids[0] && id <= ids[1]))
        || (id != null
            && id > 0
            && format != null
            && DATE.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }

  @Override
  public String part() {
    return name;
  }

  @Override
  public String place() {
    return file + ", sheet " + CellText.quote(name);
  }

  @Override
  public String place(int line) {
    return place() + ", row " + (line + 1);
  }

  @Override
  public String place(int line, int column) {
    return place() + ", cell " + new CellAddress(line, column);
  }

  @Override
  public int lines() {
    return rows.size();
  }

  @Override
  public List<Character> delimiters() {
    return List.of('\t');
  }

  @Override
  public boolean isRagged() {
    return true;
  }

  @Override
  public boolean hidesLine(int line) {
    return markup.hiddenRows.get(line);
  }

  @Override
  public boolean hidesColumn(int column) {
    return markup.hiddenColumns.get(column);
  }

  @Override
  public boolean storesEmptyText() {
    return emptyText;
  }

  @Override
  public String text(int line) {
    return String.join("\t", row(line, '\t').cells());
  }

  @Override
  public Row row(int line, char delimiter) {
    Row row = rows.get(line);
    return row != null ? row : new Row(line, line + 1, List.of(""), new BitSet(0), new BitSet(0));
  }

  /** It has a cell for every column in use, so that one without a name is seen. */
  @Override
  public Row heading(int line, char delimiter) {
    Row row = row(line, delimiter);
    List<String> cells = new ArrayList<>(row.cells());
    int first = (int) cells.stream().takeWhile(String::isEmpty).count() % cells.size();
    cells.set(first, cells.get(first).substring(CellText.commentMark(cells.get(first))));
    cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
    return row.with(cells);
  }
}
