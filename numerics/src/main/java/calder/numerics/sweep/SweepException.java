package calder.numerics.sweep;

import calder.numerics.InvalidProblemException;

/** The values of one sweep do not allow a fit. */
public final class SweepException extends InvalidProblemException {
  private static final long serialVersionUID = 1;

  private final transient SweepKey key;
  private final String predicate;

  public SweepException(SweepKey key, String predicate) {
    super(key + " " + predicate);
    this.key = key;
    this.predicate = predicate;
  }

  public SweepKey key() {
    return key;
  }

  /** The message without its subject, for a caller that has a better name for the sweep. */
  public String predicate() {
    return predicate;
  }
}
