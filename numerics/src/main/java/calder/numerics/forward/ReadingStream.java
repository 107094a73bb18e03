package calder.numerics.forward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves requests in blocks side by side, and hands the blocks on in their order. So neither the
 * threads nor the heap change a bit of what the receiver makes of them, and the Jacobian is never
 * held whole.
 */
final class ReadingStream {
  /** The most blocks that wait for their turn. */
  private static final int MOST_WAITING = 4 * Runtime.getRuntime().availableProcessors();

  /** The readings of a block, or the amplitude at which it failed. */
  private record SolvedBlock(List<PredictedReading> readings, OptionalDouble unreached) {}

  private final ForwardProblem problem;
  private final boolean jacobian;
  private final Predicate<List<PredictedReading>> receiver;

  /** By block, and then by excitation. */
  private final List<List<List<ReadingRequest>>> blocks = new ArrayList<>();

  private final Map<Integer, SolvedBlock> waiting = new HashMap<>();
  private int due;
  private OptionalDouble unreached = OptionalDouble.empty();
  private volatile boolean stopped;

  ReadingStream(
      ForwardProblem problem,
      List<ReadingRequest> requests,
      boolean jacobian,
      Predicate<List<PredictedReading>> receiver) {
    this.problem = problem;
    this.jacobian = jacobian;
    this.receiver = receiver;
    // A flux takes a column for each drive, and a derivative one for each reading.
    int width = problem.workspace.width(Adjoint.held(problem.nonlinearity));
    int filled = width;
    for (List<ReadingRequest> run : runs(requests, jacobian ? width : requests.size())) {
      int columns = jacobian ? run.size() : 1;
      if (filled + columns > width) {
        blocks.add(new ArrayList<>());
        filled = 0;
      }
      blocks.get(blocks.size() - 1).add(run);
      filled += columns;
    }
  }

  /** The requests that share a solve. A run that is too long is cut evenly. */
  private static List<List<ReadingRequest>> runs(List<ReadingRequest> requests, int longest) {
    List<List<ReadingRequest>> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < requests.size(); from = to) {
      ReadingRequest first = requests.get(from);
      while (to < requests.size()
          && requests.get(to).drive() == first.drive()
          && requests.get(to).basis().equals(first.basis())) {
        to++;
      }
      int pieces = (to - from + longest - 1) / longest;
      for (long piece = 0; piece < pieces; piece++) {
        runs.add(
            requests.subList(
                from + (int) (piece * (to - from) / pieces),
                from + (int) ((piece + 1) * (to - from) / pieces)));
      }
    }
    return runs;
  }

  /** Gives the amplitude at which the first block to fail did so. */
  OptionalDouble run() {
    int wave = Math.min(MOST_WAITING, problem.workspaces);
    for (int first = 0; first < blocks.size() && !stopped; first += wave) {
      int start = first;
      problem.crew.forEach(
          Math.min(wave, blocks.size() - first),
          b -> {
            if (!stopped) {
              take(start + b, problem.lend(solvers -> solve(solvers, blocks.get(start + b))));
            }
          });
    }
    return unreached;
  }

  private SolvedBlock solve(Solvers solvers, List<List<ReadingRequest>> block) {
    List<Excitation> excitations = block.stream().map(this::excitation).toList();
    Adjoint adjoint =
        jacobian
            ? new Adjoint(
                problem, excitations, block.stream().map(run -> run.get(0).basis()).toList())
            : null;
    Path failed =
        adjoint == null ? solvers.attempt(excitations) : solvers.attempt(excitations, adjoint);
    if (failed != null) {
      return new SolvedBlock(List.of(), OptionalDouble.of(failed.target()));
    }
    List<PredictedReading> readings = new ArrayList<>();
    for (Excitation excitation : excitations) {
      for (Curve curve : excitation.curves) {
        readings.add(
            new PredictedReading(
                curve, adjoint == null ? new double[0][] : adjoint.kernels(readings.size())));
      }
    }
    return new SolvedBlock(readings, OptionalDouble.empty());
  }

  private Excitation excitation(List<ReadingRequest> run) {
    return new Excitation(
        problem.survey,
        run.get(0).drive(),
        run.get(0).basis().eps,
        problem.settings.accuracy(),
        run.stream().mapToInt(ReadingRequest::sensor).toArray(),
        run.stream().mapToDouble(ReadingRequest::error).toArray());
  }

  /**
   * Takes blocks in any order. The one whose turn it is gets handed on at once, with those that
   * waited for it, while the other threads go on solving.
   */
  private void take(int block, SolvedBlock solved) {
    for (SolvedBlock next = leave(block, solved); next != null; next = takeNext()) {
      if (next.unreached.isPresent() || !receiver.test(next.readings)) {
        unreached = next.unreached;
        stopped = true;
        return;
      }
    }
  }

  private synchronized @Nullable SolvedBlock leave(int block, SolvedBlock solved) {
    waiting.put(block, solved);
    return block == due ? waiting.remove(block) : null;
  }

  private synchronized @Nullable SolvedBlock takeNext() {
    return waiting.remove(++due);
  }
}
