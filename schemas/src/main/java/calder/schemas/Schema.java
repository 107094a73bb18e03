package calder.schemas;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A kind of dataset. The name matters as well as the columns: derivatives and Fourier data have the
 * same columns, and differ by a factor p!.
 *
 * @param name one of the names in {@link Datasets}, or {@link #CUSTOM}
 * @param columns the columns in order
 */
public record Schema(String name, List<Column> columns) {
  /** The name of a schema that is known by its columns alone. */
  public static final String CUSTOM = "custom";

  /** What an input that takes any table asks for. */
  public static final Schema ANY = new Schema(CUSTOM, List.of());

  public Schema {
    columns = List.copyOf(columns);
    Set<String> names = new HashSet<>();
    for (Column column : columns) {
      if (!names.add(column.name())) {
        throw new IllegalArgumentException("two columns are named " + column.name());
      }
    }
  }

  /** A schema with these columns. */
  public static Schema of(String name, Column... columns) {
    return new Schema(name, List.of(columns));
  }

  /** The column of this name, if there is one. */
  public Optional<Column> column(String columnName) {
    for (Column column : columns) {
      if (column.name().equals(columnName)) {
        return Optional.of(column);
      }
    }
    return Optional.empty();
  }

  /** The same kind of dataset with more columns. */
  public Schema with(Column... more) {
    List<Column> all = new ArrayList<>(columns);
    all.addAll(List.of(more));
    return new Schema(name, all);
  }

  /** Why a table of schema {@code offered} cannot serve where this one is needed, if it cannot. */
  public Optional<String> mismatch(Schema offered) {
    if (!name.equals(CUSTOM) && !offered.name.equals(CUSTOM) && !name.equals(offered.name)) {
      return Optional.of("it gives " + offered.name + " data");
    }
    for (Column needed : columns) {
      Optional<Column> found = offered.column(needed.name());
      if (found.isEmpty() && needed.role() != Column.Role.OPTIONAL) {
        return Optional.of("it has no column \"" + needed.name() + "\"");
      }
      if (found.isPresent() && found.get().type() != needed.type()) {
        return Optional.of("its column \"" + needed.name() + "\" has another type");
      }
    }
    return Optional.empty();
  }
}
