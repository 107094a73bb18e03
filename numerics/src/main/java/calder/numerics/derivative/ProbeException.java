package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;

/** The samples of one probe do not allow the fit. */
public final class ProbeException extends InvalidProblemException {
  private static final long serialVersionUID = 1;

  private final int probe;
  private final String predicate;

  ProbeException(int probe, String predicate) {
    super("Probe " + probe + " " + predicate);
    this.probe = probe;
    this.predicate = predicate;
  }

  /** The index of the probe in the list that was given. */
  public int probe() {
    return probe;
  }

  /** The message without its subject, for a caller that has a better name for the probe. */
  public String predicate() {
    return predicate;
  }
}
