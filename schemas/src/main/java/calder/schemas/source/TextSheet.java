package calder.schemas.source;

import calder.schemas.InputException;
import calder.schemas.Limits;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.input.CharSequenceReader;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its kin, split by FastCSV. The rows can be read from any line on and at any delimiter,
 * since titles and joined files have their own.
 */
final class TextSheet implements Sheet {
  private static final int LONGEST_LINE = 1 << 20;

  /** A stray quote in a title must not make a heading of the whole file. */
  private static final int HEADING_LINES = 200;

  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final Pattern UNIT = Pattern.compile("[(\\[{].*|/|in");

  /** The second half of MATLAB's {@code 1 + 2i}, which spaces part from its sign. */
  private static final Pattern IMAGINARY = Pattern.compile("[0-9.]++([eE][+-]?[0-9]++)?(im|[ij])");

  private final String name;
  private final String text;

  /** Where each line starts, and where the last ends. */
  private final int[] starts;

  /** The text with a space for each tab, once spaces are tried as the delimiter. */
  private @Nullable String spaced;

  /** The parser of the row that was read last, which goes on if the next row is asked for. */
  private @Nullable Splitter current;

  TextSheet(String content, String name) {
    this.name = name;
    text = content.endsWith("\n") ? content : content + "\n";
    int count = 0;
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      count++;
    }
    Limits.requireRoom(name, count, 1);
    starts = new int[count + 1];
    for (int line = 0; line < count; line++) {
      starts[line + 1] = text.indexOf('\n', starts[line]) + 1;
      if (starts[line + 1] - starts[line] - 1 > LONGEST_LINE) {
        throw new InputException(
            "%s:%s: the line is longer than the limit of %s characters."
                .formatted(name, line + 1, LONGEST_LINE));
      }
    }
  }

  @Override
  public String part() {
    return "";
  }

  @Override
  public String place() {
    return name;
  }

  @Override
  public String place(int line) {
    return name + ":" + (line + 1);
  }

  @Override
  public int lines() {
    return starts.length - 1;
  }

  @Override
  public List<Character> delimiters() {
    return DELIMITERS;
  }

  @Override
  public boolean isRagged() {
    return false;
  }

  @Override
  public String text(int line) {
    return text.substring(starts[line], starts[line + 1] - 1);
  }

  @Override
  public Row row(int line, char delimiter) {
    if (current == null || current.line != line || current.delimiter != delimiter) {
      current = new Splitter(line, starts[line], delimiter);
    }
    Row row = current.next(lines());
    if (row.isBroken()) {
      current = null;
    }
    return row;
  }

  @Override
  public Row heading(int line, char delimiter) {
    int mark = CellText.commentMark(text(line));
    int last = Math.min(lines(), line + (mark > 0 ? 1 : HEADING_LINES));
    Row row = new Splitter(line, starts[line] + mark, delimiter).next(last);
    return delimiter == ' ' ? row.with(withUnits(row.cells())) : row;
  }

  /** Joins {@code eps [V]}, {@code re (arb. units)} and {@code eps / V} again. */
  private static List<String> withUnits(List<String> words) {
    List<String> cells = new ArrayList<>();
    boolean open = false;
    for (String word : words) {
      boolean unit = !cells.isEmpty() && UNIT.matcher(word).matches();
      if (open || unit) {
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + word);
        open =
            !word.matches(".*[)\\]}]")
                && (unit || cells.get(cells.size() - 1).matches(".*[(\\[{].*"));
      } else {
        cells.add(word);
      }
    }
    return cells;
  }

  /** Collects the rows that the library finds from an index of the text on. */
  private final class Splitter extends CsvCallbackHandler<Row> {
    private final char delimiter;
    private final Iterator<Row> rows;
    private int line;
    private int lineEnds;
    private List<String> cells = List.of();
    private BitSet quoted = new BitSet(0);

    Splitter(int line, int from, char delimiter) {
      this.line = line;
      this.delimiter = delimiter;
      if (delimiter == ' ' && spaced == null) {
        spaced = text.replace('\t', ' ');
      }
      rows =
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .trimWhitespacesAroundQuotes(true)
              .skipEmptyLines(false)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .maxBufferSize(2 * LONGEST_LINE)
              .build(this, new CharSequenceReader(delimiter == ' ' ? spaced : text, from))
              .iterator();
    }

    /** The next row. It is broken unless its quotes close before the line {@code last}. */
    Row next(int last) {
      Row broken = new Row(line, line + 1, List.of(), new BitSet(0), new BitSet(0));
      try {
        Row row = rows.next();
        line = row.next();
        return line <= last ? row : broken;
      } catch (CsvParseException e) {
        return broken;
      }
    }

    @Override
    protected void beginRecord(long startingLine) {
      cells = new ArrayList<>();
      quoted = new BitSet(0);
      lineEnds = 1;
    }

    @Override
    protected void addField(char[] chars, int offset, int length, boolean inQuotes) {
      String cell = new String(chars, offset, length);
      int count = cells.size();
      if (inQuotes) {
        quoted.set(count);
        lineEnds += (int) cell.chars().filter(c -> c == '\n').count();
        cells.add(cell);
      } else if (delimiter != ' ') {
        cells.add(cell.strip());
      } else if (count > 1 && isSign(cells.get(count - 1)) && IMAGINARY.matcher(cell).matches()) {
        cells.set(count - 2, cells.get(count - 2) + " " + cells.remove(count - 1) + " " + cell);
      } else if (length > 0) {
        cells.add(cell);
      }
    }

    @Override
    protected Row buildRecord() {
      return new Row(
          line, line + lineEnds, cells.isEmpty() ? List.of("") : cells, quoted, new BitSet(0));
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void setComment(char[] chars, int offset, int length) {}

    @Override
    protected void setEmpty() {}
  }

  private static boolean isSign(String cell) {
    return cell.equals("+") || cell.equals("-");
  }
}
