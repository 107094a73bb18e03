package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.BaseFixedWidthVector;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.VarCharVector;

/**
 * Arrow vectors without nulls, filled and read in bulk. In a JVM that has just started, that is
 * several times faster than their setters and getters.
 */
final class ArrowVectors {
  private static final BufferAllocator ALLOCATOR = new RootAllocator();

  private ArrowVectors() {}

  /** The eight-byte values of a numeric vector, not copied. */
  static ByteBuffer data(FieldVector vector, int rows) {
    return vector
        .getDataBuffer()
        .nioBuffer(0, Math.multiplyExact(rows, Long.BYTES))
        .order(ByteOrder.nativeOrder());
  }

  /** Where each text starts in the vector's data, and where the last ends. Not copied. */
  static IntBuffer offsets(VarCharVector vector, int rows) {
    ByteBuffer bytes = vector.getOffsetBuffer().nioBuffer(0, Integer.BYTES * (rows + 1));
    return bytes.order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  static FieldVector doubles(String name, int rows, Consumer<ByteBuffer> fill) {
    return filled(new Float8Vector(name, ALLOCATOR), rows, fill);
  }

  static FieldVector longs(String name, int rows, Consumer<ByteBuffer> fill) {
    return filled(new BigIntVector(name, ALLOCATOR), rows, fill);
  }

  private static FieldVector filled(
      BaseFixedWidthVector vector, int rows, Consumer<ByteBuffer> fill) {
    vector.allocateNew(rows);
    vector.getValidityBuffer().setOne(0L, (rows + 7L) / 8);
    vector.setValueCount(rows);
    try {
      fill.accept(data(vector, rows));
    } catch (RuntimeException | Error e) {
      vector.close();
      throw e;
    }
    return vector;
  }

  /** Long columns of texts are mostly runs of one text, so each run is encoded once. */
  static FieldVector texts(String name, String[] values) {
    int[] offsets = new int[values.length + 1];
    for (int from = 0, to; from < values.length; from = to) {
      to = endOfRun(values, from);
      measureRun(values[from].getBytes(UTF_8).length, from, to, offsets);
    }
    VarCharVector vector = new VarCharVector(name, ALLOCATOR);
    vector.allocateNew(offsets[values.length], values.length);
    offsets(vector, values.length).put(offsets);
    for (int from = 0, to; from < values.length; from = to) {
      to = endOfRun(values, from);
      vector.getDataBuffer().setBytes(offsets[from], repeat(values[from], to - from));
    }
    vector.getValidityBuffer().setOne(0L, (values.length + 7L) / 8);
    vector.setLastSet(values.length - 1);
    vector.setValueCount(values.length);
    return vector;
  }

  private static int endOfRun(String[] values, int from) {
    int to = from + 1;
    while (to < values.length && values[to].equals(values[from])) {
      to++;
    }
    return to;
  }

  private static void measureRun(int length, int from, int to, int[] offsets) {
    for (int row = from; row < to; row++) {
      offsets[row + 1] = Math.addExact(offsets[row], length);
    }
  }

  private static byte[] repeat(String text, int times) {
    byte[] once = text.getBytes(UTF_8);
    byte[] all = Arrays.copyOf(once, once.length * times);
    for (int done = once.length; done < all.length; done += Math.min(done, all.length - done)) {
      System.arraycopy(all, 0, all, done, Math.min(done, all.length - done));
    }
    return all;
  }
}
