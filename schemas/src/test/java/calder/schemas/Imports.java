package calder.schemas;

import calder.schemas.reading.Gaps;
import calder.schemas.reading.ImportedTable;
import calder.schemas.reading.TableReader;

/** Reads files with no parameter set. */
public final class Imports {
  private Imports() {}

  public static ImportedTable read(byte[] content, String name, Schema schema) {
    return new TableReader(schema, Gaps.REFUSED, null, null).read(content, name);
  }
}
