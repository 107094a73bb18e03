package calder.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;

/** Checks the counts in a page, since parquet-java allocates whatever a damaged one asks for. */
final class PageCounts {
  /** How far a run or block may be padded past the last value. */
  private static final int PADDING = 1 << 16;

  private PageCounts() {}

  static void check(Encoding encoding, ByteBuffer data, int count) throws IOException {
    if (encoding.usesDictionary() && data.hasRemaining()) {
      ByteBuffer runs = data.slice();
      checkRuns(runs.slice(1, runs.limit() - 1), runs.get(0), count);
    } else if (encoding == Encoding.DELTA_BINARY_PACKED) {
      checkDeltas(ByteBufferInputStream.wrap(data.slice()), count);
    } else if (encoding == Encoding.DELTA_LENGTH_BYTE_ARRAY
        || encoding == Encoding.DELTA_BYTE_ARRAY) {
      ByteBufferInputStream in = ByteBufferInputStream.wrap(data.slice());
      for (int list = encoding == Encoding.DELTA_BYTE_ARRAY ? 2 : 1; list > 0; list--) {
        checkDeltas(
            ByteBufferInputStream.wrap(data.slice().position((int) in.position()).slice()), count);
        DeltaBinaryPackingValuesReader lengths = new DeltaBinaryPackingValuesReader();
        lengths.initFromPage(count, in);
        for (int i = 0; i < count; i++) {
          require(lengths.readInteger(), data.remaining());
        }
      }
    }
  }

  /** Walks the runs of the hybrid of run-length encoding and bit packing. */
  static void checkRuns(ByteBuffer runs, int bitWidth, int count) throws IOException {
    ByteBufferInputStream in = ByteBufferInputStream.wrap(runs.slice());
    require(bitWidth, Integer.SIZE);
    for (long seen = 0; seen < count; ) {
      int header = BytesUtils.readUnsignedVarInt(in);
      boolean packed = (header & 1) == 1;
      long length = packed ? 8L * (header >>> 1) : header >>> 1;
      require(length - 1, (long) count + PADDING);
      seen += length;
      if (seen < count) {
        in.skipFully(packed ? length / 8 * bitWidth : (bitWidth + 7) / 8);
      }
    }
  }

  private static void checkDeltas(ByteBufferInputStream in, int count) throws IOException {
    int blockSize = BytesUtils.readUnsignedVarInt(in);
    require(blockSize - 1L, (long) count + PADDING);
    int miniBlocks = BytesUtils.readUnsignedVarInt(in);
    require(miniBlocks, blockSize);
    int values = BytesUtils.readUnsignedVarInt(in);
    require(values, count);
  }

  private static void require(long value, long most) throws IOException {
    if (value < 0 || value > most) {
      throw new IOException("a count in the page is out of range");
    }
  }
}
