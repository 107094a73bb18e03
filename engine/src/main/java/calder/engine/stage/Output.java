package calder.engine.stage;

import calder.cache.Json;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a stage makes. Later stages see only the table. The rest is kept with it for the user.
 *
 * <pre>{@code
 * return Output.of(table).summary("lambda", lambda).side("curve", curve);
 * }</pre>
 */
public final class Output {
  private final Table table;
  private final Map<String, Json> summary = new LinkedHashMap<>();
  private final Map<String, Table> sides = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private Output(Table table) {
    this.table = table;
  }

  /** The engine refuses a table that holds NaN or infinity. */
  public static Output of(Table table) {
    return new Output(table);
  }

  /** Adds a figure to the summary. JSON has no infinity, so one that is not finite becomes null. */
  public Output summary(String name, double value) {
    summary.put(name, Json.of(value));
    return this;
  }

  public Output summary(String name, long value) {
    summary.put(name, Json.of(value));
    return this;
  }

  public Output summary(String name, boolean value) {
    summary.put(name, Json.of(value));
    return this;
  }

  public Output summary(String name, String value) {
    summary.put(name, Json.of(value));
    return this;
  }

  public Map<String, Json> summary() {
    return Collections.unmodifiableMap(summary);
  }

  /** Adds a table that can be shown and exported as {@code STAGE.NAME}; the name is a-z and _. */
  public Output side(String name, Table side) {
    sides.put(name, side);
    return this;
  }

  /** Adds a warning. It is shown on every run that uses the result, cached or not. */
  public Output warn(String message) {
    warnings.add(message);
    return this;
  }

  public Table table() {
    return table;
  }

  public Map<String, Table> sides() {
    return Collections.unmodifiableMap(sides);
  }

  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
