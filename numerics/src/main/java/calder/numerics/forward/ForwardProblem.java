package calder.numerics.forward;

import calder.numerics.discrete.Medium;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.Sensing;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Predicate;

/** A {@link Simulation} at one potential. Threads may solve drives side by side. */
public final class ForwardProblem {
  final Medium medium;
  final Survey survey;
  final Nonlinearity nonlinearity;
  final Settings settings;
  final SolverMemory workspace;
  final Crew crew;

  /** How many threads the heap has room for. */
  final int workspaces;

  private final Sensing sensing;
  private final Semaphore room;
  private final Queue<MediumOperators> idle = new ConcurrentLinkedQueue<>();

  ForwardProblem(
      Medium medium, Survey survey, Sensing sensing, Settings settings, SolverMemory workspace) {
    this.medium = medium;
    this.survey = survey;
    this.sensing = sensing;
    this.settings = settings;
    this.workspace = workspace;
    nonlinearity = medium.discretization().equation().nonlinearity();
    crew = medium.discretization().crew();
    workspaces = workspace.count(medium.discretization(), sensing.sensors());
    room = new Semaphore(workspaces);
  }

  /**
   * For each of some drives, the curve of each sensor.
   *
   * @param eps ascending amplitudes
   * @throws calder.numerics.NumericalException if a reading misses the tolerance
   */
  public List<List<Curve>> predict(int[] drives, double[] eps) {
    double[] amplitudes = Excitation.checked(eps);
    List<Excitation> excitations =
        Arrays.stream(drives)
            .mapToObj(d -> new Excitation(survey, d, amplitudes, settings.accuracy()))
            .toList();
    return task(
        solvers -> {
          solvers.solve(excitations);
          return excitations.stream().map(excitation -> excitation.curves).toList();
        });
  }

  /**
   * Hands some readings to a receiver, in their order and a block at a time. Those of one drive
   * share its solves if they follow one another and have one basis.
   *
   * @param jacobian whether their derivatives by q are wanted, which needs {@link
   *     Simulation#at(double[])}
   * @param receiver tells whether to go on. Continuation costs some twenty times as much as a
   *     series, so it pays to stop at an image that is already known to be of no use
   * @return an amplitude that cannot be reached, as past a fold. The receiver has not had all then
   */
  public OptionalDouble predict(
      List<ReadingRequest> requests, boolean jacobian, Predicate<List<PredictedReading>> receiver) {
    return new ReadingStream(this, requests, jacobian, receiver).run();
  }

  /** Lends solvers to one of the crew's tasks. */
  <T> T task(Function<Solvers, T> task) {
    return lend(solvers -> crew.task(() -> task.apply(solvers)));
  }

  /** Lends solvers, once the heap has room for their workspace. */
  <T> T lend(Function<Solvers, T> work) {
    room.acquireUninterruptibly();
    try {
      MediumOperators operators =
          Objects.requireNonNullElseGet(idle.poll(), () -> new MediumOperators(medium));
      T result = work.apply(new Solvers(this, operators));
      idle.add(operators);
      return result;
    } finally {
      room.release();
    }
  }

  /** Starts a block with a column for each excitation. */
  Sensing.Block start(MediumOperators operators, List<Excitation> columns) {
    return sensing.start(
        operators,
        columns.stream().map(Excitation::drive).toList(),
        columns.stream().map(column -> column.sensor(0)).toList());
  }
}
