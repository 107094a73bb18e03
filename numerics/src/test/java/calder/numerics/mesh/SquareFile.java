package calder.numerics.mesh;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the square [0, 2]² as two triangles, in each layout of the Gmsh manual. Node numbers have
 * gaps, one node is unused, one triangle is clockwise, and there is a line to ignore. Format 4.1
 * has an empty block of nodes.
 */
record SquareFile(boolean version4, boolean binary, ByteOrder order, int degree) {
  static final List<Double> CORNERS = List.of(0., 0., 2., 0., 2., 2., 0., 0., 2., 2., 0., 2.);

  private static final double[][] NODES = {
    {0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 0}, {2, 1}, {1, 1}, {0, 1}, {1, 2}, {9, 9}
  };
  private static final int[][] TRIANGLES = {{10, 20, 30, 50, 60, 70}, {10, 40, 30, 80, 90, 70}};

  static Stream<SquareFile> all() {
    return Stream.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)
        .map(
            i ->
                new SquareFile(
                    i % 2 == 0,
                    i % 3 > 0,
                    i % 3 == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
                    1 + i / 6));
  }

  static String text(boolean version4) {
    return new String(new SquareFile(version4, false, ByteOrder.BIG_ENDIAN, 1).bytes(), US_ASCII);
  }

  byte[] bytes() {
    ByteBuffer out = ByteBuffer.allocate(4096).order(order);
    text(out, "$MeshFormat\n" + (version4 ? "4.1 " : "2.2 ") + (binary ? "1 8\n" : "0 8\n"));
    if (binary) {
      record(out, 1);
    }
    end(out, "$EndMeshFormat\n$PhysicalNames\n1\n2 1 \"plate\"\n$EndPhysicalNames\n$Nodes\n");
    if (version4) {
      version4(out);
    } else {
      version2(out);
    }
    end(out, "$EndElements\n");
    return Arrays.copyOf(out.array(), out.position());
  }

  private void version2(ByteBuffer out) {
    text(out, "10\n");
    for (int i = 0; i < NODES.length; i++) {
      record(out, 10 * (i + 1), NODES[i][0], NODES[i][1], 0.0);
    }
    end(out, "$EndNodes\n$Elements\n3\n");
    int type = degree == 1 ? 2 : 9;
    if (binary) {
      record(out, 1, 1, 0, 1, 10, 20, type, 2, 2);
    } else {
      record(out, 1, 1, 0, 10, 20);
    }
    for (int t = 0; t < 2; t++) {
      Stream<Number> head = binary ? Stream.of(t + 2, 1, 1) : Stream.of(t + 2, type, 2, 1, 1);
      record(out, Stream.concat(head, nodes(t).boxed()).toArray(Number[]::new));
    }
  }

  private void version4(ByteBuffer out) {
    record(out, 2L, 10L, 10L, 100L);
    record(out, 1, 1, 0, 0L);
    record(out, 2, 1, 0, 10L);
    for (long i = 1; i <= NODES.length; i++) {
      record(out, 10 * i);
    }
    for (double[] node : NODES) {
      record(out, node[0], node[1], 0.0);
    }
    end(out, "$EndNodes\n$Elements\n");
    record(out, 2L, 3L, 1L, 3L);
    record(out, 1, 1, 1, 1L);
    record(out, 1L, 10L, 20L);
    record(out, 2, 1, degree == 1 ? 2 : 9, 2L);
    for (int t = 0; t < 2; t++) {
      record(
          out,
          Stream.concat(Stream.of(t + 2L), nodes(t).asLongStream().boxed()).toArray(Number[]::new));
    }
  }

  private IntStream nodes(int triangle) {
    return Arrays.stream(TRIANGLES[triangle], 0, 3 * degree);
  }

  private void record(ByteBuffer out, Number... numbers) {
    if (!binary) {
      text(out, String.join(" ", Stream.of(numbers).map(String::valueOf).toList()) + "\n");
      return;
    }
    for (Number number : numbers) {
      if (number instanceof Double real) {
        out.putDouble(real);
      } else if (number instanceof Long size) {
        out.putLong(size);
      } else {
        out.putInt(number.intValue());
      }
    }
  }

  private void end(ByteBuffer out, String keywords) {
    text(out, (binary ? "\n" : "") + keywords);
  }

  private static void text(ByteBuffer out, String text) {
    out.put(text.getBytes(US_ASCII));
  }
}
