package calder.schemas.source;

import calder.schemas.InputException;
import io.jhdf.AbstractNode;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Node;
import io.jhdf.api.NodeType;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetLoader;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * An HDF5 file, which is also what netCDF-4, MATLAB's version 7.3 and Octave's -hdf5 are. Each
 * group is a part, and so is a dataset of records. Links are not followed, since they may lead to
 * other files.
 */
final class Hdf5File {
  private static final int DEEPEST = 16;
  private static final int MOST_GROUPS = 10_000;
  private static final Pattern MATLAB_ARRAY =
      Pattern.compile("|double|single|logical|char|u?int\\d+");
  private static final Pattern OCTAVE_ARRAY =
      Pattern.compile("bool|(bool |u?int\\d+ |(float )?(complex )?)(matrix|scalar)");

  /** What the library's words mean for a user. */
  private static final Map<String, String> FEATURES =
      Map.of(
          "layout message version",
          "has the layout that HDF5 2.0 gives compressed data. Save it without libver=\"latest\"",
          "Virtual storage",
          "is a virtual dataset. Save a copy of its values",
          "External Data Files",
          "has its values in another file. Save a copy of them",
          "datatype version",
          "has records, truth values or complex numbers in their newest encoding. Save it without libver=\"latest\"",
          "Unrecognized data class",
          "has a type that came with HDF5 2.0, such as its complex numbers. Save re and im apart");

  private final Unpacking file;
  private final HdfFile root;
  private final HdfBackingStorage storage;
  private final boolean matlab;
  private final List<Source> parts = new ArrayList<>();

  /** The names of the objects seen so far, by address. */
  private final Map<Long, String> names = new HashMap<>();

  /**
   * The scales that the datasets of the current group have, wherever they lie, by their axes'
   * names.
   */
  private Map<String, Long> scales = new TreeMap<>();

  private final Set<Long> opened = new HashSet<>();

  private Hdf5File(HdfFile root, Unpacking file, boolean matlab) {
    this.root = root;
    this.file = file;
    this.matlab = matlab;
    storage = root.getHdfBackingStorage();
  }

  static List<Source> open(byte[] content, boolean matlab, Unpacking file) {
    return file.guarded(
        "its list of variables",
        () -> {
          try {
            Hdf5File reader = new Hdf5File(HdfFile.fromBytes(content), file, matlab);
            if (reader.storage.getSuperblock().getEndOfFileAddress() > content.length) {
              throw file.damaged("it is cut short");
            }
            reader.addGroup("", reader.root.getAddress(), 0);
            return reader.parts;
          } catch (RuntimeException e) {
            throw feature(e)
                .<RuntimeException>map(cause -> new InputException(file.name + " " + cause + "."))
                .orElse(e);
          }
        });
  }

  /** What a valid file has that the library lacks, if that is why it failed. */
  private static Optional<String> feature(RuntimeException failure) {
    Throwable cause = ExceptionUtils.getRootCause(failure);
    String message = String.valueOf(cause.getMessage());
    return FEATURES.keySet().stream()
        .filter(message::contains)
        .findFirst()
        .map(FEATURES::get)
        .or(
            () ->
                Optional.of(cause)
                    .filter(UnsupportedHdfException.class::isInstance)
                    .map(
                        e ->
                            "uses a feature of HDF5 that Calder cannot read (%s). Save it with h5py's defaults"
                                .formatted(message)));
  }

  private void addGroup(String part, long address, int depth) {
    if (!opened.add(address)) {
      return;
    }
    if (depth > DEEPEST || opened.size() > MOST_GROUPS) {
      throw new InputException(
          "%s is past the limit of %s groups, %s deep. Save the data in a file of their own."
              .formatted(file.name, MOST_GROUPS, DEEPEST));
    }
    Map<String, Long> members = members(address);
    members.forEach((name, at) -> names.put(at, name));
    List<Variable> variables = new ArrayList<>();
    int position = parts.size();
    Map<String, Long> outer = scales;
    scales = new TreeMap<>();
    members.forEach(
        (name, at) ->
            guarded(name, () -> member(part.isEmpty() ? name : part + "." + name, name, at, depth))
                .ifPresent(variables::add));
    new TreeMap<>(scales)
        .forEach(
            (name, at) -> {
              if (!members.containsKey(name)) {
                guarded(name, () -> dataset(part, name, at, false)).ifPresent(variables::add);
              }
            });
    scales = outer;
    parts.add(position, Variables.of(part, file.name, variables));
  }

  /** A member that cannot be opened is refused only if it is needed. */
  private Optional<Variable> guarded(String name, Supplier<Optional<Variable>> open) {
    try {
      return open.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      int[] shape = Variable.unknownShape();
      return feature(e)
          .map(cause -> file.unsuitable(name, shape, cause))
          .or(
              () ->
                  Optional.of(
                      file.variable(
                          name,
                          shape,
                          () -> {
                            throw e;
                          })));
    }
  }

  private Map<String, Long> members(long group) {
    return Hdf5Links.of(ObjectHeader.readObjectHeader(storage, group), storage);
  }

