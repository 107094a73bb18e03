package calder.stages.measurement;

import calder.numerics.derivative.Curve;
import calder.numerics.derivative.Derivatives;
import calder.numerics.derivative.ResponseFit;
import calder.numerics.sweep.Sweep;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * The side table {@code fit}: a few of the fitted curves, spread from the least to the greatest.
 */
final class FitCurves {
  private static final int CURVES = 12;
  private static final int POINTS = 65;

  private final int[] shown;

  private FitCurves(int count, IntToDoubleFunction size) {
    int[] bySize =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(size::applyAsDouble))
            .mapToInt(Integer::intValue)
            .toArray();
    shown = new int[Math.min(CURVES, count)];
    Arrays.setAll(shown, k -> bySize[k * (count - 1) / Math.max(1, shown.length - 1)]);
  }

  /** Probes, by |ξ|. */
  static Table table(ProbeRows probes, Derivatives derivatives) {
    FitCurves some = new FitCurves(probes.count(), probes::squaredRadius);
    return some.sample(Datasets.FIT, derivatives.curves())
        .column("probe", some.label(j -> probes.probe[j]))
        .build();
  }

  /** Pairs of drive and sensor, by the size of their response. */
  static Table table(List<Sweep> pairs, ResponseFit fit) {
    double[] re = fit.re();
    double[] im = fit.im();
    FitCurves some = new FitCurves(re.length, j -> re[j] * re[j] + im[j] * im[j]);
    return some.sample(Datasets.RESPONSE_FIT, fit::nonlinearPart)
        .column("drive", some.label(j -> pairs.get(j).pair().drive()))
        .column("sensor", some.label(j -> pairs.get(j).pair().sensor()))
        .build();
  }

  private long[] label(IntToLongFunction label) {
    return IntStream.range(0, shown.length * POINTS)
        .mapToLong(row -> label.applyAsLong(shown[row / POINTS]))
        .toArray();
  }

  private Table.Builder sample(Schema schema, IntFunction<Curve> curves) {
    double[] eps = new double[shown.length * POINTS];
    double[] re = new double[eps.length];
    double[] im = new double[eps.length];
    for (int k = 0, row = 0; k < shown.length; k++) {
      Curve curve = curves.apply(shown[k]);
      double min = Math.min(0, curve.min());
      double max = Math.max(0, curve.max());
      for (int i = 0; i < POINTS; i++, row++) {
        eps[row] = min + (max - min) * i / (POINTS - 1);
        re[row] = curve.re().applyAsDouble(eps[row]);
        im[row] = curve.im().applyAsDouble(eps[row]);
      }
    }
    return Table.builder(schema).column("eps", eps).column("re", re).column("im", im);
  }
}
