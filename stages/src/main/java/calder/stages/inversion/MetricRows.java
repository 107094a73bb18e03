package calder.stages.inversion;

import calder.engine.stage.Output;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects the rows of a metrics table. */
final class MetricRows {
  private final Map<String, Double> values = new LinkedHashMap<>();
  private final List<String> undefined = new ArrayList<>();

  void add(String name, double value) {
    values.put(name, value);
  }

  /** Adds an error relative to the truth, unless the truth is zero. */
  void addRatio(String name, double error, double truth) {
    if (truth > 0) {
      add(name, error / truth);
    } else {
      undefined.add(name);
    }
  }

  Output output() {
    Output output =
        Output.of(
            Table.builder(Datasets.METRICS)
                .column("name", values.keySet().toArray(new String[0]))
                .column("value", values.values().stream().mapToDouble(value -> value).toArray())
                .build());
    for (String name : undefined) {
      output.warn(name + " is left out, because the true values are all zero.");
    }
    return output;
  }
}
