package calder.schemas;

import calder.numerics.Heap;

/** The size of the largest table that is read from a file. */
public final class Limits {
  private static final int ROWS = 50_000_000;

  private Limits() {}

  /** The most bytes that a file may have, or unpack to. */
  public static long fileBytes() {
    return Math.min(1L << 30, Heap.bytes() / 4);
  }

  /** Refuses a file whose cells, of eight bytes each, would fill more than half of the heap. */
  public static void requireRoom(String name, long rows, int columns) {
    if (rows > ROWS) {
      throw new InputException("%s has %s rows. The limit is %s.".formatted(name, rows, ROWS));
    }
    long needed = 2 * rows * columns * Long.BYTES;
    long heap = Heap.bytes();
    if (needed > heap) {
      throw new InputException(
          ("%s has %s rows, which need a Java heap of %s MB. The limit is now %s MB: raise it with"
                  + " CALDER_JAVA_OPTS=-Xmx….")
              .formatted(name, rows, Heap.megabytesFor(needed), heap >> 20));
    }
  }
}