  /** The variable that a member is, unless it is a part of its own or holds no data. */
  private Optional<Variable> member(String path, String name, long address, int depth) {
    if (address == Hdf5Links.ELSEWHERE) {
      return Optional.of(
          file.unsuitable(
              name, "is a link, which Calder does not follow. Save a copy of its values"));
    }
    ObjectHeader header = ObjectHeader.readObjectHeader(storage, address);
    if (header.hasMessageOfType(DataSpaceMessage.class)) {
      return dataset(path, name, address, matlab);
    }
    if (header.hasMessageOfType(DataTypeMessage.class) || (matlab && name.startsWith("#"))) {
      return Optional.empty();
    }
    Node group =
        new AbstractNode(storage, address, name, root) {
          @Override
          public NodeType getType() {
            return NodeType.GROUP;
          }

          @Override
          public boolean isGroup() {
            return true;
          }
        };
    if (group.getAttribute("MATLAB_sparse") != null) {
      return Optional.of(
          file.unsuitable(name, Variable.unknownShape(), "is sparse. Save it as a full matrix"));
    }
    if (group.getAttribute("pandas_type") != null) {
      return Optional.of(
          file.unsuitable(
              name,
              Variable.unknownShape(),
              "is in the private format of pandas' to_hdf. Save it with to_parquet or to_csv"));
    }
    if (group.getAttribute("OCTAVE_NEW_FORMAT") != null) {
      return octave(path, name, address, depth);
    }
    addGroup(path, address, depth + 1);
    return Optional.empty();
  }

  /** Octave makes a group of each variable, with the datasets type and value. */
  private Optional<Variable> octave(String path, String name, long group, int depth) {
    Map<String, Long> members = members(group);
    String type =
        String.valueOf(load("type", Objects.requireNonNull(members.get("type"))).getData());
    long value = members.getOrDefault("value", Hdf5Links.ELSEWHERE);
    if (type.equals("scalar struct")) {
      addGroup(path, value, depth + 1);
      return Optional.empty();
    }
    if (OCTAVE_ARRAY.matcher(type).matches()) {
      return dataset(path, name, value, true);
    }
    int[] shape = type.contains("matrix") ? Variable.unknownShape() : new int[0];
    return Optional.of(
        file.unsuitable(
            name,
            shape,
            "is a " + CellText.quote(type) + " in Octave's HDF5 format. Save it with save -v7"));
  }

  private DatasetBase load(String name, long address) {
    return (DatasetBase)
        DatasetLoader.createDataset(
            storage, ObjectHeader.readObjectHeader(storage, address), name, root);
  }

  private Optional<Variable> dataset(String path, String name, long address, boolean reversed) {
    DatasetBase dataset = load(name, address);
    if (Hdf5Values.text(dataset, "NAME").startsWith("This is a netCDF dimension but not")) {
      return Optional.empty();
    }
    if (dataset.getAttribute("MATLAB_empty") != null
        || dataset.getAttribute("OCTAVE_EMPTY_MATRIX") != null
        || (dataset.isScalar() && dataset.getSize() == 0)) {
      return Optional.of(
          new Variable(name, new int[] {0}, () -> new Elements.Numbers(new double[0], null)));
    }
    String type = Hdf5Values.text(dataset, "MATLAB_class");
    if (!MATLAB_ARRAY.matcher(type).matches()) {
      return Optional.of(file.unsuitable(name, Mat5Variables.NO_ARRAY));
    }
    Hdf5Values values = new Hdf5Values(dataset, storage, name, reversed, file);
    int[] shape = values.shape();
    if (type.equals("char")) {
      return Optional.of(
          file.variable(name, new int[] {shape[0]}, () -> rows(values.values(), shape[0])));
    }
    if (!values.columns().isEmpty()) {
      parts.add(
          Variables.of(
              path,
              file.name,
              values.columns().stream()
                  .map(
                      column ->
                          file.variable(
                              column.getName(),
                              shape,
                              () -> values.values(column.getDataType(), column.getOffset())))
                  .toList()));
      return Optional.empty();
    }
    // netCDF marks a variable that has the name of a dimension without being its coordinate.
    return Optional.of(
        file.variable(name.replaceFirst("^_nc4_non_coord_", ""), shape, values::values)
            .described(dimensions(dataset, shape.length), Hdf5Values.text(dataset, "units")));
  }

  /** The name of each axis: its label, or else that of its scale. None if no axis has either. */
  private List<String> dimensions(DatasetBase dataset, int rank) {
    if (rank == 1 && Hdf5Values.text(dataset, "CLASS").equals("DIMENSION_SCALE")) {
      return List.of(dataset.getName());
    }
    List<Object> attached = Hdf5Values.elements(dataset, "DIMENSION_LIST");
    List<Object> labels = Hdf5Values.elements(dataset, "DIMENSION_LABELS");
    List<String> dimensions = new ArrayList<>();
    for (int axis = 0; axis < rank; axis++) {
      String label = axis < labels.size() ? labels.get(axis).toString() : "";
      if (axis < attached.size()
          && attached.get(axis) instanceof long[] scale
          && scale.length > 0) {
        label =
            !label.isEmpty()
                ? label
                : names.computeIfAbsent(scale[0], at -> Hdf5Values.text(load("", at), "NAME"));
        scales.put(label.isEmpty() ? "axis " + axis : label, scale[0]);
        dimensions.add(label.isEmpty() ? "axis " + axis : label);
      } else {
        dimensions.add(label);
      }
    }
    return dimensions.stream().allMatch(String::isEmpty) ? List.of() : dimensions;
  }

  /** The rows of a matrix of character codes. */
  private static Elements rows(Elements characters, int rows) {
    int[] codes =
        Arrays.stream(((Elements.Integers) characters).values()).mapToInt(c -> (int) c).toArray();
    String[] texts = new String[rows];
    int length = codes.length / rows;
    Arrays.setAll(texts, row -> new String(codes, row * length, length).stripTrailing());
    return new Elements.Texts(texts, new BitSet());
  }
}
