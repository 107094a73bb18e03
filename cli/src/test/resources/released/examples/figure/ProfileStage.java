package example;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.engine.stage.Stage;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The greatest q in each column of pixels: a kind of table that Calder does not have. */
public final class ProfileStage implements Stage<ProfileStage.Parameters> {
  static final Schema PROFILE =
      Schema.of(
          "profile", Column.real("x", "The column").key(), Column.real("peak", "Its greatest q"));

  public record Parameters() {}

  @Override
  public String type() {
    return "profile";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "The outline of an image, seen along y.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(Input.of(Datasets.INVERSION));
  }

  @Override
  public Schema output() {
    return PROFILE;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    double[] x = context.input("inversion").doubles("x");
    double[] q = context.input("inversion").doubles("re");
    Map<Double, Double> peaks = new TreeMap<>();
    for (int row = 0; row < x.length; row++) {
      peaks.merge(x[row], q[row], Math::max);
    }
    return Output.of(
        Table.builder(PROFILE)
            .column("x", peaks.keySet().stream().mapToDouble(key -> key).toArray())
            .column("peak", peaks.values().stream().mapToDouble(peak -> peak).toArray())
            .build());
  }
}
