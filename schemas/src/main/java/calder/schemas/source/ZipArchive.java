package calder.schemas.source;

import calder.schemas.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The formats that are ZIP archives: a workbook, NumPy's .npz, and a single zipped text. */
final class ZipArchive {
  private static final String ARRAY = ".npy";

  private static final int DEFLATE_64 = 9;

  /** The archives that are not read, by a part that only they have. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "xl/workbook.bin", "a binary workbook (.xlsb). Save it as .xlsx or CSV",
          "META-INF/manifest.xml", "an OpenDocument file (.ods). Save it as .xlsx or CSV");

  private final ZipFile zip;
  private final Unpacking file;

  private ZipArchive(ZipFile zip, Unpacking file) {
    this.zip = zip;
    this.file = file;
  }

  static List<Source> open(byte[] content, Unpacking file) {
    return file.guarded(
        "its directory",
        () -> {
          try (ZipFile zip =
              ZipFile.builder()
                  .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                  .get()) {
            return new ZipArchive(zip, file).parts(content);
          }
        });
  }

  private List<Source> parts(byte[] content) throws IOException {
    List<ZipArchiveEntry> entries =
        Collections.list(zip.getEntries()).stream()
            .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
            .toList();
    if (!entries.stream()
        .allMatch(entry -> zip.canReadEntryData(entry) && entry.getMethod() <= DEFLATE_64)) {
      throw new InputException(
          file.name
              + " is a ZIP archive with a password or an unusual compression. Unpack it first.");
    }
    for (ZipArchiveEntry entry : entries) {
      String other = OTHERS.get(entry.getName());
      if (other != null) {
        throw new InputException(file.name + " is " + other + ".");
      }
    }
    if (entries.stream().anyMatch(entry -> entry.getName().matches("xl/workbook[^/]*\\.xml"))) {
      // The library checks neither sizes nor checksums.
      entries.forEach(this::verify);
      return Worksheet.all(content, new WorkbookMarkup(zip, file.name), file);
    }
    if (entries.stream().anyMatch(entry -> entry.getName().endsWith(ARRAY))) {
      List<Variable> arrays = new ArrayList<>();
      for (ZipArchiveEntry entry : entries) {
        if (entry.getName().endsWith(ARRAY)) {
          String name = entry.getName().substring(0, entry.getName().length() - ARRAY.length());
          arrays.addAll(
              file.guarded(
                  "variable " + CellText.quote(name),
                  () -> NpyArray.read(bytes(entry), name, file)));
        }
      }
      if (arrays.stream()
          .map(Variable::name)
          .toList()
          .containsAll(List.of("format", "shape", "data"))) {
        throw new InputException(
            file.name + " is a sparse matrix of SciPy. Save its toarray() with numpy.save.");
      }
      return List.of(Variables.of("", file.name, arrays));
    }
    if (entries.size() != 1) {
      throw new InputException(
          file.name
              + " is a ZIP archive, but no .xlsx or .npz file. Save the table as one of those, or as CSV.");
    }
    return List.of(Formats.text(bytes(entries.get(0)), file.name));
  }

  /** Counts an entry against the limit, checks its checksum, and gives its length. */
  private int verify(ZipArchiveEntry entry) {
    String what = "its part " + CellText.quote(entry.getName());
    CRC32 checksum = new CRC32();
    int length =
        file.guarded(
            what, () -> file.measure(new CheckedInputStream(zip.getInputStream(entry), checksum)));
    if (checksum.getValue() != entry.getCrc()) {
      throw file.damaged(what + " fails its checksum");
    }
    return length;
  }

  private byte[] bytes(ZipArchiveEntry entry) throws IOException {
    byte[] bytes = new byte[verify(entry)];
    try (var in = zip.getInputStream(entry)) {
      in.readNBytes(bytes, 0, bytes.length);
    }
    return bytes;
  }
}
