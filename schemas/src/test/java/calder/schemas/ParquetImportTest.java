package calder.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet from another writer, DuckDB. Its columns are all nullable. */
class ParquetImportTest {
  private static final int ROWS = 5000;

  static byte[] written(String columns, int rows, String options) throws IOException, SQLException {
    Path file = Files.createTempFile("calder", ".parquet");
    try {
      DuckDb.run(
          "copy (select %s from range(%s) t(i)) to '%s' (format parquet, %s)"
              .formatted(columns, rows, file, options));
      return Files.readAllBytes(file);
    } finally {
      Files.delete(file);
    }
  }

  private static Table read(String columns, String options) throws IOException, SQLException {
    return Imports.read(written(columns, ROWS, options), "d.parquet", CsvImportTest.SCHEMA).table();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compression snappy",
        "compression gzip",
        "compression zstd",
        "compression uncompressed",
        "row_group_size 2048",
        "parquet_version v2"
      })
  void everyCodecAndLayoutGivesTheValues(String options) throws Exception {
    // The few values of xi_x make a dictionary; version 2 splits bytes and stores differences.
    Table table =
        read(
            "[i, i] a, {'b': i, 'c': 'x'} s, (i / 7)::double \"IM\", (i % 3)::double xi_x, i probe",
            options);
    assertThat(table.ints("probe")).isEqualTo(IntStream.range(0, ROWS).toArray());
    assertThat(table.doubles("xi_x"))
        .isEqualTo(IntStream.range(0, ROWS).mapToDouble(i -> i % 3).toArray());
    assertThat(table.doubles("im"))
        .isEqualTo(IntStream.range(0, ROWS).mapToDouble(i -> i / 7.0).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "float",
        "tinyint",
        "integer",
        "bigint",
        "uinteger",
        "ubigint",
        "decimal(8,2)",
        "decimal(18,5)",
        "decimal(30,9)",
        "varchar"
      })
  void everyTypeOfNumberIsConverted(String type) throws Exception {
    String value = "(i % 100)::" + type;
    Table table = read(value + " probe, " + value + " xi_x, -0.1 im", "parquet_version v2");
    assertThat(table.longs("probe")[199]).isEqualTo(99);
    assertThat(table.doubles("xi_x")[199]).isEqualTo(99);
    assertThat(table.doubles("im")[199]).isEqualTo(-0.1);
  }

  @Test
  void anOptionalColumnOfNullsCountsAsAbsent() throws Exception {
    Table table = read("i xi_x, i im, null::double sigma, null probe", "compression snappy");
    assertThat(table.schema().columns()).extracting(Column::name).containsExactly("xi_x", "im");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "i xi_x | d.parquet: there is no column \"im\"",
        "i xi_x, nullif(i, 4000) im | d.parquet, row 4001: im is null",
        "i xi_x, i im, nullif(i, 0) sigma | d.parquet, row 1: sigma is null",
        "i xi_x, 'nan'::double im | d.parquet, row 1: im is NaN",
        "i xi_x, i im, i / 2 probe | d.parquet, row 2: probe is 0.5, which is not a whole",
        "i xi_x, 'abc' im | d.parquet, row 1: im is \"abc\", which is not a number",
        "i xi_x, date '2020-01-01' im | column \"im\" holds DATE",
        "i xi_x, [i] im | column \"im\" holds lists"
      })
  void aMistakeIsNamedWithItsRow(String columns, String message) {
    assertThatThrownBy(() -> read(columns, "row_group_size 2048"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anUnknownCodecIsNamed() {
    assertThatThrownBy(() -> read("i xi_x, i im", "compression brotli"))
        .hasMessageContainingAll("BROTLI", "Snappy, gzip, zstd");
  }

  @Test
  void theOutputOfAnotherKindOfStageIsRefused() throws IOException {
    Table.Builder derivatives = Table.builder(Datasets.DERIVATIVES).column("probe", new long[1]);
    for (String column : new String[] {"xi_x", "xi_y", "re", "im"}) {
      derivatives.column(column, new double[1]);
    }
    byte[] file = ExportTest.parquet(derivatives.build());
    assertThatThrownBy(() -> Imports.read(file, "d.parquet", Datasets.FOURIER))
        .hasMessageContaining("output of a derivatives stage, where fourier data are needed");
  }
}
