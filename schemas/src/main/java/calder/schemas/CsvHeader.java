package calder.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The header of a CSV file: the first line that, split at one of the usual delimiters, names every
 * column needed. What stands above it is a title.
 *
 * @param line its number, from 1
 * @param end the index in the text after it
 * @param delimiter what parts the cells; a space stands for any run of spaces and tabs
 */
record CsvHeader(int line, int end, char delimiter, List<String> cells, ColumnNames names) {
  static final int LONGEST_LINE = 1 << 20;

  private static final int TITLE_LINES = 1000;
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|', ' ');
  private static final Pattern BLANKS = Pattern.compile("[ \t]++");
  private static final Pattern COMMENT_MARK = Pattern.compile("^[#%]++");

  /**
   * Finds the header.
   *
   * @param text the file, which ends with a line end
   */
  static CsvHeader find(String text, String name, Schema schema) {
    CsvHeader best = null;
    CsvHeader commented = null;
    int start = 0;
    for (int line = 1; line <= TITLE_LINES && start < text.length(); line++) {
      int end = text.indexOf('\n', start) + 1;
      String content = text.substring(start, end - 1);
      String bare = COMMENT_MARK.matcher(content).replaceFirst("");
      start = end;
      CsvHeader header = split(bare, line, end, schema);
      boolean comment = bare.length() < content.length();
      if (header.names.isComplete() && comment) {
        // NumPy writes the header as a comment, but a comment may also just list the columns.
        commented = header;
      } else if (header.names.isComplete() && !content.isBlank()) {
        return header.checked(name);
      } else if (commented != null && !comment && !content.isBlank()) {
        break;
      } else if (best == null || header.names.found() > best.names.found()) {
        best = header;
      }
    }
    if (commented != null) {
      return commented.checked(name);
    }
    if (best == null || best.names.found() == 0) {
      throw new InputException(
          "%s:1: there is no header. One of the first %s lines must name the columns %s."
              .formatted(name, TITLE_LINES, ColumnNames.required(schema)));
    }
    return best.checked(name);
  }

  /** The line split at the delimiter that gives most of the columns. */
  private static CsvHeader split(String content, int line, int end, Schema schema) {
    CsvHeader best = new CsvHeader(line, end, ',', List.of(), new ColumnNames(schema, List.of()));
    for (char delimiter : DELIMITERS) {
      if (delimiter == ',' || content.indexOf(delimiter) >= 0) {
        List<String> cells = cells(content, delimiter);
        ColumnNames names = new ColumnNames(schema, cells);
        if (delimiter == ',' || names.found() > best.names.found()) {
          best = new CsvHeader(line, end, delimiter, cells, names);
        }
      }
    }
    return best;
  }

  private static List<String> cells(String content, char delimiter) {
    List<String> cells = new ArrayList<>();
    try (CSVParser parser = parser(content, delimiter)) {
      for (CSVRecord record : parser) {
        record.forEach(cell -> cells.add(Csv.unguarded(Cells.trim(cell))));
      }
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
    return cells;
  }

  /** The records of some lines, blank ones included, so that lines can be counted. */
  static CSVParser parser(String lines, char delimiter) throws IOException {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    if (delimiter != ' ') {
      return CSVParser.parse(lines, format);
    }
    String single = BLANKS.matcher(lines).replaceAll(" ").replace("\n ", "\n").replace(" \n", "\n");
    return CSVParser.parse(single.startsWith(" ") ? single.substring(1) : single, format);
  }

  private CsvHeader checked(String name) {
    names.require(name + ":" + line);
    return this;
  }

  /** The number of cells, without the empty ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
