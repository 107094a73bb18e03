package calder.cache;

/** What a place in the cache holds. */
public sealed interface State {
  /** Nothing. */
  record Absent() implements State {}

  /** A result that passed the checks. */
  record Sound(Entry entry) implements State {}

  /** A result that cannot be trusted; {@code problem} names the file and the fault. */
  record Damaged(String problem) implements State {}

  /** An entry of a later release, which is never read, replaced or removed. */
  record Newer(String notice) implements State {}
}
