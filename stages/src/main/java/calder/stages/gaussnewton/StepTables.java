package calder.stages.gaussnewton;

import calder.engine.stage.Context;
import calder.numerics.gaussnewton.GaussNewton.Journal;
import calder.numerics.gaussnewton.StepReport;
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
final class StepTables {
  private static final Schema STATE =
      Schema.of("gauss-newton-state", Column.real("value", "The state after a step, in one array"));

  private StepTables() {}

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

  static Table table(List<StepReport> steps) {
    return Table.builder(Datasets.STEPS)
        .column("step", LongStream.rangeClosed(1, steps.size()).toArray())
        .column("cells", counts(steps, StepReport::cells))
        .column("degree", counts(steps, StepReport::degree))
        .column("lambda", numbers(steps, StepReport::lambda))
        .column("length", numbers(steps, StepReport::length))
        .column("eps_min", numbers(steps, StepReport::min))
        .column("eps_max", numbers(steps, StepReport::max))
        .column("misfit", numbers(steps, StepReport::misfit))
        .column("rank", counts(steps, StepReport::rank))
        .column("reduced_misfit", numbers(steps, StepReport::reducedMisfit))
        .column("penalty", numbers(steps, StepReport::penalty))
        .column("objective", numbers(steps, step -> step.misfit() + step.lambda() * step.penalty()))
        .column("change", numbers(steps, StepReport::change))
        .column("nonlinearity", numbers(steps, StepReport::nonlinearity))
        .build();
  }

  private static long[] counts(List<StepReport> steps, ToLongFunction<StepReport> column) {
    return steps.stream().mapToLong(column).toArray();
  }

  private static double[] numbers(List<StepReport> steps, ToDoubleFunction<StepReport> column) {
    return steps.stream().mapToDouble(column).toArray();
  }
}
