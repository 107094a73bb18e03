package calder.schemas.source;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.Text;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Tells the format of a file by its content. A format's library is loaded only for its files. */
public final class Formats {
  private final byte[] content;
  private final String name;
  private final long limit;

  private Formats(byte[] content, String name, long limit) {
    this.content = content;
    this.name = name;
    this.limit = limit;
  }

  /** The parts of a file, at least one. */
  public static List<Source> open(byte[] content, String name) {
    return open(content, name, Limits.fileBytes());
  }

  /** The same with another limit on the unpacked bytes. */
  static List<Source> open(byte[] content, String name, long limit) {
    Formats file = new Formats(content, name, limit);
    if (startsWith(content, 0x1F, 0x8B)) {
      Unpacking gzip = file.as("gzip file");
      byte[] unpacked =
          gzip.guarded(
              "its content",
              () -> gzip.bytes(() -> new GZIPInputStream(new ByteArrayInputStream(content))));
      file = new Formats(unpacked, name, limit);
    }
    return file.parts();
  }

  private Unpacking as(String format) {
    return new Unpacking(name, format, limit);
  }

  private List<Source> parts() {
    if (startsWith(content, 'P', 'A', 'R', '1')) {
      return List.of(ParquetColumns.read(content, as("Parquet file")));
    }
    if (startsWith(content, 'P', 'K', 3, 4) || startsWith(content, 'P', 'K', 5, 6)) {
      return ZipArchive.open(content, as("workbook or .npz file"));
    }
    if (startsWith(content, 0x93, 'N', 'U', 'M', 'P', 'Y')) {
      Unpacking file = as(".npy file");
      return List.of(
          Variables.of(
              "", name, file.guarded("its header", () -> NpyArray.read(content, "", file))));
    }
    if (startsWith(content, 'A', 'R', 'R', 'O', 'W', '1', 0)
        || startsWith(content, 0xFF, 0xFF, 0xFF, 0xFF)) {
      return List.of(ArrowColumns.read(content, as("Arrow file")));
    }
    if (startsWith(content, 0x89, 'H', 'D', 'F')) {
      return Hdf5File.open(content, false, as("HDF5 file"));
    }
    if (matlabVersion() == 2) {
      return Hdf5File.open(content, true, as("MAT-file"));
    }
    if (matlabVersion() == 1) {
      return Mat5Variables.open(content, as("MAT-file"));
    }
    if (Mat4Variables.starts(content)) {
      return List.of(Mat4Variables.read(content, as("MAT-file")));
    }
    refuseOthers();
    return List.of(new TextSheet(Text.decode(content, name), name));
  }

  /** The number that ends the header of a MAT-file: 1 for versions 5 to 7, and 2 for 7.3. */
  private int matlabVersion() {
    if (content.length < Mat5Variables.HEADER_BYTES) {
      return 0;
    }
    boolean little = content[126] == 'I' && content[127] == 'M';
    boolean big = content[126] == 'M' && content[127] == 'I';
    return (little || big) && content[little ? 124 : 125] == 0 ? content[little ? 125 : 124] : 0;
  }

  private void refuseOthers() {
    String kind;
    if (startsWith(content, 0xD0, 0xCF, 0x11)) {
      kind = "an .xls or encrypted workbook. Save it as .xlsx with no password, or as CSV";
    } else if (startsWith(content, 'F', 'E', 'A', '1')) {
      kind = "a Feather file of version 1. Save it as version 2";
    } else if (content.length > 1
        && content[0] == (byte) 0x80
        && content[1] >= 2
        && content[1] <= 5) {
      kind = "a Python pickle, which Calder never opens. Save it as .npz, Parquet or CSV";
    } else if (startsWith(content, 0x1F, 0x8B)
        || startsWith(content, 'B', 'Z', 'h', '9', '1')
        || startsWith(content, 0xFD, '7', 'z', 'X', 'Z')
        || startsWith(content, 0x28, 0xB5, 0x2F, 0xFD)) {
      kind = "compressed twice, or not by gzip. Unpack it first";
    } else {
      return;
    }
    throw new InputException(name + " is " + kind + ".");
  }

  /** Whether the content starts with these unsigned bytes. */
  public static boolean startsWith(byte[] content, int... mark) {
    return content.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> content[i] == (byte) mark[i]);
  }
}
