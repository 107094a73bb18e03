package calder.stages.gaussnewton;

import calder.engine.stage.Context;
import calder.numerics.gaussnewton.GaussNewton.Journal;
import calder.numerics.gaussnewton.Step;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** The steps as tables: the state that a killed run resumes from, and the side table. */
final class Steps {
  private static final Schema STATE =
      Schema.of("gauss-newton-state", Column.real("value", "The state after a step, in one array"));

  private Steps() {}

  static Journal journal(Context context) {
    return (last, build) ->
        context
            .step(
                last == null
                    ? ""
                    : String.format(Locale.ROOT, "reduced misfit %.3g", last.reducedMisfit()),
                () -> Table.builder(STATE).column("value", build.get()).build())
            .doubles("value");
  }

  static Table table(List<Step> steps) {
    return Table.builder(Datasets.STEPS)
        .column("step", LongStream.rangeClosed(1, steps.size()).toArray())
        .column("cells", counts(steps, Step::cells))
        .column("degree", counts(steps, Step::degree))
        .column("lambda", numbers(steps, Step::lambda))
        .column("length", numbers(steps, Step::length))
        .column("eps_min", numbers(steps, Step::min))
        .column("eps_max", numbers(steps, Step::max))
        .column("misfit", numbers(steps, Step::misfit))
        .column("rank", counts(steps, Step::rank))
        .column("reduced_misfit", numbers(steps, Step::reducedMisfit))
        .column("penalty", numbers(steps, Step::penalty))
        .column("objective", numbers(steps, step -> step.misfit() + step.lambda() * step.penalty()))
        .column("change", numbers(steps, Step::change))
        .column("nonlinearity", numbers(steps, Step::nonlinearity))
        .build();
  }

  private static long[] counts(List<Step> steps, ToLongFunction<Step> column) {
    return steps.stream().mapToLong(column).toArray();
  }

  private static double[] numbers(List<Step> steps, ToDoubleFunction<Step> column) {
    return steps.stream().mapToDouble(column).toArray();
  }
}
