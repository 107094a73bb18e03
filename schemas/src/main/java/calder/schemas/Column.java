package calder.schemas;

/**
 * A described column of a dataset.
 *
 * @param name the name in Parquet and CSV
 * @param type what the cells hold
 * @param role whether it identifies a row, and whether a table may lack it
 * @param description what the values mean, in one line
 */
public record Column(String name, Type type, Role role, String description) {
  /** What a cell holds. No cell is null. */
  public enum Type {
    DOUBLE,
    INTEGER,
    TEXT
  }

  /** The part that a column plays in its dataset. */
  public enum Role {
    /** Together the key columns identify a row, and rows of two tables are matched on them. */
    KEY,
    /** Every table of the dataset has it. */
    VALUE,
    /** A table may lack it. */
    OPTIONAL
  }

  /** A column of 64-bit floating-point numbers. */
  public static Column real(String name, String description) {
    return new Column(name, Type.DOUBLE, Role.VALUE, description);
  }

  /** A column of 64-bit integers. */
  public static Column integer(String name, String description) {
    return new Column(name, Type.INTEGER, Role.VALUE, description);
  }

  /** A column of UTF-8 text. */
  public static Column text(String name, String description) {
    return new Column(name, Type.TEXT, Role.VALUE, description);
  }

  /** This column as part of the row key. */
  public Column key() {
    return new Column(name, type, Role.KEY, description);
  }

  /** This column as one that a table may lack. */
  public Column optional() {
    return new Column(name, type, Role.OPTIONAL, description);
  }
}
