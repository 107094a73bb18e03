package calder.stages.measurement;

import calder.numerics.derivative.Curve;
import calder.numerics.derivative.Derivatives;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The side table {@code fit}: the curves of a few probes, from the lowest |ξ| to the highest. */
final class FitCurves {
  private static final int PROBES = 12;
  private static final int POINTS = 65;

  private FitCurves() {}

  static Table table(ProbeRows probes, Derivatives derivatives) {
    int[] byRadius =
        IntStream.range(0, probes.count())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    j -> probes.xiX[j] * probes.xiX[j] + probes.xiY[j] * probes.xiY[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    int shown = Math.min(PROBES, byRadius.length);
    long[] probe = new long[shown * POINTS];
    double[] eps = new double[probe.length];
    double[] re = new double[probe.length];
    double[] im = new double[probe.length];
    for (int k = 0, row = 0; k < shown; k++) {
      int j = byRadius[k * (byRadius.length - 1) / Math.max(1, shown - 1)];
      Curve curve = derivatives.curves().apply(j);
      double min = Math.min(0, curve.min());
      double max = Math.max(0, curve.max());
      for (int i = 0; i < POINTS; i++, row++) {
        probe[row] = probes.probe[j];
        eps[row] = min + (max - min) * i / (POINTS - 1);
        re[row] = curve.re().applyAsDouble(eps[row]);
        im[row] = curve.im().applyAsDouble(eps[row]);
      }
    }
    return Table.builder(Datasets.FIT)
        .column("probe", probe)
        .column("eps", eps)
        .column("re", re)
        .column("im", im)
        .build();
  }
}
