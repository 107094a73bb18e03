package calder.numerics.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import calder.numerics.InvalidProblemException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The words and numbers of a Gmsh file, as text or binary. A record of a text file is one line, so
 * a missing number is reported where it is missing. The content is binary, or text in which ASCII
 * stands for itself.
 */
final class GmshInput {
  private static final int LONGEST_WORD = 400;
  private static final byte DOS_END_OF_FILE = 0x1A;

  private final String name;
  private final byte[] bytes;
  private final ByteBuffer buffer;
  private int position;

  /** Where the word or number that was read last starts. */
  private int mark;

  private boolean binary;

  /** Whether a binary {@code size_t} has eight bytes, and not four. */
  private boolean wideSizes;

  GmshInput(byte[] content, String name) {
    this.name = name;
    bytes = content;
    buffer = ByteBuffer.wrap(bytes);
  }

  /** A second reader of a file, which starts where the first is. */
  GmshInput(GmshInput other) {
    name = other.name;
    bytes = other.bytes;
    buffer = ByteBuffer.wrap(bytes).order(other.buffer.order());
    position = other.position;
    binary = other.binary;
    wideSizes = other.wideSizes;
  }

  /** Reads the integer 1 that shows the byte order, and takes numbers as binary from here on. */
  void startBinary(boolean wideSizes) {
    endLine();
    this.binary = true;
    this.wideSizes = wideSizes;
    int one = buffer.getInt(take(4));
    if (one != 1 && Integer.reverseBytes(one) != 1) {
      throw error("the header says binary, but the data are not. Was the file saved as text?");
    }
    buffer.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  boolean isBinary() {
    return binary;
  }

  /** Skips blank space and lines, and tells whether anything follows. */
  boolean hasMore() {
    while (position < bytes.length && isBlank(bytes[position])) {
      position++;
    }
    return position < bytes.length;
  }

  /** The next word on this line. */
  String word(String what) {
    skipSpaces();
    mark = position;
    while (position < bytes.length && !isBlank(bytes[position])) {
      position++;
    }
    if (position == mark) {
      throw hasMore() ? error("the line ends where " + what + " should be") : truncated();
    }
    return new String(bytes, mark, Math.min(position - mark, LONGEST_WORD), ISO_8859_1);
  }

  /** Requires the end of a line of text. Binary data start right after it. */
  void endLine() {
    skipSpaces();
    if (position < bytes.length && !isBlank(bytes[position])) {
      throw unexpected(word("more"), "the end of the line");
    }
    while (position < bytes.length && bytes[position] == '\r') {
      position++;
    }
    if (position < bytes.length && bytes[position] == '\n') {
      position++;
    }
  }

  /** Moves to the next record, and gives its place. */
  int startRecord() {
    if (!binary) {
      hasMore();
    }
    return position;
  }

  void endRecord() {
    if (!binary) {
      endLine();
    }
  }

  /** Moves to the end of a line of text. */
  void skipLine() {
    while (position < bytes.length && bytes[position] != '\n' && bytes[position] != '\r') {
      position++;
    }
  }

  /** Skips so many lines of text, or binary records of this length. */
  void skipRecords(int count, long bytesEach) {
    if (binary) {
      if (count > (bytes.length - position) / bytesEach) {
        throw truncated();
      }
      position += (int) (count * bytesEach);
      return;
    }
    for (int record = 0; record < count; record++) {
      if (!hasMore()) {
        throw truncated();
      }
      skipLine();
    }
  }

  /** The length of a binary {@link #size}. */
  int sizeBytes() {
    return wideSizes ? Long.BYTES : Integer.BYTES;
  }

  /** An integer written as text, even in a binary file. */
  long textInteger(String what) {
    String word = word(what);
    try {
      return Long.parseLong(word);
    } catch (NumberFormatException e) {
      throw unexpected(word, what);
    }
  }

  /** A C {@code int}. */
  long integer(String what) {
    return binary ? buffer.getInt(take(4)) : textInteger(what);
  }

  /** A C {@code size_t}. */
  long size(String what) {
    return binary && wideSizes ? buffer.getLong(take(8)) : integer(what);
  }

  /** Checks a number of records, each of at least two bytes, against what is left of the file. */
  int count(long count, String what) {
    if (count < 0) {
      throw error("the number of " + what + " is negative: " + count);
    }
    if (count > (bytes.length - position) / 2) {
      throw error(
          "the file is too short for " + count + " " + what + ": it is truncated or damaged");
    }
    return (int) count;
  }

  double coordinate() {
    double value = anyNumber();
    if (!Double.isFinite(value)) {
      throw error("a coordinate is not finite");
    }
    return value;
  }

  /** A C {@code double}, finite or not. */
  double anyNumber() {
    return binary ? buffer.getDouble(take(8)) : textCoordinate();
  }

  private double textCoordinate() {
    String word = word("a coordinate");
    try {
      // Java alone would also take "1f" and hexadecimal. Fortran writes 1.0D-3.
      boolean decimal = word.length() < LONGEST_WORD;
      for (int i = 0; i < word.length(); i++) {
        decimal &= "0123456789.-+eEdD".indexOf(word.charAt(i)) >= 0;
      }
      if (decimal) {
        return Double.parseDouble(word.replace('D', 'e').replace('d', 'e'));
      }
    } catch (NumberFormatException e) {
      throw unexpected(word, "a coordinate");
    }
    throw unexpected(
        word, word.contains(",") ? "a coordinate with a decimal point" : "a coordinate");
  }

  void expect(String keyword) {
    hasMore();
    String word = word(keyword);
    if (!word.equals(keyword)) {
      throw unexpected(word, keyword);
    }
    endLine();
  }

  /** Skips to just past the keyword that closes a section. */
  void skipPast(String keyword) {
    byte[] wanted = keyword.getBytes(ISO_8859_1);
    for (int at = position; at + wanted.length <= bytes.length; at++) {
      int end = at + wanted.length;
      if (bytes[at] == '$'
          && Arrays.equals(bytes, at, end, wanted, 0, wanted.length)
          && (end == bytes.length || isBlank(bytes[end]))) {
        position = end;
        return;
      }
    }
    throw error("this section has no " + printable(keyword) + ": the file is truncated");
  }

  InvalidProblemException unexpected(String word, String what) {
    if (!hasMore() && !word.equals("$EndElements")) {
      return error("the file is truncated: it ends with \"" + printable(word) + "\"");
    }
    return error("expected " + what + ", found \"" + printable(word) + "\"");
  }

  /** An error at the word or number that was read last. */
  InvalidProblemException error(String message) {
    return error(mark, message);
  }

  InvalidProblemException error(int place, String message) {
    if (binary) {
      return new InvalidProblemException(name + ", byte " + place + ": " + message);
    }
    int line = 1;
    for (int i = 0; i < Math.min(place, bytes.length - 1); i++) {
      if (bytes[i] == '\n' || (bytes[i] == '\r' && bytes[i + 1] != '\n' && bytes[i + 1] != '\r')) {
        line++;
      }
    }
    return new InvalidProblemException(name + ":" + line + ": " + message);
  }

  private InvalidProblemException truncated() {
    return error("the file ends in the middle of a section: it is truncated");
  }

  private int take(int length) {
    mark = position;
    if (bytes.length - position < length) {
      throw truncated();
    }
    position += length;
    return mark;
  }

  private void skipSpaces() {
    while (position < bytes.length && (bytes[position] == ' ' || bytes[position] == '\t')) {
      position++;
    }
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\n' || b == '\r' || b == '\t' || b == DOS_END_OF_FILE;
  }

  private static String printable(String word) {
    String shown = word.length() > 30 ? word.substring(0, 30) + "…" : word;
    return shown.replaceAll("[^!-~…]", "?");
  }
}
