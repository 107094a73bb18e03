package calder.schemas;

import calder.numerics.Heap;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.xerial.snappy.Snappy;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * Walks the pages of one column in one row group, and unpacks them. parquet-java's own file reader
 * would do that, but it cannot start without Hadoop.
 */
public final class ParquetPages {
  private static final int TRUSTED_BYTES = 1 << 20;

  /** More than Snappy can reach. */
  private static final int LIKELY_RATIO = 32;

  /** A page as it is stored. */
  public record Page(PageHeader header, ByteBuffer stored) {}

  private final ParquetFile file;
  private final String column;
  private final ColumnMetaData chunk;
  private int offset;

  ParquetPages(ParquetFile file, String column, ColumnMetaData chunk) {
    this.file = file;
    this.column = column;
    this.chunk = chunk;
    long dictionary = chunk.dictionary_page_offset;
    offset =
        Math.toIntExact(
            dictionary > 0 ? Math.min(dictionary, chunk.data_page_offset) : chunk.data_page_offset);
  }

  /** The next page, whose checksum holds if it has one. */
  public Page next() throws IOException {
    byte[] content = file.content();
    InputStream in = new ByteArrayInputStream(content, offset, content.length - offset);
    PageHeader header = new PageHeader();
    try {
      // The library's readPageHeader lets a damaged length ask for 100 MB.
      header.read(new TCompactProtocol(new TIOStreamTransport(in), in.available(), in.available()));
    } catch (TException e) {
      throw new IOException(e);
    }
    offset = content.length - in.available();
    ByteBuffer stored = ByteBuffer.wrap(content, offset, header.compressed_page_size).slice();
    offset += header.compressed_page_size;
    if (header.isSetCrc()) {
      CRC32 crc = new CRC32();
      crc.update(stored.duplicate());
      if ((int) crc.getValue() != header.crc) {
        throw file.damaged("a page of column \"" + column + "\" fails its checksum");
      }
    }
    return new Page(header, stored);
  }

  /** The bytes of a page, of which its header promises this many. */
  public ByteBuffer unpack(ByteBuffer stored, int size) throws IOException {
    if (chunk.codec == CompressionCodec.UNCOMPRESSED) {
      return stored.order(ByteOrder.LITTLE_ENDIAN);
    }
    if (size > Heap.bytes() / 4) {
      throw new InputException(
          "%s has a page of %s MB. The limit is a quarter of the Java heap."
              .formatted(file.name(), size >> 20));
    }
    byte[] source = stored.array();
    int offset = stored.arrayOffset();
    int length = stored.limit();
    // Memory is taken on the header's word only where the stored bytes make that likely.
    boolean likely = size <= Math.max(TRUSTED_BYTES, (long) LIKELY_RATIO * length);
    InputStream compressed = new ByteArrayInputStream(source, offset, length);
    byte[] page =
        switch (chunk.codec) {
          case ZSTD ->
              likely
                  ? Zstd.decompress(Arrays.copyOfRange(source, offset, offset + length), size)
                  : atMost(size + 1, new ZstdInputStream(compressed));
          case SNAPPY ->
              likely && Snappy.uncompressedLength(source, offset, length) == size
                  ? Snappy.uncompress(Arrays.copyOfRange(source, offset, offset + length))
                  : new byte[0];
          case GZIP -> atMost(size + 1, new GZIPInputStream(compressed));
          default ->
              throw new InputException(
                  "%s uses %s compression, which Calder cannot read. Write it with Snappy, gzip, zstd or none."
                      .formatted(file.name(), chunk.codec));
        };
    if (page.length != size) {
      throw file.damaged("a page of column \"" + column + "\" has a wrong size");
    }
    return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] atMost(int size, InputStream in) throws IOException {
    try (in) {
      return in.readNBytes(size);
    }
  }
}
