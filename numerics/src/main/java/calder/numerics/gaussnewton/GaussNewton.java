package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.gaussnewton.Checkpoint.Phase;
import calder.numerics.gaussnewton.Stepper.StepOutcome;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.kernel.Panel;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Recovers q from the whole response, by minimizing Σ |sample − model(q)|²/σ² + λ · penalty(q)
 * within bounds. It is the iteratively regularized Gauss-Newton method (Bakushinskii) with a
 * backtracking {@link LineSearch}: each step is an {@link Inversion} of the linearized model, and λ
 * falls with the residual.
 *
 * <p>The steps pass through a few levels, from the terms in εᵖ on coarse cells to the whole range
 * of ε on the given ones. Within a level λ does not rise and the objective falls, so there is no
 * cycle. It has converged when the objective on the given cells meets the minimum of its
 * linearization.
 */
public final class GaussNewton {
  /**
   * What to solve.
   *
   * @param mesh the model's domain
   * @param lambda null to choose it from the data
   * @param stopping that of the inversions on the given lattice
   */
  public record Problem(
      Measured data,
      Mesh mesh,
      PixelGrid lattice,
      Prior prior,
      @Nullable Double lambda,
      Stopping stopping,
      int maxSteps) {}

  /** Keeps the state after each step, so that a run that was killed goes on where it was. */
  public interface Journal {
    Journal NONE = (last, build) -> build.get();

    /**
     * The numbers that {@code build} gives, now or in an earlier run.
     *
     * @param last the step before, if there was one
     */
    double[] step(@Nullable StepReport last, Supplier<double[]> build);
  }

  /** How the iteration ended. */
  public enum Ending {
    CONVERGED,
    OUT_OF_STEPS,
    /** No share of a step lowered the objective or had a solution. */
    STALLED
  }

  /**
   * The image and how far to trust it.
   *
   * @param inversion that of the last step
   * @param solution its image, with the misfit of the nonlinear model
   * @param norm that of the data, in σ
   * @param samples the number of real values that were fitted
   * @param modelError that of the elements and the shortcuts, in σ for each component that depends
   *     on q
   * @param growth the size of the image over that of the first step's
   * @param doubts about an automatic λ, as sentences for the user
   */
  public record GaussNewtonResult(
      Ending ending,
      Inversion inversion,
      Solution solution,
      List<StepReport> steps,
      double norm,
      int samples,
      double modelError,
      double growth,
      List<String> doubts) {
    public StepReport last() {
      return steps.get(steps.size() - 1);
    }
  }

  private final Problem problem;
  private final Stepper stepper;
  private @Nullable StepOutcome latest;

  private GaussNewton(Problem problem, double widest, Crew crew) {
    this.problem = problem;
    stepper = new Stepper(problem, widest, crew);
  }

  /** Readies the kernels on another thread, for a caller that has yet to read its data. */
  public static void foresee() {
    // Even the smallest model takes billions of operations.
    Panel.foresee(Integer.MAX_VALUE);
  }

  /** Iterates. Check {@link GaussNewtonResult#ending} before using the image. */
  public static GaussNewtonResult run(Problem problem, Journal journal, Crew crew) {
    return crew.task(
        () -> new GaussNewton(problem, problem.data().ladder.top(), crew).iterate(journal));
  }

  /**
   * Fits the terms in εᵖ alone, which do not depend on the domain, if they can stand in for the
   * samples.
   */
  public static Optional<GaussNewtonResult> runOnLeadingTerms(Problem problem, Crew crew) {
    return problem.data().hasStandIns()
        ? Optional.of(crew.task(() -> new GaussNewton(problem, 0, crew).iterate(Journal.NONE)))
        : Optional.empty();
  }

  private GaussNewtonResult iterate(Journal journal) {
    List<StepReport> steps = new ArrayList<>();
    List<Double> sizes = new ArrayList<>();
    for (Checkpoint state = null; ; ) {
      Checkpoint before = state;
      int number = steps.size() + 1;
      latest = null;
      state =
          Checkpoint.decode(
              journal.step(
                  before == null ? null : before.step(),
                  () -> advance(before, number).state().encode()));
      steps.add(state.step());
      sizes.add(Vectors.norm(state.image()) / Math.sqrt(state.step().cells()));
      if (number == problem.maxSteps
          || state.next().phase() == Phase.CONVERGED
          || state.next().phase() == Phase.STALLED) {
        // A stored step does not hold its inversion.
        return result(latest == null ? advance(before, number) : latest, steps, sizes);
      }
    }
  }

  private StepOutcome advance(@Nullable Checkpoint state, int number) {
    StepOutcome outcome = stepper.advance(state, number);
    latest = outcome;
    return outcome;
  }

  private GaussNewtonResult result(
      StepOutcome outcome, List<StepReport> steps, List<Double> sizes) {
    Ending ending =
        switch (outcome.state().next().phase()) {
          case CONVERGED -> Ending.CONVERGED;
          case STALLED -> Ending.STALLED;
          case COARSE, FINE -> Ending.OUT_OF_STEPS;
        };
    DampedStep step = outcome.step();
    StepReport last = outcome.state().step();
    Solution linear = step.linear;
    Fit fit =
        new Fit(last.lambda(), last.misfit(), last.penalty(), linear.fit().degreesOfFreedom());
    double norm = Measured.norm(step.end.misfit().sweeps);
    return new GaussNewtonResult(
        ending,
        step.inversion,
        new Solution(
            outcome.state().image(),
            last.cells(),
            fit,
            linear.iterations(),
            linear.gap(),
            problem.stopping()),
        List.copyOf(steps),
        norm,
        step.end.misfit().count(),
        outcome.modelError(),
        sizes.get(sizes.size() - 1) / sizes.get(0),
        outcome.doubts());
  }
}
