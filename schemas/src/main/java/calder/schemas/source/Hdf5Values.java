package calder.schemas.source;

import io.jhdf.api.Attribute;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values of an HDF5 dataset, as its type and the attributes of netCDF's conventions define
 * them.
 */
final class Hdf5Values {
  private static final List<List<String>> COMPLEX =
      List.of(List.of("r", "i"), List.of("real", "imag"), List.of("re", "im"));

  /** The bits of the fraction of an IEEE number, by its bytes. */
  private static final Map<Integer, Integer> FRACTIONS = Map.of(2, 10, 4, 23, 8, 52);

  private final DatasetBase dataset;
  private final HdfBackingStorage storage;
  private final String name;
  private final Unpacking file;
  private final int[] shape;
  private final boolean reversed;
  private @Nullable ByteBuffer bytes;

  /**
   * Starts on a dataset.
   *
   * @param reversed whether its writer stores the dimensions in reverse, as MATLAB and Octave do
   */
  Hdf5Values(
      DatasetBase dataset,
      HdfBackingStorage storage,
      String name,
      boolean reversed,
      Unpacking file) {
    this.dataset = dataset;
    this.storage = storage;
    this.name = name;
    this.reversed = reversed;
    this.file = file;
    int[] stored = dataset.getDimensions();
    shape = new int[stored.length];
    Arrays.setAll(shape, axis -> stored[reversed ? stored.length - 1 - axis : axis]);
  }

  int[] shape() {
    return shape.clone();
  }

  /** The columns of a dataset of records; none for any other. */
  List<CompoundDataMember> columns() {
    return dataset.getDataType() instanceof CompoundDataType record && parts(record).isEmpty()
        ? record.getMembers()
        : List.of();
  }

  /** The real and the imaginary member, if those are all. */
  private static List<CompoundDataMember> parts(CompoundDataType record) {
    return COMPLEX.stream()
        .map(
            names ->
                names.stream()
                    .flatMap(
                        part -> record.getMembers().stream().filter(m -> m.getName().equals(part)))
                    .toList())
        .filter(found -> found.size() == 2 && record.getMembers().size() == 2)
        .findFirst()
        .orElse(List.of());
  }

  Elements values() throws IOException {
    if (text(dataset, "units").contains(" since ")) {
      throw file.refusal(name, "holds dates. Save it as plain numbers");
    }
    if (dataset.getAttribute("PALETTE") != null
        || !List.of("", "UL").contains(text(dataset, "DISPLAY_ORIGIN"))) {
      throw file.refusal(
          name, "is an HDF5 image with a palette or another origin. Save it as a plain array");
    }
    return unpacked(values(dataset.getDataType(), 0));
  }

