package calder.numerics;

/** Refuses work that cannot fit the Java heap, before any of it is done. */
public final class Heap {
  private Heap() {}

  public static void require(long bytes, String subject, String remedy) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InvalidProblemException(
          "%s needs about %s MB, and the Java heap is limited to %s MB. %s, or raise -Xmx."
              .formatted(subject, HeapSize.megabytesToHold(bytes), heap >> 20, remedy));
    }
  }
}
