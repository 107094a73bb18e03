package calder.stages.measurement;

import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.reading.ImportedTable;
import java.util.ArrayList;
import java.util.List;

/** What every reader does to measured values: joins rounded frequencies, and names far values. */
public final class FileChecks {
  private FileChecks() {}

  /** The table as it is to be used, with more warnings. Other datasets pass as they are. */
  public static ImportedTable of(ImportedTable read) {
    Table table = read.table();
    if (table.schema().name().equals(Schema.CUSTOM) || !(table.has("xi_x") || table.has("drive"))) {
      return read;
    }
    List<String> warnings = new ArrayList<>(read.warnings());
    if (table.has("xi_x") && table.has("eps")) {
      table = new RoundedFrequencies(table).joined(read::place, warnings);
    }
    if (table.has("re")) {
      new FarValues(table).warning(read::place).ifPresent(warnings::add);
    }
    return read.with(table, warnings);
  }
}
