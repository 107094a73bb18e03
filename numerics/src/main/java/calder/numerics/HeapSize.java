package calder.numerics;

/** Turns a need for memory into a size that a user can give to {@code -Xmx}. */
public final class HeapSize {
  private HeapSize() {}

  /** Megabytes, with a margin for the thirtieth of the heap that the collector keeps empty. */
  public static long megabytesToHold(long bytes) {
    return (bytes >> 20) * 21 / 20 + 2;
  }
}
