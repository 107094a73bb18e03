package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xerial.snappy.Snappy;

/** Data pages of version 2, which DuckDB reads but does not write. */
class PagesTest {
  /** Nullable columns xi_x and im that both count from 0, in fewer than 64 rows. */
  static byte[] versionTwo(int rows, boolean compressed) throws IOException {
    ByteBuffer plain = ByteBuffer.allocate(8 * rows).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, rows).forEach(plain::putDouble);
    byte[] values = compressed ? Snappy.compress(plain.array()) : plain.array();
    byte[] runOfOnes = {(byte) (rows << 1), 1};
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("PAR1".getBytes(UTF_8));
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("t").setNum_children(2)));
    RowGroup group = new RowGroup(new ArrayList<>(), 0, rows);
    for (String name : List.of("xi_x", "im")) {
      int start = out.size();
      DataPageHeaderV2 page = new DataPageHeaderV2(rows, 0, rows, Encoding.PLAIN, 2, 0);
      Util.writePageHeader(
          new PageHeader(PageType.DATA_PAGE_V2, 2 + 8 * rows, 2 + values.length)
              .setData_page_header_v2(page.setIs_compressed(compressed)),
          out);
      out.writeBytes(runOfOnes);
      out.writeBytes(values);
      int size = out.size() - start;
      schema.add(
          new SchemaElement(name)
              .setType(Type.DOUBLE)
              .setRepetition_type(FieldRepetitionType.OPTIONAL));
      List<Encoding> plainly = List.of(Encoding.PLAIN);
      CompressionCodec codec = CompressionCodec.SNAPPY;
      group.addToColumns(
          new ColumnChunk(0)
              .setMeta_data(
                  new ColumnMetaData(
                      Type.DOUBLE, plainly, List.of(name), codec, rows, size, size, start)));
    }
    int start = out.size();
    Util.writeFileMetaData(new FileMetaData(2, schema, rows, List.of(group)), out);
    out.writeBytes(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(out.size() - start).array());
    out.writeBytes("PAR1".getBytes(UTF_8));
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pagesOfVersionTwoAreReadAsDuckDbReadsThem(boolean compressed, @TempDir Path folder)
      throws Exception {
    byte[] content = versionTwo(4, compressed);
    Path file = Files.write(folder.resolve("t.parquet"), content);
    assertThat(DuckDb.run("select im from '" + file + "'"))
        .containsExactly(List.of(0.0), List.of(1.0), List.of(2.0), List.of(3.0));
    assertThat(Imports.read(content, "t", CsvImportTest.SCHEMA).table().doubles("im"))
        .containsExactly(0, 1, 2, 3);
  }
}
