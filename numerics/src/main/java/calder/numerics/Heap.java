package calder.numerics;

import java.util.Locale;

/** The size of the Java heap, and the refusal of work that cannot fit it before any is done. */
public final class Heap {
  private Heap() {}

  /** The most bytes that the heap can have. It may decide whether and when, but never what. */
  public static long bytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /** A size for {@code -Xmx} that holds so many bytes. The collector keeps a thirtieth empty. */
  public static long megabytesFor(long bytes) {
    return (bytes >> 20) * 21 / 20 + 2;
  }

  /**
   * Refuses work that needs more, and names a size for {@code -Xmx} that would do.
   *
   * @param subject what needs the bytes, as the start of a sentence
   * @param remedy how to need fewer, as the start of a sentence
   */
  public static void require(long bytes, String subject, String remedy) {
    if (bytes > bytes()) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "%s needs about %s MB, and the Java heap is limited to %s MB. %s, or raise -Xmx.",
              subject,
              megabytesFor(bytes),
              bytes() >> 20,
              remedy));
    }
  }
}
