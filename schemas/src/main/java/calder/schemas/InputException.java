package calder.schemas;

/** A pipeline, an argument or an input file is wrong. The command exits with status 2. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message says where, what, and what to do. */
  public InputException(String message) {
    super(message);
  }
}
