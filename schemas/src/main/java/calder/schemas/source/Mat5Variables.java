package calder.schemas.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MAT-file of version 5 to 7. Each structure is a part; objects and handles are never built. */
final class Mat5Variables {
  static final int HEADER_BYTES = 128;
  static final String NO_ARRAY =
      "is no array of numbers. Save a table's columns as variables, or as table2struct(t, 'ToScalar', true)";

  private static final int COMPRESSED = 15;
  private static final int DEEPEST = 16;
  private static final int TAG_BYTES = 8;
  private static final int SUBSYSTEM_OFFSET = 116;

  private final Unpacking file;
  private final List<Source> parts = new ArrayList<>();

  private Mat5Variables(Unpacking file) {
    this.file = file;
  }

  static List<Source> open(byte[] content, Unpacking file) {
    Mat5Variables reader = new Mat5Variables(file);
    Map<String, Array> arrays = new LinkedHashMap<>();
    List<Variable> unread = new ArrayList<>();
    ByteBuffer bytes =
        ByteBuffer.wrap(content)
            .order(
                content[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
            .position(HEADER_BYTES);
    for (int number = 1; bytes.hasRemaining(); number++) {
      file.guarded("its variable number " + number, () -> reader.readNext(bytes, arrays))
          .ifPresent(unread::add);
    }
    return file.guarded("a structure", () -> reader.add("", arrays, unread, 0));
  }

  /** Buffers that the collector frees, none larger than the unpacked file could fill. */
  private record BoundedBuffers(long size) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > 2 * size) {
        throw new IllegalArgumentException("a wrong length");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  /**
   * Adds the next variable to the arrays, or gives it as one that cannot be read. The library sees
   * each in a file of its own, so that none spoils another.
   */
  private Optional<Variable> readNext(ByteBuffer bytes, Map<String, Array> arrays)
      throws IOException {
    int start = bytes.position();
    int type = bytes.getInt();
    int length = bytes.slice(start + TAG_BYTES, bytes.getInt()).limit();
    bytes.position(start + TAG_BYTES + length);
    long size =
        type == COMPRESSED
            ? file.measure(
                new InflaterInputStream(
                    new ByteArrayInputStream(
                        bytes.array(), bytes.arrayOffset() + start + TAG_BYTES, length)))
            : length;
    ByteBuffer alone =
        ByteBuffer.allocate(HEADER_BYTES + TAG_BYTES + length)
            .put(bytes.slice(0, HEADER_BYTES))
            .put(bytes.slice(start, TAG_BYTES + length));
    List<Mat5Reader.EntryHeader> seen = new ArrayList<>();
    try {
      Mat5.newReader(Sources.wrap(alone.putLong(SUBSYSTEM_OFFSET, 0).array()))
          .disableSubsystemProcessing()
          .setBufferAllocator(new BoundedBuffers(size))
          .setEntryFilter(seen::add)
          .readMat()
          .getEntries()
          .forEach(entry -> arrays.put(entry.getName(), entry.getValue()));
      // MATLAB keeps the contents of its objects in a last array that has no name.
      arrays.remove("");
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      if (seen.isEmpty()) {
        throw e;
      }
      String name = seen.get(0).getName();
      return Optional.of(
          switch (seen.get(0).getType()) {
            case Sparse ->
                file.unsuitable(
                    name,
                    seen.get(0).getDimensions(),
                    "is sparse with room to spare. Save it as a full matrix");
            case Structure, Cell, Object, Function, Opaque ->
                file.unsuitable(
                    name,
                    "holds an object or a sparse matrix that cannot be read. Save its arrays as variables");
            default ->
                file.variable(
                    name,
                    seen.get(0).getDimensions(),
                    () -> {
                      throw e;
                    });
          });
    }
  }

  private List<Source> add(
      String part, Map<String, Array> arrays, List<Variable> unread, int depth) {
    List<Variable> variables = new ArrayList<>(unread);
    int position = parts.size();
    arrays.forEach(
        (name, array) -> {
          if (array instanceof Struct struct && depth < DEEPEST && struct.getNumElements() > 0) {
            Map<String, Array> fields = new LinkedHashMap<>();
            struct.getFieldNames().forEach(field -> fields.put(field, field(struct, field)));
            add(part.isEmpty() ? name : part + "." + name, fields, List.of(), depth + 1);
          } else {
            variables.add(variable(name, array));
          }
        });
    parts.add(position, Variables.of(part, file.name, variables));
    return parts;
  }

  /** The field of an array of structures is a cell array. */
  private static Array field(Struct struct, String name) {
    if (struct.getNumElements() == 1) {
      return struct.get(name);
    }
    Cell cells = Mat5.newCell(struct.getDimensions());
    IntStream.range(0, struct.getNumElements()).forEach(i -> cells.set(i, struct.get(name, i)));
    return cells;
  }

  private Variable variable(String name, Array array) {
    int[] shape = array.getDimensions();
    if (array instanceof Matrix matrix) {
      return file.variable(name, shape, () -> numbers(matrix));
    }
    if (array instanceof Char text && shape.length == 2) {
      int[] rows = {shape[0]};
      return file.variable(name, rows, () -> texts(rows, row -> text.getRow(row).stripTrailing()));
    }
    if (array instanceof Cell cells) {
      List<Array> all =
          IntStream.range(0, cells.getNumElements()).mapToObj(cells::<Array>get).toList();
      IntFunction<Array> at = i -> all.get(Variable.columnMajor(shape, i));
      if (all.stream().allMatch(cell -> cell instanceof Char)) {
        return file.variable(
            name, shape, () -> texts(shape, i -> ((Char) at.apply(i)).asCharSequence().toString()));
      }
      if (all.stream().allMatch(cell -> cell instanceof Matrix && cell.getNumElements() <= 1)) {
        return file.variable(name, shape, () -> scalars(all.size(), i -> (Matrix) at.apply(i)));
      }
    }
    return file.unsuitable(name, NO_ARRAY);
  }

  /** MATLAB stores whole numbers in few bytes, and a sparse matrix may stand for any size. */
  private Elements numbers(Matrix matrix) {
    int[] shape = matrix.getDimensions();
    int count = file.claim(shape);
    if (matrix.getType() == MatlabType.Int64 && !matrix.isComplex()) {
      long[] integers = new long[count];
      Arrays.setAll(integers, i -> matrix.getLong(Variable.columnMajor(shape, i)));
      return new Elements.Integers(integers, new BitSet());
    }
    double[] re = new double[count];
    double[] im = new double[matrix.isComplex() ? count : 0];
    if (matrix instanceof Sparse sparse) {
      sparse.forEach(
          (row, column, real, imaginary) -> {
            re[row * shape[1] + column] = real;
            if (sparse.isComplex()) {
              im[row * shape[1] + column] = imaginary;
            }
          });
    } else {
      Arrays.setAll(re, i -> matrix.getDouble(Variable.columnMajor(shape, i)));
      Arrays.setAll(im, i -> matrix.getImaginaryDouble(Variable.columnMajor(shape, i)));
    }
    return new Elements.Numbers(re, matrix.isComplex() ? im : null);
  }

  private Elements texts(int[] shape, IntFunction<String> text) {
    String[] texts = new String[file.claim(shape)];
    Arrays.setAll(texts, text);
    return new Elements.Texts(texts, new BitSet());
  }

  private static Elements scalars(int count, IntFunction<Matrix> cell) {
    double[] re = new double[count];
    double[] im = new double[count];
    BitSet empty = new BitSet();
    boolean complex = false;
    for (int i = 0; i < count; i++) {
      Matrix scalar = cell.apply(i);
      empty.set(i, scalar.getNumElements() == 0);
      re[i] = empty.get(i) ? 0 : scalar.getDouble(0);
      im[i] = empty.get(i) || !scalar.isComplex() ? 0 : scalar.getImaginaryDouble(0);
      complex |= scalar.isComplex();
    }
    return new Elements.Numbers(re, complex ? im : null, empty);
  }
}
