package calder.schemas.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A MAT-file of version 4, which instruments still write. Each matrix is five integers (type, rows,
 * columns, whether complex, length of the name), its name, and its parts column by column.
 */
final class Mat4Variables {
  private static final int HEADER_BYTES = 20;

  /** By the type's digit of tens: double, float, int32, int16, uint16, uint8. */
  private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

  private Mat4Variables() {}

  /** The format has no signature, but no text starts with such a header. */
  static boolean starts(byte[] content) {
    if (content.length <= HEADER_BYTES) {
      return false;
    }
    ByteBuffer bytes = ordered(content);
    int type = bytes.getInt(0) - (bytes.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0);
    int name = bytes.getInt(16);
    return type >= 0 && type <= 52 && bytes.getInt(12) >>> 1 == 0 && name > 1 && name <= 64;
  }

  private static ByteBuffer ordered(byte[] content) {
    boolean big = content[2] == 3 || content[2] == 4;
    return ByteBuffer.wrap(content).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  static Variables read(byte[] content, Unpacking file) {
    ByteBuffer bytes = ordered(content);
    List<Variable> variables = new ArrayList<>();
    while (bytes.hasRemaining()) {
      variables.add(file.guarded("matrix " + (variables.size() + 1), () -> next(bytes, file)));
    }
    return Variables.of("", file.name, variables);
  }

  private static Variable next(ByteBuffer bytes, Unpacking file) {
    int type = bytes.getInt();
    int[] shape = {bytes.getInt(), bytes.getInt()};
    boolean complex = bytes.getInt() != 0;
    int length = bytes.getInt();
    String name =
        new String(bytes.array(), bytes.arrayOffset() + bytes.position(), length - 1, ISO_8859_1);
    int start = bytes.position() + length;
    int precision = type / 10 % 10;
    int count = Math.multiplyExact(shape[0], shape[1]);
    int partBytes = Math.multiplyExact(count, WIDTHS[precision]);
    bytes
        .position(start)
        .position(start + bytes.slice(start, complex ? 2 * partBytes : partBytes).limit());
    if (type % 10 != 0) {
      return file.unsuitable(
          name,
          type % 10 == 1 ? new int[0] : shape,
          "is text or sparse. Save it as a full matrix of numbers");
    }
    return file.variable(
        name,
        shape,
        () -> {
          file.claim(shape);
          return new Elements.Numbers(
              part(bytes, start, shape, precision),
              complex ? part(bytes, start + partBytes, shape, precision) : null);
        });
  }

  private static double[] part(ByteBuffer bytes, int start, int[] shape, int precision) {
    int width = WIDTHS[precision];
    double[] values = new double[shape[0] * shape[1]];
    Arrays.setAll(
        values,
        i -> {
          int at = start + width * Variable.columnMajor(shape, i);
          return precision < 2
              ? Binary.floating(bytes, at, width)
              : (double) Binary.integer(bytes, at, width, precision < 4);
        });
    return values;
  }
}
