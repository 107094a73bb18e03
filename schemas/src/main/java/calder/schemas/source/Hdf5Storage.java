package calder.schemas.source;

import io.jhdf.Constants;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * The bytes of an HDF5 dataset. The library finds its chunks, and they are joined here, because
 * jhdf 0.9 to 0.13 ignores checksums, fill values and the filters that a chunk skips, unpacks a
 * chunk to any size, and misplaces those of a dataset that may grow.
 */
final class Hdf5Storage {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final Map<Integer, String> OTHER_FILTERS =
      Map.of(
          4,
          "szip",
          5,
          "n-bit",
          6,
          "scale-offset",
          305,
          "LZO",
          307,
          "bzip2",
          32000,
          "LZF",
          32001,
          "Blosc",
          32004,
          "LZ4",
          32008,
          "bitshuffle",
          32015,
          "zstd");

  // The kinds of index of chunks, as the format numbers them.
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;

  private final DatasetBase dataset;
  private final HdfBackingStorage storage;
  private final Unpacking file;
  private final String name;
  private final int[] extents;
  private final int width;

  /** For each axis of the index, the dataset's. */
  private final int[] axes;

  Hdf5Storage(DatasetBase dataset, HdfBackingStorage storage, String name, Unpacking file) {
    this.dataset = dataset;
    this.storage = storage;
    this.name = name;
    this.file = file;
    extents = dataset.getDimensions();
    width = dataset.getDataType().getSize();
    axes = IntStream.range(0, extents.length).toArray();
  }

  /** The elements, the last index running fastest. What was never written has the fill value. */
  ByteBuffer bytes() throws IOException {
    if (dataset instanceof ChunkedDataset chunked) {
      byte[] all = filled();
      int[] size = chunked.getChunkDimensions();
      int bytes = Math.toIntExact(Math.multiplyExact(Variable.count(size), width));
      file.claim(Math.max(0, bytes - all.length));
      for (Chunk chunk : chunks(size, bytes)) {
        int[] corner = new int[axes.length];
        for (int k = 0; k < axes.length; k++) {
          corner[axes[k]] = chunk.getChunkOffset()[k];
        }
        if (chunk.getAddress() != Constants.UNDEFINED_ADDRESS) {
          copy(unfiltered(chunk, bytes), size, corner, all, 0, 0, 0);
        }
      }
      return ByteBuffer.wrap(all);
    }
    if (dataset instanceof ContiguousDataset plain
        && plain.getDataAddress() == Constants.UNDEFINED_ADDRESS) {
      return ByteBuffer.wrap(filled());
    }
    return dataset.getDataBuffer();
  }

  private byte[] filled() {
    byte[] all = new byte[Math.toIntExact(dataset.getSizeInBytes())];
    for (FillValueMessage message : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
      ByteBuffer fill = message.isFillValueDefined() ? message.getFillValue() : null;
      for (int at = 0; fill != null && fill.limit() == width && at < all.length; at += width) {
        fill.get(0, all, at, width);
      }
    }
    return all;
  }

  private Collection<Chunk> chunks(int[] size, int bytes) {
    if (dataset.getHeader().hasMessageOfType(ChunkedDataLayoutMessage.class)) {
      long tree =
          dataset.getHeader().getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress();
      return tree == Constants.UNDEFINED_ADDRESS
          ? List.of()
          : BTreeV1.createDataBTree(storage, tree, size.length).getChunks();
    }
    var layout = dataset.getHeader().getMessageOfType(ChunkedDataLayoutMessageV4.class);
    long address = layout.getAddress();
    if (address == Constants.UNDEFINED_ADDRESS) {
      return List.of();
    }
    if (layout.getIndexingType() > EXTENSIBLE_ARRAY) {
      return new BTreeIndex(storage, address, new DatasetInfo(bytes, extents, size)).getAllChunks();
    }
    // An array of chunks spans the largest extents, and its unlimited axis comes first.
    long[] most = dataset.getMaxSize();
    int[] order =
        Arrays.stream(axes)
            .boxed()
            .sorted(Comparator.comparing(axis -> most[axis] >= 0))
            .mapToInt(axis -> axis)
            .toArray();
    System.arraycopy(order, 0, axes, 0, axes.length);
    DatasetInfo info =
        new DatasetInfo(
            bytes,
            Arrays.stream(axes)
                .map(axis -> most[axis] < 0 ? extents[axis] : Math.toIntExact(most[axis]))
                .toArray(),
            Arrays.stream(axes).map(axis -> size[axis]).toArray());
    return switch (layout.getIndexingType()) {
      case SINGLE -> new SingleChunkIndex(layout, info).getAllChunks();
      case IMPLICIT -> new ImplicitChunkIndex(address, info).getAllChunks();
      case FIXED_ARRAY -> paged(new FixedArrayIndex(storage, address, info));
      default -> complete(new ExtensibleArrayIndex(storage, address, info).getAllChunks(), info);
    };
  }

