package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Schema REALS = Schema.of("reals", Column.real("x", "A number"));

  @Test
  void aColumnFilledInPlaceStartsAsZeros() {
    Schema schema = Schema.of("both", Column.real("x", "A number"), Column.integer("n", "A count"));
    Table filled =
        Table.builder(schema)
            .doubles("x", 3, column -> column.put(1, 2.5))
            .longs("n", 3, column -> column.put(2, -7))
            .build();
    assertThat(filled.doubles("x")).containsExactly(0, 2.5, 0);
    assertThat(filled.longs("n")).containsExactly(0, 0, -7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 511, 512, 1299})
  void findsTheFirstNumberThatIsNotFinite(int row) {
    double[] x = new double[1300];
    assertThat(Table.builder(REALS).column("x", x).build().firstNotFinite("x")).isEmpty();
    x[x.length - 1] = Double.NaN;
    x[row] = Double.NEGATIVE_INFINITY;
    assertThat(Table.builder(REALS).column("x", x).build().firstNotFinite("x")).hasValue(row);
  }

  @Test
  void threadsChangeNoByteOfAFile() throws IOException {
    Schema schema = Schema.of("both", Column.real("x", "A number"), Column.integer("n", "A count"));
    int rows = 600_000;
    Table.Builder builder =
        Table.builder(schema)
            .column("x", new Random(1).doubles(rows).toArray())
            .column("n", new Random(2).longs(rows, 0, 9).toArray());
    ByteArrayOutputStream alone = new ByteArrayOutputStream();
    ByteArrayOutputStream shared = new ByteArrayOutputStream();
    Parquet.write(builder.build(), alone, Map.of());
    Parquet.write(builder.build(3), shared, Map.of(), 3);
    assertThat(Sha256.of(shared.toByteArray())).isEqualTo(Sha256.of(alone.toByteArray()));
    assertThat(Parquet.read(shared.toByteArray(), "file").digest())
        .isEqualTo(builder.build().digest());
  }

  @Test
  void aFailureToFillReachesTheCallerAsItWas() {
    Table.Builder overfull =
        Table.builder(REALS).doubles("x", 1, column -> column.put(new double[2]));
    assertThatThrownBy(() -> overfull.build(2)).isInstanceOf(BufferOverflowException.class);
  }

  @Test
  void keepsRunsOfEqualTexts() {
    String[] words = {"", "a", "ξ = 0", "a".repeat(300)};
    Random random = new Random(1);
    String[] texts = new String[5000];
    for (int row = 0; row < texts.length; row++) {
      boolean repeats = row > 0 && random.nextInt(20) > 0;
      texts[row] = repeats ? texts[row - 1] : words[random.nextInt(words.length)];
    }
    Schema schema = Schema.of("texts", Column.text("t", "A text"));
    assertThat(Table.builder(schema).column("t", texts).build().texts("t")).isEqualTo(texts);
  }

  /** The third example of FIPS 180-2, which is longer than a block of reading. */
  @Test
  void aFileHasTheChecksumOfItsBytes(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("a"), "a".repeat(1_000_000).getBytes(UTF_8));
    assertThat(Sha256.ofFile(file))
        .isEqualTo("cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
  }
}
