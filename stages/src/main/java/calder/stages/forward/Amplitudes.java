package calder.stages.forward;

import calder.engine.stage.Inline;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.schemas.Decimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The parameter {@code eps}: a range or a list. */
public sealed interface Amplitudes {
  /** The most values of ε. */
  int MAX_COUNT = 10_000;

  /** The values, ascending. */
  double[] ascending();

  /** Evenly spaced values. Those of a range around 0 are exact negatives of each other. */
  record Range(
      @Param(value = "Least ε", min = -1e30, max = 1e30) double min,
      @Param(value = "Greatest ε", min = -1e30, max = 1e30) double max,
      @Param(value = "Number of values, with both ends", min = 1, max = MAX_COUNT) int count)
      implements Amplitudes {
    @Override
    public double[] ascending() {
      if (count == 1 ? min != max : min >= max) {
        throw new ParameterException(
            "eps",
            count == 1
                ? "a range of one value needs min = max. Raise count, or write a list."
                : "min must be less than max in a range of ε");
      }
      int last = count - 1;
      return distinct(
          IntStream.rangeClosed(0, last)
              .mapToDouble(
                  k -> k == 0 ? min : k == last ? max : (min * (last - k) + max * k) / last));
    }
  }

  /** Values in any order. */
  @Inline
  record Listed(@Param(value = "The values of ε", min = -1e30, max = 1e30) List<Double> values)
      implements Amplitudes {
    @Override
    public double[] ascending() {
      if (values.isEmpty() || values.size() > MAX_COUNT) {
        throw new ParameterException(
            "eps",
            "there are %s values of ε. There must be from 1 to %s."
                .formatted(values.size(), MAX_COUNT));
      }
      return distinct(values.stream().mapToDouble(Double::doubleValue));
    }
  }

  private static double[] distinct(DoubleStream values) {
    double[] sorted = values.map(eps -> eps + 0.0).sorted().toArray();
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        throw new ParameterException("eps", "ε = " + Decimal.format(sorted[k]) + " comes twice");
      }
    }
    return sorted;
  }
}
