package calder.numerics;

/** A well-formed problem has no trustworthy answer: no solution exists, or none was reached. */
public class NumericalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message is for the user: it gives the cause and, where there is one, the remedy. */
  public NumericalException(String message) {
    super(message);
  }
}
