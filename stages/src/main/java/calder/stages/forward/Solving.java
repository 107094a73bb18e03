package calder.stages.forward;

import calder.engine.stage.Context;
import calder.numerics.InvalidProblemException;
import calder.numerics.NumericalException;
import calder.numerics.forward.Curve;
import calder.numerics.forward.ForwardSolver;
import calder.numerics.parallel.Crew;
import calder.stages.potential.Potentials;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solver that the shards of one process share. One failed shard fails the stage, so the others
 * then give its reason at once.
 */
final class Solving {
  private @Nullable ForwardSolver solver;
  private volatile @Nullable RuntimeException failure;

  List<List<Curve>> solve(Job job, int shard, Context context) {
    ForwardSolver shared = solver(job, context);
    try {
      return shared.solve(job.batch(shard));
    } catch (NumericalException e) {
      failure = e;
      throw e;
    }
  }

  private synchronized ForwardSolver solver(Job job, Context context) {
    RuntimeException earlier = failure;
    if (earlier != null) {
      throw earlier;
    }
    if (solver == null) {
      try {
        solver =
            new ForwardSolver(
                job.experiment(),
                Potentials.read(context.input("potential"), job.experiment().mesh()),
                Crew.shared(context.threads()));
      } catch (NumericalException | InvalidProblemException e) {
        failure = e;
        throw e;
      }
    }
    return solver;
  }
}
