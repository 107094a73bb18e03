package calder.views.figure;

import calder.engine.stage.RowException;
import calder.numerics.probe.Complex;
import calder.schemas.Table;
import calder.stages.measurement.ResponseFitStage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The term Lε of a survey's readings, as L by drive and sensor. */
final class LinearTerms {
  private LinearTerms() {}

  static boolean areIn(Table responses) {
    return responses.has("linear_re") && responses.has("linear_im");
  }

  static Map<List<Long>, Complex> stored(Table responses) {
    long[] drive = responses.longs("drive");
    long[] sensor = responses.longs("sensor");
    double[] re = responses.doubles("linear_re");
    double[] im = responses.doubles("linear_im");
    Map<List<Long>, Complex> linear = new HashMap<>();
    for (int row = 0; row < drive.length; row++) {
      linear.put(List.of(drive[row], sensor[row]), new Complex(re[row], im[row]));
    }
    return linear;
  }

  /** As {@code response-fit} would find it; none if there are too few values of ε to tell. */
  static Map<List<Long>, Complex> estimated(Table table) {
    try {
      return stored(ResponseFitStage.responses(table));
    } catch (RowException tooFew) {
      return Map.of();
    }
  }
}
