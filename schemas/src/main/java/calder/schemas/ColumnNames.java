package calder.schemas;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the columns of a schema among the names in a file, which may be spelt a little freely. */
final class ColumnNames {
  private static final int SHOWN_NAMES = 12;

  private final Schema schema;
  private final List<String> names;
  private final List<String> folded;

  ColumnNames(Schema schema, List<String> names) {
    this.schema = schema;
    this.names = names;
    this.folded = names.stream().map(ColumnNames::fold).toList();
  }

  /** A name in lower case, with an underscore for a space or hyphen. Turkish i's count as i. */
  private static String fold(String name) {
    return Cells.trim(name)
        .replace('İ', 'i')
        .replace('ı', 'i')
        .toLowerCase(Locale.ROOT)
        .replace(' ', '_')
        .replace('\u00A0', '_')
        .replace('-', '_');
  }

  /** How many of the schema's columns are there. */
  int found() {
    return (int) schema.columns().stream().filter(column -> !matches(column).isEmpty()).count();
  }

  boolean isComplete() {
    return missing().isEmpty();
  }

  /** Where a column stands among the names, or −1. */
  int indexOf(Column column) {
    List<Integer> matches = matches(column);
    return matches.isEmpty() ? -1 : matches.get(0);
  }

  /** Refuses a missing or doubled column. */
  void require(String place) {
    List<String> missing = missing();
    if (!missing.isEmpty()) {
      List<String> shown = names.stream().limit(SHOWN_NAMES).map(Cells::quote).toList();
      throw new InputException(
          "%s: there is no column \"%s\". The columns needed are %s; the file has %s%s."
              .formatted(
                  place,
                  String.join("\" or \"", missing),
                  required(schema),
                  String.join(", ", shown),
                  names.size() > SHOWN_NAMES ? " and more" : ""));
    }
    for (Column column : schema.columns()) {
      List<Integer> matches = matches(column);
      if (matches.size() > 1) {
        throw new InputException(
            "%s: columns %s and %s are both named \"%s\". Rename or remove one."
                .formatted(place, matches.get(0) + 1, matches.get(1) + 1, column.name()));
      }
    }
  }

  /** A warning for each ignored column whose name is near that of an absent one. */
  List<String> warnings(String place) {
    List<String> absent =
        schema.columns().stream().filter(column -> indexOf(column) < 0).map(Column::name).toList();
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      String suggestion = schema.column(fold(name)).isPresent() ? "" : Suggestion.of(name, absent);
      if (!suggestion.isEmpty() && warnings.size() < SHOWN_NAMES) {
        warnings.add("%s: column %s is ignored.%s".formatted(place, Cells.quote(name), suggestion));
      }
    }
    return warnings;
  }

  /** The names of the columns that a file must have, for messages. */
  static String required(Schema schema) {
    return String.join(
        ", ",
        schema.columns().stream()
            .filter(column -> column.role() != Column.Role.OPTIONAL)
            .map(Column::name)
            .toList());
  }

  private List<String> missing() {
    return schema.columns().stream()
        .filter(column -> column.role() != Column.Role.OPTIONAL && matches(column).isEmpty())
        .map(Column::name)
        .toList();
  }

  /** A name that is exactly another column's belongs to that one alone. */
  private List<Integer> matches(Column column) {
    String wanted = fold(column.name());
    List<Integer> matches = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (folded.get(i).equals(wanted)
          && schema.column(names.get(i)).orElse(column).name().equals(column.name())) {
        matches.add(i);
      }
    }
    return matches;
  }
}
