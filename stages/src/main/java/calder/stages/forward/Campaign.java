package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.formula.Potential;
import calder.numerics.forward.Curve;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.schemas.Table;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * All the solves of a stage, in shards, for probes or for a survey. It depends on everything but
 * the potential.
 *
 * @param keys gives the columns that need no solving
 * @param prefix what comes before re and im in the names of the other columns
 * @param annotate adds figures and warnings of its own
 */
record Campaign(
    Mesh mesh,
    CurveTables tables,
    BiFunction<Potential, Crew, BatchSolver> solver,
    Supplier<Table.Builder> keys,
    String prefix,
    Consumer<Output> annotate) {

  /** Gives the curves of each probe or drive of a shard. */
  interface BatchSolver {
    List<List<Curve>> solve(int[] batch);
  }
}
