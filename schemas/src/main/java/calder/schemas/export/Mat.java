package calder.schemas.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import calder.schemas.Table;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Writer;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

/** Writes a table as a MAT-file of version 5: column vectors, with texts in cell arrays. */
public final class Mat {
  /** MATLAB allows 63 characters, and a number may have to follow. */
  private static final int LONGEST_NAME = 58;

  /** The library's own header has the time in it. This one ends with the version and byte order. */
  private static final String HEADER =
      "%-116s%s\0\1IM".formatted("MATLAB 5.0 MAT-file, written by Calder", "\0".repeat(8));

  private Mat() {}

  /** Writes the table and further arrays, and flushes the stream, which stays open. */
  public static void write(Table table, List<Variable> more, OutputStream out) throws IOException {
    out.write(HEADER.getBytes(US_ASCII));
    // Closing the sink would close the stream, and compression would have to seek in it.
    Sink sink = Sinks.wrapNonSeeking(out).order(ByteOrder.LITTLE_ENDIAN);
    Mat5Writer writer = Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION);
    for (Variable variable : NamedArrays.of(table, more, Mat::legal)) {
      try (Array array = array(variable)) {
        writer.writeArray(variable.name(), array);
      }
    }
    writer.flush();
    out.flush();
  }

  private static String legal(String name) {
    String word = (name.matches("(?s)[A-Za-z].*") ? name : "x" + name).replaceAll("\\W", "_");
    return word.substring(0, Math.min(word.length(), LONGEST_NAME));
  }

  private static Array array(Variable variable) {
    int[] given = variable.shape();
    int count = (int) Variable.count(given);
    int[] shape = given.length < 2 ? new int[] {count, 1} : given;
    Elements values = variable.values();
    if (values instanceof Elements.Texts texts) {
      Cell cells = Mat5.newCell(shape);
      for (int i = 0; i < count; i++) {
        cells.set(i, Mat5.newString(texts.values()[i]));
      }
      return given.length == 0 ? cells.get(0) : cells;
    }
    Matrix matrix =
        Mat5.newMatrix(
            shape, values instanceof Elements.Integers ? MatlabType.Int64 : MatlabType.Double);
    for (int i = 0; i < count; i++) {
      if (values instanceof Elements.Integers integers) {
        matrix.setLong(i, integers.values()[i]);
      } else if (values instanceof Elements.Numbers numbers) {
        matrix.setDouble(Variable.columnMajor(shape, i), numbers.re()[i]);
      }
    }
    return matrix;
  }
}
