package calder.schemas;

import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The key-value entries by which a file describes its table. They are part of the cache format. */
public final class Footer {
  static final String SCHEMA = "calder.schema";
  static final String ARROW_SCHEMA = "ARROW:schema";

  private static final String DESCRIPTION = "calder.description.";
  private static final String ROLE = "calder.role.";
  private static final String METADATA = "calder.metadata.";

  private Footer() {}

  static SortedMap<String, String> describe(Table table) {
    SortedMap<String, String> entries = new TreeMap<>();
    entries.put(SCHEMA, table.schema().name());
    for (Column column : table.schema().columns()) {
      entries.put(DESCRIPTION + column.name(), column.description());
      entries.put(ROLE + column.name(), spelling(column.role()));
    }
    entries.putAll(metadataEntries(table));
    return entries;
  }

  static SortedMap<String, String> metadataEntries(Table table) {
    SortedMap<String, String> entries = new TreeMap<>();
    table.metadata().forEach((key, value) -> entries.put(METADATA + key, value));
    return entries;
  }

  /** The name of the dataset, or {@code custom} if the entries give none. */
  public static String dataset(Map<String, String> entries) {
    return entries.getOrDefault(SCHEMA, Schema.CUSTOM);
  }

  static boolean describesTable(String key) {
    return key.equals(SCHEMA)
        || key.equals(ARROW_SCHEMA)
        || key.startsWith(DESCRIPTION)
        || key.startsWith(ROLE)
        || key.startsWith(METADATA);
  }

  static Column column(Map<String, String> entries, String name, Column.Type type) {
    Column.Role role = Column.Role.VALUE;
    for (Column.Role known : Column.Role.values()) {
      if (spelling(known).equals(entries.get(ROLE + name))) {
        role = known;
      }
    }
    return new Column(name, type, role, entries.getOrDefault(DESCRIPTION + name, ""));
  }

  public static Map<String, String> metadata(Map<String, String> entries) {
    Map<String, String> metadata = new TreeMap<>();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      if (entry.getKey().startsWith(METADATA)) {
        metadata.put(entry.getKey().substring(METADATA.length()), entry.getValue());
      }
    }
    return metadata;
  }

  private static String spelling(Column.Role role) {
    return role.name().toLowerCase(Locale.ROOT);
  }
}
