package calder.numerics.inversion.lattice;

import calder.numerics.HeapSize;
import calder.numerics.InvalidProblemException;

/** Refuses work that cannot fit the Java heap, before any of it is done. */
public final class Heap {
  private Heap() {}

  /**
   * Room for the vectors of an inversion, and on a plane for its sparse factor, whose fill grows
   * like log n.
   */
  public static void requireForInversion(
      int dimension, long cells, int channels, boolean quadratic) {
    double fill = dimension == 2 ? 2.5 * (Long.SIZE - Long.numberOfLeadingZeros(cells)) : 0;
    double bytes = quadratic ? 12 * fill + 500 : 18 * fill * channels + 800;
    require(
        (long) (bytes * cells * channels),
        "An inversion on about %s %ss".formatted(cells, Lattice.cellName(dimension)),
        "Use fewer cells");
  }

  public static void require(long bytes, String subject, String remedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InvalidProblemException(
          "%s needs about %s MB, and the Java heap is limited to %s MB. %s, or raise -Xmx."
              .formatted(subject, HeapSize.megabytesToHold(bytes), heap >> 20, remedy));
    }
  }
}
