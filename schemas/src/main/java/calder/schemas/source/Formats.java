package calder.schemas.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.Text;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Tells the format of a file by its content. A format's library is loaded only for its files. */
public final class Formats {
  /** A format that is not read: a pattern of its first bytes, and its name with the remedy. */
  private record Other(String signature, String kind) {}

  private static final List<Other> OTHERS =
      List.of(
          new Other(
              "\\xD0\\xCF\\x11",
              "an .xls or encrypted workbook. Save it as .xlsx with no password, or as CSV"),
          new Other("\\xFF\\xD8\\xFF", "a JPEG picture. Save it as a PNG"),
          new Other("GIF8", "a GIF picture. Save it as a PNG"),
          new Other("II\\*\\x00|MM\\x00\\*", "a TIFF picture. Save it as a PNG, or as .npy"),
          new Other("RIFF....WEBP", "a WebP picture. Save it as a PNG"),
          new Other("FEA1", "a Feather file of version 1. Save it as version 2"),
          new Other("PARE", "an encrypted Parquet file. Save it without encryption"),
          new Other(
              "\\x80[\\x02-\\x05]",
              "a Python pickle, which Calder never opens. Save it as .npz, Parquet or CSV"),
          new Other(
              "CDF[\\x01\\x02\\x05]",
              "a classic netCDF file (netCDF-3). Save it with format=\"NETCDF4\""),
          new Other("\\x0E\\x03\\x13\\x01", "an HDF4 file. Save it as HDF5"),
          new Other("Octave-1-", "in Octave's own binary format. Save it with save -v7"),
          new Other(
              "HDF5-based Julia|Julia data file", "a JLD file of Julia. Save it as .mat or .npz"),
          new Other(
              "TDSm|SQLite format|<stata_dta>|ORC[\\x00-\\x1F]|SIMPLE  =",
              "a TDMS, SQLite, Stata, ORC or FITS file. Save it as CSV, Parquet or .npz"),
          new Other("\\s*+(\\[\\s*+\\[|(\\[\\s*+)?\\{\\s*+\")", "JSON. Save it as CSV"),
          new Other(
              "\\x1F\\x8B|BZh[1-9]1|\\xFD7zXZ|\\x28\\xB5\\x2F\\xFD",
              "compressed twice, or by bzip2, xz or zstd. Unpack it first, or use gzip"));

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
    if (matlabVersion() == 2) {
      return Hdf5File.open(content, true, as("MAT-file"));
    }
    if (matlabVersion() == 1) {
      return Mat5Variables.open(content, as("MAT-file"));
    }
    refuseOthers(content, name);
    if (isHdf5()) {
      return Hdf5File.open(content, false, as("HDF5 file"));
    }
    if (Mat4Variables.starts(content)) {
      return List.of(Mat4Variables.read(content, as("MAT-file")));
    }
    return List.of(text(content, name));
  }

  /** Text, unless a program wrote it in a layout of its own that could pass for CSV. */
  static Sheet text(byte[] content, String name) {
    String text = Text.decode(content, name);
    if (text.startsWith("%%MatrixMarket")) {
      throw new InputException(
          name + " is a Matrix Market file. Save the full array as .npy, .mat or CSV.");
    }
    if (text.startsWith("# Created by Octave") || text.contains("\n# type: matrix\n")) {
      throw new InputException(name + " is in Octave's own text format. Save it with save -v7.");
    }
    return new TextSheet(text, name);
  }

  /** The signature stands first, or after a user's block of 512, 1024, … bytes. */
  private boolean isHdf5() {
    for (long at = 0; at < content.length; at = Math.max(512, 2 * at)) {
      if (startsWith(Arrays.copyOfRange(content, (int) at, (int) at + 4), 0x89, 'H', 'D', 'F')) {
        return true;
      }
    }
    return false;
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

  private static void refuseOthers(byte[] content, String name) {
    String start = new String(content, 0, Math.min(content.length, 64), ISO_8859_1);
    for (Other other : OTHERS) {
      if (start.matches("(?s)(?:" + other.signature + ").*")) {
        throw new InputException(name + " is " + other.kind + ".");
      }
    }
  }

  /** Whether the content starts with these unsigned bytes. */
  public static boolean startsWith(byte[] content, int... mark) {
    return content.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> content[i] == (byte) mark[i]);
  }
}
