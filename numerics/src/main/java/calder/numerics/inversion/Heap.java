package calder.numerics.inversion;

import calder.numerics.HeapSize;
import calder.numerics.InvalidProblemException;

/** Refuses work that cannot fit the Java heap, before any of it is done. */
final class Heap {
  private Heap() {}

  /** Room for the sparse factor, whose fill grows like log n, and the vectors beside it. */
  static void requireForInversion(long pixels, int channels, Penalty penalty) {
    double fill = 2.5 * (Long.SIZE - Long.numberOfLeadingZeros(pixels));
    double bytes = penalty.isQuadratic() ? 12 * fill + 500 : 18 * fill * channels + 800;
    require(
        (long) (bytes * pixels * channels),
        "An inversion on about " + pixels + " pixels",
        "Use fewer cells");
  }

  static void require(long bytes, String subject, String remedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InvalidProblemException(
          "%s needs about %s MB, and the Java heap is limited to %s MB. %s, or raise -Xmx."
              .formatted(subject, HeapSize.megabytesToHold(bytes), heap >> 20, remedy));
    }
  }
}
