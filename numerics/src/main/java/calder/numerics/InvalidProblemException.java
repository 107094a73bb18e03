package calder.numerics;

/** The problem as posed is wrong: a degenerate triangle, a formula that is not finite. */
public class InvalidProblemException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message is for the user: it gives the cause and, where there is one, the remedy. */
  public InvalidProblemException(String message) {
    super(message);
  }
}
