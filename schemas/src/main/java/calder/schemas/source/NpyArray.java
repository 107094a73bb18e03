package calder.schemas.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * NumPy's .npy format: a header in the syntax of a Python dictionary, then the bytes of the array.
 * The header is matched, never evaluated, and an array of objects is never unpickled.
 */
final class NpyArray {
  private static final int LONGEST_HEADER = 1 << 20;
  private static final String TYPE = "'([<>|=])([a-zA-Z])([0-9]{0,7})(?:\\[\\w+])?'";
  private static final Pattern PLAIN = Pattern.compile("'descr': *" + TYPE);
  private static final Pattern RECORD = Pattern.compile("'descr': *\\[");
  private static final Pattern FIELD =
      Pattern.compile("\\G *+\\('([^']*+)', *" + TYPE + "\\)(?:,|(]))");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([0-9L, ]*+)\\)");
  private static final Pattern FORTRAN = Pattern.compile("'fortran_order': *(True|False)");

  /**
   * An element, or one field of each.
   *
   * @param offset where it starts within an element
   */
  private record Member(String name, ByteOrder order, char kind, int bytes, int offset) {
    static Member of(String name, MatchResult type, int group, int offset) {
      char kind = type.group(group + 1).charAt(0);
      int size = type.group(group + 2).isEmpty() ? 0 : Integer.parseInt(type.group(group + 2));
      ByteOrder order =
          type.group(group).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      return new Member(name, order, kind, kind == 'U' ? 4 * size : size, offset);
    }

    String description() {
      return switch (kind) {
        case 'M', 'm' -> "dates or durations";
        case 'f', 'c' -> "long doubles";
        default -> "values of the type " + kind + bytes;
      };
    }

    boolean isReadable() {
      return kind == 'U'
          || kind == 'S'
          || List.of(
                  "f2", "f4", "f8", "c8", "c16", "b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4",
                  "u8")
              .contains("" + kind + bytes);
    }
  }

  private final ByteBuffer data;
  private final int[] shape;
  private final boolean fortran;
  private final int stride;

  private NpyArray(ByteBuffer data, int[] shape, boolean fortran, int stride) {
    this.data = data;
    this.shape = shape;
    this.fortran = fortran;
    this.stride = stride;
  }

  /** The array under this name, or the fields of a structured one under theirs. */
  static List<Variable> read(byte[] content, String name, Unpacking file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).position(8);
    int length = content[6] == 1 ? Short.toUnsignedInt(bytes.getShort()) : bytes.getInt();
    if (content[0] != (byte) 0x93 || length > LONGEST_HEADER) {
      throw new IOException("no header");
    }
    String header =
        new String(content, bytes.position(), length, content[6] < 3 ? ISO_8859_1 : UTF_8);
    int[] shape =
        Arrays.stream(find(SHAPE, header).group(1).split("[L, ]+", -1))
            .filter(extent -> !extent.isEmpty())
            .mapToInt(Integer::parseInt)
            .toArray();
    List<Member> fields = fields(header, name);
    if (fields.isEmpty()) {
      return List.of(
          file.unsuitable(name, shape, "holds nested records. Save each column as a vector"));
    }
    if (fields.stream().anyMatch(field -> field.kind == 'O')) {
      String cause =
          "holds pickled Python objects, which Calder never opens. Save it with .astype(float) or .astype(str)";
      return fields.stream().map(field -> file.unsuitable(field.name, shape, cause)).toList();
    }
    Member last = fields.get(fields.size() - 1);
    ByteBuffer data = bytes.position(bytes.position() + length).slice();
    NpyArray array =
        new NpyArray(
            data, shape, find(FORTRAN, header).group(1).equals("True"), last.offset + last.bytes);
    if ((double) Variable.count(shape) * array.stride != data.remaining()) {
      throw file.damaged(
          (name.isEmpty() ? "its array" : "variable " + CellText.quote(name))
              + " is cut short, or longer than its header says");
    }
    List<Variable> variables = new ArrayList<>();
    for (Member field : fields) {
      variables.add(
          field.isReadable()
              ? file.variable(field.name, shape, () -> array.values(field, file))
              : file.unsuitable(
                  field.name, shape, "holds " + field.description() + ". Save it as float64"));
    }
    return variables;
  }

  private static Matcher find(Pattern pattern, String header) throws IOException {
    Matcher matcher = pattern.matcher(header);
    if (!matcher.find()) {
      throw new IOException("the header is incomplete");
    }
    return matcher;
  }

  /** None if a field is itself a record or an array. */
  private static List<Member> fields(String header, String name) throws IOException {
    Matcher plain = PLAIN.matcher(header);
    if (plain.find()) {
      return List.of(Member.of(name, plain, 1, 0));
    }
    List<Member> fields = new ArrayList<>();
    Matcher field = FIELD.matcher(header.substring(find(RECORD, header).end()));
    for (int offset = 0; field.find(); ) {
      fields.add(Member.of(field.group(1), field, 2, offset));
      offset = Math.addExact(offset, fields.get(fields.size() - 1).bytes);
      if (field.group(5) != null) {
        return fields;
      }
    }
    return List.of();
  }

  private Elements values(Member field, Unpacking file) {
    int count = field.bytes < Long.BYTES ? file.claim(shape) : (int) Variable.count(shape);
    ByteBuffer bytes = data.duplicate().order(field.order);
    IntUnaryOperator at =
        i -> (fortran ? Variable.columnMajor(shape, i) : i) * stride + field.offset;
    if (field.kind == 'U' || field.kind == 'S') {
      String wide = field.order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE";
      Charset charset = field.kind == 'S' ? UTF_8 : Charset.forName(wide);
      String[] texts = new String[count];
      Arrays.setAll(texts, i -> text(bytes.slice(at.applyAsInt(i), field.bytes), charset));
      return new Elements.Texts(texts, new BitSet());
    }
    if (field.kind != 'f'
        && field.kind != 'c'
        && !(field.kind == 'u' && field.bytes == Long.BYTES)) {
      long[] integers = new long[count];
      Arrays.setAll(
          integers, i -> Binary.integer(bytes, at.applyAsInt(i), field.bytes, field.kind == 'i'));
      return new Elements.Integers(integers, new BitSet());
    }
    int size = field.kind == 'c' ? field.bytes / 2 : field.bytes;
    double[] re = new double[count];
    double[] im = new double[field.kind == 'c' ? count : 0];
    Arrays.setAll(
        re,
        i ->
            field.kind == 'u'
                ? Binary.unsigned(bytes.getLong(at.applyAsInt(i)))
                : Binary.floating(bytes, at.applyAsInt(i), size));
    Arrays.setAll(im, i -> Binary.floating(bytes, at.applyAsInt(i) + size, size));
    return new Elements.Numbers(re, field.kind == 'c' ? im : null);
  }

  /** A text is padded with zeros. */
  private static String text(ByteBuffer bytes, Charset charset) {
    String text = charset.decode(bytes).toString();
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }
}
