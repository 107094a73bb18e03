package calder.numerics.block;

import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * The memory of one thread's {@link PointValues}, as arrays of one length that are used again and
 * again. Only that thread takes and gives back; its crew may write into what it has taken.
 */
public final class Chunks {
  static final int LENGTH = 512;

  /** The chunks that are worth handing to another thread. */
  static final int SHORTEST_RANGE = 32;

  final Crew crew;
  private double[][] free = new double[0][];
  private int freeCount;

  public Chunks(Crew crew) {
    this.crew = crew;
  }

  /** Chunks with any content. Those given back last come first, as they may still be cached. */
  double[][] take(int count) {
    double[][] chunks = new double[count][];
    int reused = Math.min(count, freeCount);
    freeCount -= reused;
    System.arraycopy(free, freeCount, chunks, 0, reused);
    for (int k = reused; k < count; k++) {
      chunks[k] = new double[LENGTH];
    }
    return chunks;
  }

  void giveBack(double[][] chunks) {
    if (freeCount + chunks.length > free.length) {
      free = Arrays.copyOf(free, 2 * (freeCount + chunks.length));
    }
    System.arraycopy(chunks, 0, free, freeCount, chunks.length);
    freeCount += chunks.length;
  }
}
