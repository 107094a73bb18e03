package calder.schemas.reading;

import calder.schemas.Column;

/**
 * A column of the file that is read.
 *
 * @param column what it becomes
 * @param level the ε, sensor or drive of a column in the wide layout, or else NaN
 * @param index where it stands among the names
 * @param label what messages call it
 * @param unit the unit in its name, or nothing
 * @param complex whether its cells may have an imaginary part
 */
record Pick(Column column, double level, int index, String label, String unit, boolean complex) {
  Pick(Column column, int index, String unit, boolean complex) {
    this(column, Double.NaN, index, column.name(), unit, complex);
  }

  /** The same for the picks of one column under two headers. */
  String key() {
    return key(column.name(), level);
  }

  static String key(String column, double level) {
    return Double.isNaN(level) ? column : column + " at " + level;
  }

  boolean isNumeric() {
    return column.type() != Column.Type.TEXT;
  }

  boolean isOptional() {
    return column.role() == Column.Role.OPTIONAL;
  }
}
