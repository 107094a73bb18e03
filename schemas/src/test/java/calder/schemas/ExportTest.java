package calder.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.schemas.export.Mat;
import calder.schemas.export.Npz;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.apache.arrow.vector.util.ByteArrayReadableSeekableByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  static final Schema SCHEMA =
      Schema.of(
          "sample",
          Column.integer("n", "A count").key(),
          Column.real("x", "Half of ξ").optional(),
          Column.text("word", "A word"));

  static Table sample(int rows) {
    return Table.builder(SCHEMA)
        .column("n", IntStream.range(0, rows).toArray())
        .column("x", IntStream.range(0, rows).mapToDouble(n -> n / 2.0).toArray())
        .column("word", IntStream.range(0, rows).mapToObj(n -> "é" + n).toArray(String[]::new))
        .metadata("power", "3")
        .build();
  }

  static byte[] parquet(Table table) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Parquet.write(table, out, Map.of("origin", "a test"));
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 70_000})
  void parquetKeepsSchemaMetadataAndDigest(int rows) throws IOException {
    byte[] file = parquet(sample(rows));
    Table back = Parquet.read(file, "t.parquet");
    assertThat(back.schema()).isEqualTo(SCHEMA);
    assertThat(back.metadata()).isEqualTo(Map.of("power", "3"));
    assertThat(back.digest()).isEqualTo(sample(rows).digest());
    assertThat(Parquet.footer(file, "t.parquet")).isEqualTo(Map.of("origin", "a test"));
  }

  @Test
  void duckDbReadsValuesAndDescriptions(@TempDir Path folder) throws Exception {
    Path file = Files.write(folder.resolve("t.parquet"), parquet(sample(70_000)));
    Path empty = Files.write(folder.resolve("empty.parquet"), parquet(sample(0)));
    assertThat(DuckDb.run("select count(*), sum(x), max_by(word, n) from '" + file + "'"))
        .containsExactly(List.of(70_000L, 69_999 * 70_000.0 / 4, "é69999"));
    assertThat(DuckDb.run("select decode(value) from parquet_kv_metadata('" + file + "')"))
        .contains(List.of("Half of ξ"), List.of("a test"));
    assertThat(DuckDb.run("select n, x, word from '" + empty + "'")).isEmpty();
  }

  @Test
  void arrowReadsTheSchemaInTheFooter() throws IOException {
    String encoded = new ParquetFile(parquet(sample(1)), "t").entries().get("ARROW:schema");
    var stream = new ByteArrayInputStream(Base64.getDecoder().decode(encoded));
    try (var allocator = new RootAllocator();
        var reader = new ArrowStreamReader(stream, allocator)) {
      assertThat(reader.getVectorSchemaRoot().getSchema().findField("x").getMetadata())
          .containsEntry("description", "Half of ξ");
      assertThat(reader.getVectorSchemaRoot().getSchema().getCustomMetadata())
          .isEqualTo(Map.of("calder.metadata.power", "3"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9000})
  void arrowNpzAndMatReadBackToTheDigest(int rows) throws IOException {
    ByteArrayOutputStream arrow = new ByteArrayOutputStream();
    ByteArrayOutputStream npz = new ByteArrayOutputStream();
    ByteArrayOutputStream mat = new ByteArrayOutputStream();
    ArrowIpc.write(sample(rows), arrow);
    Npz.write(sample(rows), List.of(), npz);
    Mat.write(sample(rows), List.of(), mat);
    for (ByteArrayOutputStream file : List.of(arrow, npz, mat)) {
      assertThat(Imports.read(file.toByteArray(), "t", SCHEMA).table().digest())
          .isEqualTo(sample(rows).digest());
    }
  }

  @Test
  void truncatedParquetIsNamed() throws IOException {
    byte[] file = parquet(sample(5));
    assertThatThrownBy(() -> Parquet.read(Arrays.copyOf(file, file.length - 3), "t.parquet"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("t.parquet", "cut short");
  }

  @Test
  void arrowReadsTheIpcFileAndTheTableStaysUsable() throws IOException {
    Table table = sample(3);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ArrowIpc.write(table, out);
    var channel = new ByteArrayReadableSeekableByteChannel(out.toByteArray());
    try (var allocator = new RootAllocator();
        var reader = new ArrowFileReader(channel, allocator)) {
      assertThat(reader.loadNextBatch()).isTrue();
      assertThat(reader.getVectorSchemaRoot().contentToTSVString())
          .isEqualTo("n\tx\tword\n0\t0.0\té0\n1\t0.5\té1\n2\t1.0\té2\n");
    }
    assertThat(table.digest()).isEqualTo(sample(3).digest());
  }

  @Test
  void csvQuotesTextGuardsFormulasAndKeepsNumbersExact() throws IOException {
    Table table =
        Table.builder(SCHEMA)
            .column("n", new long[] {-1, 2, 3, 4})
            .column("x", new double[] {0.1 + 0.2, Double.NaN, -1e-8, 5})
            .column("word", new String[] {"=1+1", "a,\"b\"\nc", "-1e-8", "-x"})
            .build();
    StringWriter out = new StringWriter();
    Csv.write(table, out);
    assertThat(out)
        .hasToString(
            """
            n,x,word
            -1,0.30000000000000004,'=1+1
            2,,"a,""b""
            c"
            3,-1e-8,-1e-8
            4,5,'-x
            """);
  }
}
