package calder.engine.stage;

/** A stage reached no trustworthy result. Nothing is cached, and the command exits with 1. */
public final class StageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message says what went wrong and what to try. */
  public StageException(String message) {
    super(message);
  }
}