  /**
   * The library reads even the pages of a long array that were never written, and so have no
   * checksum.
   */
  private Collection<Chunk> paged(FixedArrayIndex index) {
    try {
      return index.getAllChunks();
    } catch (HdfChecksumMismatchException e) {
      if (!String.valueOf(e.getMessage()).contains("stored checksum = [0]")) {
        throw e;
      }
      throw file.refusal(
          name, "has over 1,024 chunks, some of them unwritten. Save it without libver=\"latest\"");
    }
  }

  /** The library loses count of an extensible array at its first unwritten chunk. */
  private Collection<Chunk> complete(Collection<Chunk> chunks, DatasetInfo info) {
    int[] grid = new int[axes.length];
    Arrays.setAll(
        grid, k -> (info.getDatasetDimensions()[k] - 1) / info.getChunkDimensions()[k] + 1);
    if (chunks.size() < Variable.count(grid)) {
      throw file.refusal(
          name,
          "has an unlimited axis and unwritten chunks. Save it without maxshape, or without libver=\"latest\"");
    }
    return chunks;
  }

  private byte[] unfiltered(Chunk chunk, int bytes) throws IOException {
    ByteBuffer stored = storage.map(chunk.getAddress(), chunk.getSize());
    byte[] data = new byte[stored.remaining()];
    stored.get(data);
    List<FilterInfo> filters =
        dataset.getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(pipeline -> pipeline.getFilters().stream())
            .toList();
    for (int k = filters.size() - 1; k >= 0; k--) {
      if (!chunk.getFilterMask().get(k)) {
        data = undo(filters.get(k), data, bytes);
      }
    }
    if (data.length != bytes) {
      throw new IOException("a chunk has a wrong size");
    }
    return data;
  }

  private byte[] undo(FilterInfo filter, byte[] data, int bytes) throws IOException {
    switch (filter.getId()) {
      case DEFLATE -> {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
          // A checksum may follow the values.
          return in.readNBytes(bytes + Integer.BYTES + 1);
        }
      }
      case SHUFFLE -> {
        // Bytes after the last whole element stay where they are.
        int whole = data.length - data.length % filter.getData()[0];
        byte[] ordered =
            new ByteShuffleFilter().decode(Arrays.copyOf(data, whole), filter.getData());
        System.arraycopy(ordered, 0, data, 0, whole);
        return data;
      }
      case FLETCHER -> {
        int length = data.length - Integer.BYTES;
        if (ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN).getInt(length)
            != fletcher(data, length)) {
          throw file.damaged(
              "variable " + CellText.quote(name) + " fails its Fletcher-32 checksum");
        }
        return Arrays.copyOf(data, length);
      }
      default ->
          throw file.refusal(
              name,
              "is stored with the filter %s. Save it with gzip or no compression"
                  .formatted(
                      OTHER_FILTERS.getOrDefault(filter.getId(), "number " + filter.getId())));
    }
  }

  /** Fletcher's sums of big-endian pairs of bytes, with the carries added back. */
  private static int fletcher(byte[] data, int length) {
    int sum = 0;
    int sums = 0;
    for (int i = 0; i < length; i += 2) {
      sum += (data[i] & 0xFF) << 8 | (i + 1 < length ? data[i + 1] & 0xFF : 0);
      sum = (sum & 0xFFFF) + (sum >>> 16);
      sums += sum;
      sums = (sums & 0xFFFF) + (sums >>> 16);
    }
    return sums << 16 | sum;
  }

  /**
   * Copies what lies within the extents.
   *
   * @param from the index of the slab in the chunk, over the axes before this one
   * @param to the same in the dataset
   */
  private void copy(
      byte[] chunk, int[] size, int[] corner, byte[] all, int axis, int from, int to) {
    int count = Math.min(size[axis], extents[axis] - corner[axis]);
    int source = from * size[axis];
    int target = to * extents[axis] + corner[axis];
    if (axis < size.length - 1) {
      for (int i = 0; i < count; i++) {
        copy(chunk, size, corner, all, axis + 1, source + i, target + i);
      }
    } else if (count > 0) {
      System.arraycopy(chunk, source * width, all, target * width, count * width);
    }
  }
}
