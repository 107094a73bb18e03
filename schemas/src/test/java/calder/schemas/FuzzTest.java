package calder.schemas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * A damaged file is read or refused, in little memory. {@code -Dfuzz.rounds=N} runs longer, and
 * {@code -Dfuzz.first=N} starts at a later round.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 4000);
  private static final int FIRST = Integer.getInteger("fuzz.first", 0);
  private static final long MOST_BYTES = 64 << 20;
  private static final String[] TOKENS = {
    "\"", ",", ";", "\t", "\n", "\r", " ", "#", "e", "D", "-", ".", "e999999999", "xi_x", "\uFEFF"
  };
  private static final byte[][] COUNTS = {
    {-1, -1, -1, 0x7F}, {-2, -1, -1, -1, 0x07}, {-128, -128, -128, 0x20}, {-1, -1, -1, -1}, {0}
  };

  @Test
  void damagedCsvIsReadOrRefused() {
    List<byte[]> seeds = new ArrayList<>();
    CsvImportTest.spellings().forEach(text -> seeds.add(text.getBytes(UTF_8)));
    seeds.add("probe;xi_x;im;sigma\n1e1;2,5;3;4\n".getBytes(UTF_16));
    seeds.add("probe,xi_x,im,sigma\n10,2.5,3,4\n".getBytes(UTF_8));
    fuzz(seeds, Arrays.stream(TOKENS).map(token -> token.getBytes(UTF_8)).toArray(byte[][]::new));
  }

  @Test
  void damagedParquetIsReadOrRefused() throws Exception {
    List<byte[]> seeds = new ArrayList<>();
    String columns = "i probe, (i % 2)::float xi_x, (i / 3)::double im, i::varchar sigma";
    for (String codec : List.of("uncompressed", "snappy", "gzip", "zstd")) {
      seeds.add(ParquetImportTest.written(columns, 40, "compression " + codec));
    }
    seeds.add(
        ParquetImportTest.written(columns, 40, "compression uncompressed, parquet_version v2"));
    seeds.add(ParquetImportTest.written("i::decimal(30,2) xi_x, 1.5 im", 9, "compression gzip"));
    seeds.add(
        ParquetImportTest.written("1 xi_x, (i % 2)::varchar im", 40, "compression uncompressed"));
    seeds.add(PagesTest.versionTwo(40, true));
    seeds.add(
        ExportTest.parquet(
            Table.builder(CsvImportTest.SCHEMA)
                .column("xi_x", new double[9])
                .column("im", new double[9])
                .build()));
    fuzz(seeds, COUNTS);
  }

  @Test
  void aTextInADictionaryCannotClaimMoreThanItsPage() throws Exception {
    byte[] content =
        ParquetImportTest.written("1 xi_x, '12345' im", 40, "compression uncompressed");
    int length = new String(content, ISO_8859_1).indexOf("\5\0\0\00012345");
    littleEndian(content).putInt(length, Integer.MAX_VALUE - 100);
    assertThatThrownBy(() -> Imports.read(content, "d", CsvImportTest.SCHEMA))
        .hasMessageContaining("\"im\" is cut short or cannot be decoded");
  }

  private static void fuzz(List<byte[]> seeds, byte[][] tokens) {
    ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    int refused = 0;
    for (int round = FIRST; round < FIRST + ROUNDS; round++) {
      Random random = new Random(round * 0x9E3779B97F4A7C15L);
      byte[] content = seeds.get(round % seeds.size());
      for (int edits = 1 + random.nextInt(3); edits > 0 && content.length > 0; edits--) {
        content = mutated(content, tokens, random);
      }
      long before = memory.getCurrentThreadAllocatedBytes();
      try {
        Table table = Imports.read(content, "fuzzed", CsvImportTest.SCHEMA).table();
        assertThat(Arrays.stream(table.doubles("im")).allMatch(Double::isFinite)).isTrue();
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith("fuzzed");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("round " + round, e);
      }
      assertThat(memory.getCurrentThreadAllocatedBytes() - before)
          .as("bytes allocated in round " + round)
          .isLessThan(MOST_BYTES);
    }
    assertThat(refused).isBetween(ROUNDS / 20, ROUNDS - ROUNDS / 20);
  }

  /** Puts a token or a byte in the place of as many bytes, or of a few more or fewer. */
  private static byte[] mutated(byte[] content, byte[][] tokens, Random random) {
    int at = random.nextInt(content.length);
    byte[] piece =
        random.nextBoolean()
            ? tokens[random.nextInt(tokens.length)]
            : new byte[] {(byte) random.nextInt()};
    int end =
        Math.min(content.length, at + (random.nextBoolean() ? piece.length : random.nextInt(3)));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(content, 0, at);
    out.writeBytes(piece);
    out.write(content, end, content.length - end);
    byte[] result = out.toByteArray();
    // Keeps the length of a Parquet footer right, so that the damage reaches what lies behind it.
    if (ParquetFile.isParquet(content) && end < content.length - 8) {
      int footer = littleEndian(content).getInt(content.length - 8);
      if (at >= content.length - 8L - footer) {
        littleEndian(result).putInt(result.length - 8, footer + result.length - content.length);
      }
    }
    return result;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
