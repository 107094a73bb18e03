package calder.schemas.reading;

import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.source.Formats;
import calder.schemas.source.Sheet;
import calder.schemas.source.Source;
import calder.schemas.source.Variable;
import calder.schemas.source.Variables;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the columns of a schema from a file of any format, which its content tells. Columns are
 * found by name, in any order and letter case, and others are ignored. What is ambiguous is
 * refused.
 *
 * @param sheet the worksheet or structure to read, or null for the only one that has the columns
 * @param hidden what becomes of the rows that a worksheet hides, or null to refuse them
 */
public record TableReader(
    Schema schema, Gaps gaps, @Nullable String sheet, @Nullable HiddenRows hidden) {
  /** The two things that a user may mean by hiding rows. */
  public enum HiddenRows {
    READ,
    SKIP
  }

  /**
   * A part of the file, with how many of the columns it has, and whether some of it cannot be
   * opened.
   */
  private record Candidate(
      String part, boolean complete, int found, boolean unread, Supplier<ImportedTable> read) {}

  /**
   * Reads a file. The table may have no rows.
   *
   * @param name the file as messages show it
   * @throws InputException with the place and the cause
   */
  public ImportedTable read(byte[] content, String name) {
    List<Source> sources = Formats.open(content, name);
    if (sheet != null) {
      sources = List.of(Parts.named(sheet, sources, Source::part, name));
    }
    List<Candidate> all =
        sources.stream()
            .map(source -> source instanceof Sheet cells ? of(cells) : of((Variables) source))
            .toList();
    List<Candidate> complete = all.stream().filter(Candidate::complete).toList();
    Candidate chosen =
        complete.isEmpty()
            ? all.stream()
                .max(Comparator.comparingInt(Candidate::found).thenComparing(Candidate::unread))
                .orElseThrow()
            : Parts.only(complete, Candidate::part, name, "Keep one, or name it with sheet.");
    return chosen.read.get();
  }

  private Candidate of(Sheet cells) {
    Headers headers = new Headers(cells, ColumnNames.selector(schema));
    Optional<Header> header = headers.first();
    return new Candidate(
        cells.part(),
        header.filter(found -> found.selection().complete()).isPresent(),
        header.map(found -> found.picks().size()).orElse(0),
        false,
        () -> {
          Frame frame = SheetRows.read(headers, header.orElseThrow(() -> noHeader(cells)));
          return new FrameToTable(frame, schema, hidden).table(gaps, Map.of());
        });
  }

  private InputException noHeader(Sheet cells) {
    String columns = ColumnNames.required(schema);
    return new InputException(
        IntStream.range(0, cells.lines()).allMatch(line -> cells.text(line).isBlank())
            ? "%s: the file is empty. It needs a header with the columns %s, and rows of data."
                .formatted(cells.place(0), columns)
            : "%s: there is no header. One of the first %s lines must name the columns %s."
                .formatted(cells.place(0), Headers.TITLE_LINES, columns));
  }

  private Candidate of(Variables stored) {
    Variables variables = schema.name().equals("readings") ? Broadcast.withCounts(stored) : stored;
    String written = variables.dataset();
    if (Datasets.named(written).isPresent()
        && !schema.name().equals(Schema.CUSTOM)
        && !schema.name().equals(written)
        && !(written.equals("simulation") && schema.name().equals("readings"))) {
      throw new InputException(
          "%s holds the output of a %s stage, where %s data are needed."
              .formatted(variables.place(), written, schema.name()));
    }
    Selector.Selection selection = VariableRows.select(variables, ColumnNames.selector(schema));
    return new Candidate(
        variables.part(),
        selection.complete(),
        selection.picks().size(),
        variables.all().stream().anyMatch(Variable::isUnopened),
        () ->
            new FrameToTable(VariableRows.read(variables, selection), schema, hidden)
                .table(gaps, variables.metadata()));
  }
}
