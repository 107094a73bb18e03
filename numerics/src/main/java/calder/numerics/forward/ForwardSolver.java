package calder.numerics.forward;

import calder.numerics.formula.Potential;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Frequency;
import calder.numerics.survey.ProbeSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves an experiment's equation for each probe and ε, and gives the fluxes. Threads may solve
 * batches side by side; a batch has the same bits whatever else is solved.
 *
 * <pre>{@code
 * Probing probing = Probing.on(mesh.bounds(), Family.POLARIZATION, 2);
 * Experiment experiment = new Experiment(mesh, probing, frequencies, eps, Settings.DEFAULT);
 * Complex flux = new ForwardSolver(experiment, q).solve().get(probe).get(branch).flux(k);
 * }</pre>
 */
public final class ForwardSolver {
  private final Experiment experiment;
  private final ForwardProblem problem;

  /** Every batch would meet a failure at ξ = 0 soon, so it is solved first, and once. */
  private final @Nullable List<Curve> origin;

  /** A solver that works in its callers' threads alone. */
  public ForwardSolver(Experiment experiment, Potential potential) {
    this(experiment, potential, Crew.ALONE);
  }

  /**
   * Integrates the potential, factors the linear part and solves at ξ = 0 if that is a frequency.
   *
   * @param crew helps with that, and with a batch while cores are free
   * @throws calder.numerics.NumericalException if a flux at ξ = 0 misses the tolerance
   */
  public ForwardSolver(Experiment experiment, Potential potential, Crew crew) {
    this.experiment = experiment;
    problem =
        crew.task(
            () ->
                Simulation.at(
                    potential,
                    experiment.equation(),
                    experiment.mesh(),
                    new ProbeSurvey(experiment.probing(), experiment.frequencies()),
                    experiment.eps(),
                    experiment.settings(),
                    crew));
    origin =
        experiment.frequencies().contains(Frequency.ZERO)
            ? problem.task(solvers -> lines(solvers).origin())
            : null;
  }

  private LineSolver lines(Solvers solvers) {
    return new LineSolver(experiment, solvers, problem.medium.isReal());
  }

  /** For each frequency of the experiment, the curve of each branch. */
  public List<List<Curve>> solve() {
    List<List<Curve>> all =
        new ArrayList<>(Collections.nCopies(experiment.frequencies().size(), List.of()));
    for (int[] batch : experiment.batches()) {
      List<List<Curve>> curves = solve(batch);
      for (int i = 0; i < batch.length; i++) {
        all.set(batch[i], curves.get(i));
      }
    }
    return all;
  }

  /**
   * For each frequency of one of {@link Experiment#batches}, the curve of each branch.
   *
   * @throws calder.numerics.NumericalException if a flux misses the tolerance
   */
  public List<List<Curve>> solve(int[] batch) {
    List<Frequency> frequencies =
        Arrays.stream(batch).mapToObj(experiment.frequencies()::get).toList();
    return problem.task(
        solvers -> {
          LineSolver lines = lines(solvers);
          lines.solve(FrequencyLine.through(frequencies));
          return frequencies.stream()
              .map(xi -> origin != null && xi.equals(Frequency.ZERO) ? origin : lines.curves(xi))
              .toList();
        });
  }
}
