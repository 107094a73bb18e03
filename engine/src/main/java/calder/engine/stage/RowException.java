package calder.engine.stage;

import calder.schemas.InputException;

/** A row of an input is wrong. The engine adds its file and line, by {@link Stage#locate}. */
public final class RowException extends InputException {
  private static final long serialVersionUID = 1;

  private final String input;
  private final int row;

  public RowException(String input, int row, String message) {
    super(message);
    this.input = input;
    this.row = row;
  }

  public String input() {
    return input;
  }

  public int row() {
    return row;
  }
}
