package calder.stages;

import calder.engine.stage.Context;
import calder.schemas.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A context of tables in memory, for calling a stage with no engine and no cache. */
public record Inputs(Map<String, Table> tables) implements Context {
  public static final Inputs NONE = new Inputs(Map.of());

  @Override
  public List<String> inputNames() {
    return tables.keySet().stream().sorted().toList();
  }

  @Override
  public Table input(String name) {
    return tables.get(name);
  }

  @Override
  public String digest(String input) {
    return input(input).digest();
  }

  @Override
  public <T> T shared(Class<T> type, String key, Supplier<T> build) {
    return build.get();
  }

  @Override
  public Table stored(String key, Supplier<Table> build) {
    return build.get();
  }
}
