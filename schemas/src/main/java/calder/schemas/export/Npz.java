package calder.schemas.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calder.schemas.Table;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a table as NumPy's .npz: arrays of float64, int64 and text, none of them pickled. */
public final class Npz {
  private static final int ALIGNMENT = 64;
  private static final int BLOCK_BYTES = 1 << 16;

  /** A fixed time, so that a table always gives the same file. */
  private static final LocalDateTime TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Npz() {}

  /** Writes the table and further arrays, and flushes the stream, which stays open. */
  public static void write(Table table, List<Variable> more, OutputStream out) throws IOException {
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(Deflater.BEST_SPEED);
    for (Variable array :
        NamedArrays.of(table, more, name -> name.replaceAll("[/\\\\:\\p{Cntrl}]", "_"))) {
      ZipEntry entry = new ZipEntry(array.name() + ".npy");
      entry.setTimeLocal(TIME);
      zip.putNextEntry(entry);
      if (array.values() instanceof Elements.Numbers numbers) {
        write(array, "<f8", Double.BYTES, (bytes, i) -> bytes.putDouble(numbers.re()[i]), zip);
      } else if (array.values() instanceof Elements.Integers integers) {
        write(array, "<i8", Long.BYTES, (bytes, i) -> bytes.putLong(integers.values()[i]), zip);
      } else if (array.values() instanceof Elements.Texts texts) {
        String[] values = texts.values();
        int length =
            Arrays.stream(values)
                .mapToInt(t -> t.codePointCount(0, t.length()))
                .reduce(1, Math::max);
        write(
            array,
            "<U" + length,
            Integer.BYTES * length,
            (bytes, i) ->
                Arrays.stream(Arrays.copyOf(values[i].codePoints().toArray(), length))
                    .forEach(bytes::putInt),
            zip);
      }
    }
    zip.finish();
    zip.flush();
  }

  private static void write(
      Variable array, String type, int width, ObjIntConsumer<ByteBuffer> element, OutputStream out)
      throws IOException {
    String shape =
        Arrays.stream(array.shape()).mapToObj(n -> n + ",").collect(Collectors.joining(" "));
    String header =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }".formatted(type, shape);
    header += " ".repeat(Math.floorMod(-header.length() - 11, ALIGNMENT)) + "\n";
    ByteBuffer bytes = ByteBuffer.allocate(BLOCK_BYTES + width).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1));
    long count = Variable.count(array.shape());
    for (int i = 0; i < count; i++) {
      if (bytes.remaining() < width) {
        out.write(bytes.array(), 0, bytes.position());
        bytes.clear();
      }
      element.accept(bytes, i);
    }
    out.write(bytes.array(), 0, bytes.position());
  }
}
