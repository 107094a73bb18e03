package calder.schemas.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * The index of a DataFrame in a Parquet or Arrow file. pandas names its columns in the metadata,
 * and keeps a range of numbers only there.
 */
final class PandasIndex {
  private PandasIndex() {}

  /** The columns with those of the index marked, and with one added for a range. */
  static List<Variable> apply(String metadata, List<Variable> columns) {
    List<Variable> all = new ArrayList<>(columns);
    try (JsonParser json = new JsonFactory().createParser(metadata)) {
      while (json.nextToken() != null && !"index_columns".equals(json.currentName())) {
        if (json.getParsingContext().getNestingDepth() > 1) {
          json.skipChildren();
        }
      }
      if (json.nextToken() != JsonToken.START_ARRAY) {
        return columns;
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        if (json.currentToken() == JsonToken.START_OBJECT) {
          addRange(json, all);
        } else {
          String name = json.getText();
          all.replaceAll(column -> column.name().equals(name) ? column.asIndex() : column);
        }
      }
      return all;
    } catch (IOException notFromPandas) {
      return columns;
    }
  }

  private static void addRange(JsonParser json, List<Variable> all) throws IOException {
    String name = Variables.UNNAMED_INDEX;
    Map<String, Long> range = new HashMap<>();
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.VALUE_STRING && field.equals("name")) {
        name = json.getText();
      }
      range.put(field, json.getValueAsLong());
      json.skipChildren();
    }
    long start = range.getOrDefault("start", 0L);
    long step = range.getOrDefault("step", 1L);
    int rows = all.isEmpty() ? 0 : (int) Variable.count(all.get(0).shape());
    // pyarrow keeps the metadata of a table whose rows it has filtered.
    boolean current = Math.ceil((double) (range.getOrDefault("stop", 0L) - start) / step) == rows;
    if (current && !all.stream().map(Variable::name).toList().contains(name)) {
      all.add(
          new Variable(
                  name,
                  new int[] {rows},
                  () ->
                      new Elements.Integers(
                          LongStream.range(0, rows).map(row -> start + row * step).toArray(),
                          new BitSet()))
              .asIndex());
    }
  }
}
