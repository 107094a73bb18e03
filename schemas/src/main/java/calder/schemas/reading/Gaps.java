package calder.schemas.reading;

/** What becomes of a row in which a value is missing. */
public enum Gaps {
  REFUSED,
  /** It is refused, and the message offers the parameter {@code skip_gaps}. */
  SKIPPABLE,
  SKIPPED;

  /** The choice of a stage that has the parameter {@code skip_gaps}. */
  public static Gaps of(boolean skip) {
    return skip ? SKIPPED : SKIPPABLE;
  }
}
