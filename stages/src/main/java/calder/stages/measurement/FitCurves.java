package calder.stages.measurement;

import calder.numerics.dense.Vectors;
import calder.numerics.sweep.Sweep;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.Table;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The side table {@code fit}: a few of the fitted curves. */
final class FitCurves {
  private static final int CURVES = 12;

  private FitCurves() {}

  /** Of so many curves, some that are spread from the least size to the greatest. */
  static Table table(int count, IntToDoubleFunction size, IntFunction<Sweep> curves) {
    List<Integer> bySize =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(size::applyAsDouble))
            .toList();
    int wanted = Math.min(CURVES, count);
    List<Sweep> shown =
        IntStream.range(0, wanted)
            .mapToObj(k -> curves.apply(bySize.get(k * (count - 1) / Math.max(1, wanted - 1))))
            .toList();
    List<SweepKey> keys =
        shown.stream().flatMap(one -> Collections.nCopies(one.size(), one.key()).stream()).toList();
    boolean probes = keys.get(0) instanceof SweepKey.Probe;
    return KeyColumns.add(
            Table.builder(probes ? Datasets.FIT : Datasets.RESPONSE_FIT), keys, probes)
        .column("eps", Vectors.joined(shown.stream().map(Sweep::eps).toList()))
        .column("re", Vectors.joined(shown.stream().map(Sweep::re).toList()))
        .column("im", Vectors.joined(shown.stream().map(Sweep::im).toList()))
        .build();
  }
}