  /** The values of this type that stand at an offset in each element. */
  Elements values(DataType type, int offset) throws IOException {
    int count = file.claim(shape);
    if (count == 0) {
      return new Elements.Numbers(new double[0], null);
    }
    if (type instanceof CompoundDataType record && !parts(record).isEmpty()) {
      List<double[]> parts = new ArrayList<>();
      for (CompoundDataMember part : parts(record)) {
        parts.add(reals(values(part.getDataType(), offset + part.getOffset())));
      }
      return new Elements.Numbers(parts.get(0), parts.get(1));
    }
    if (type instanceof EnumDataType kinds
        && kinds.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))) {
      return values(kinds.getBaseType(), offset);
    }
    int width = type.getSize();
    ByteBuffer column = gathered(width, offset, count);
    if (type instanceof StringData
        || type instanceof EnumDataType
        || (type instanceof VariableLength list && list.isVariableLengthString())) {
      return new Elements.Texts(
          (String[]) type.fillData(column, new int[] {count}, storage), new BitSet());
    }
    if (type instanceof FloatingPoint real
        && FRACTIONS.getOrDefault(width, 0) == real.getMantissaSize()) {
      column.order(real.getByteOrder());
      return new Elements.Numbers(
          IntStream.range(0, count)
              .mapToDouble(i -> Binary.floating(column, i * width, width))
              .toArray(),
          null);
    }
    // PyTables stores a truth value as a field of eight bits.
    boolean signed = false;
    if (type instanceof FixedPoint whole
        && whole.getBitPrecision() == Byte.SIZE * width
        && width <= Long.BYTES
        && Integer.bitCount(width) == 1) {
      column.order(whole.getByteOrder());
      signed = whole.isSigned() && !text(dataset, "_Unsigned").equalsIgnoreCase("true");
    } else if (!(type instanceof BitField && width == 1)) {
      throw file.refusal(name, "holds " + kind(type) + ". Save it as float64");
    }
    long[] integers = new long[count];
    for (int i = 0; i < count; i++) {
      integers[i] = Binary.integer(column, i * width, width, signed);
    }
    return signed || width < Long.BYTES
        ? new Elements.Integers(integers, new BitSet())
        : new Elements.Numbers(
            Arrays.stream(integers).mapToDouble(Binary::unsigned).toArray(), null);
  }

  private static String kind(DataType type) {
    if (type instanceof FloatingPoint || type instanceof FixedPoint) {
      return "numbers of an unusual precision, such as long double";
    }
    return type instanceof CompoundDataType
        ? "nested records"
        : "lists, references or opaque values";
  }

  /** One member of every element, in the order in which the writer indexes them. */
  private ByteBuffer gathered(int width, int offset, int count) throws IOException {
    int stride = dataset.getDataType().getSize();
    if (bytes == null) {
      file.claim(Math.max(0, (long) count * (stride - Long.BYTES)));
      bytes = new Hdf5Storage(dataset, storage, name, file).bytes().slice();
    }
    byte[] column = new byte[Math.multiplyExact(count, width)];
    for (int i = 0; i < count; i++) {
      bytes.get(
          (reversed ? Variable.columnMajor(shape, i) : i) * stride + offset,
          column,
          i * width,
          width);
    }
    return ByteBuffer.wrap(column).order(ByteOrder.LITTLE_ENDIAN);
  }

  private double[] reals(Elements values) {
    if (values instanceof Elements.Integers whole) {
      return Arrays.stream(whole.values()).asDoubleStream().toArray();
    }
    if (values instanceof Elements.Numbers numbers && numbers.im() == null) {
      return numbers.re();
    }
    throw file.refusal(name, "should hold real numbers, but does not. Save it as float64");
  }

  /**
   * Marks the missing values, and applies scale_factor and add_offset, as the CF conventions say.
   */
  private Elements unpacked(Elements stored) {
    double[] scale = numbers("scale_factor");
    double[] shift = numbers("add_offset");
    double[] codes =
        Stream.of(codes("_FillValue"), codes("missing_value"), defaultFill())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] range = codes("valid_range");
    double least =
        Arrays.stream(range.length == 2 ? range : codes("valid_min"))
            .min()
            .orElse(Double.NEGATIVE_INFINITY);
    double most =
        Arrays.stream(range.length == 2 ? range : codes("valid_max"))
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    boolean packed = scale.length + shift.length > 0;
    if (stored instanceof Elements.Texts
        || (!packed
            && Arrays.stream(codes).allMatch(Double::isNaN)
            && Double.isInfinite(least)
            && Double.isInfinite(most))) {
      return stored;
    }
    if (scale.length > 1 || shift.length > 1) {
      throw file.refusal(
          name, "has several values of scale_factor or add_offset. Save it unpacked");
    }
    double[] values = reals(stored);
    for (int i = 0; i < values.length; i++) {
      boolean missing = values[i] < least || values[i] > most;
      for (double code : codes) {
        missing |= values[i] == code;
      }
      stored.nulls().set(i, missing);
      values[i] *= scale.length > 0 ? scale[0] : 1;
      values[i] = shift.length > 0 ? values[i] + shift[0] : values[i];
    }
    return packed ? new Elements.Numbers(values, null, stored.nulls()) : stored;
  }

  /** What netCDF leaves in unwritten cells if no _FillValue is given. Bytes have no such value. */
  private double[] defaultFill() {
    boolean netcdf = dataset.getHdfFile().getAttribute("_NCProperties") != null;
    DataType type = dataset.getDataType();
    return netcdf
            && dataset.getAttribute("_FillValue") == null
            && (type instanceof FloatingPoint || type instanceof FixedPoint)
            && type.getSize() > 1
            && hasFill()
            && dataset.getFillValue() instanceof Number fill
            && fill.doubleValue() != 0
        ? new double[] {fill.doubleValue()}
        : new double[0];
  }

  private boolean hasFill() {
    return dataset.getHeader().getMessagesOfType(FillValueMessage.class).stream()
        .anyMatch(message -> message.isFillValueDefined() && message.getFillValue().hasRemaining());
  }

  /** An attribute that is compared with the stored values, and so is taken in their type. */
  private double[] codes(String attribute) {
    DataType type = dataset.getDataType();
    boolean single = type instanceof FloatingPoint && type.getSize() == Float.BYTES;
    double wrap =
        text(dataset, "_Unsigned").equalsIgnoreCase("true")
            ? Math.scalb(1.0, Byte.SIZE * type.getSize())
            : 0;
    return Arrays.stream(numbers(attribute))
        .map(code -> single ? (float) code : code < 0 ? code + wrap : code)
        .toArray();
  }

  private double[] numbers(String attribute) {
    List<Object> all = elements(dataset, attribute);
    boolean numeric =
        dataset.getDataType() instanceof FloatingPoint
            || dataset.getDataType() instanceof FixedPoint;
    if (numeric && !all.stream().allMatch(Number.class::isInstance)) {
      throw file.refusal(
          name, "has an attribute " + attribute + " that is no number. Make it one, or remove it");
    }
    return all.stream()
        .filter(Number.class::isInstance)
        .mapToDouble(number -> ((Number) number).doubleValue())
        .toArray();
  }

  /** The text of an attribute, or nothing. */
  static String text(Node node, String attribute) {
    return elements(node, attribute).stream().findFirst().map(Object::toString).orElse("");
  }

  /** The elements of an attribute, which may be absent, one value or a vector. */
  static List<Object> elements(Node node, String attribute) {
    Attribute found = node.getAttribute(attribute);
    Object data = found == null ? null : found.getData();
    if (data == null) {
      return List.of();
    }
    return data.getClass().isArray()
        ? IntStream.range(0, Array.getLength(data))
            .mapToObj(i -> Objects.requireNonNullElse(Array.get(data, i), ""))
            .toList()
        : List.of(data);
  }
}
