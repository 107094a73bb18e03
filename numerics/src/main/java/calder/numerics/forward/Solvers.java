package calder.numerics.forward;

import calder.numerics.NumericalException;
import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.NodalValues;
import calder.numerics.forward.Iteration.Watcher;
import calder.numerics.forward.Path.Obstacle;
import calder.numerics.survey.Survey;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills the curves of excitations to the tolerance by the chosen solver, or says why it cannot. */
final class Solvers {
  private static final int LEAST_KRYLOV_STEPS = 24;
  static final int MOST_KRYLOV_STEPS = 200;

  private final ForwardProblem problem;
  private final MediumOperators operators;
  private final Settings settings;

  Solvers(ForwardProblem problem, MediumOperators operators) {
    this.problem = problem;
    this.operators = operators;
    settings = problem.settings;
  }

  /**
   * Solves.
   *
   * @throws NumericalException if a flux misses the tolerance
   */
  void solve(List<Excitation> excitations) {
    Path failed = attempt(excitations);
    if (failed != null) {
      throw failure(failed);
    }
  }

  /** Solves, or gives the first path that cannot reach its amplitude. */
  @Nullable Path attempt(List<Excitation> excitations) {
    if (settings.solver() == Settings.Solver.SERIES) {
      new SeriesSolver(problem, operators).solve(excitations);
      return complete(excitations, Watcher.NONE);
    }
    FluxMethod method =
        settings.solver() == Settings.Solver.NEWTON ? FluxMethod.NEWTON : FluxMethod.FIXED_POINT;
    List<Path> paths = new ArrayList<>();
    for (Excitation excitation : excitations) {
      for (int k = 0; k < excitation.eps.length; k++) {
        paths.add(new Path(excitation, new int[] {k}, method));
      }
    }
    // Those of like |ε| take like numbers of steps, and the largest are the first to fail.
    paths.sort(Comparator.comparingDouble(path -> -Math.abs(path.target())));
    return followAll(paths, Watcher.NONE);
  }

  /** The same for one block by the series, with the derivatives of its fluxes by q. */
  @Nullable Path attempt(List<Excitation> block, Adjoint adjoint) {
    try (SeriesSolver.BlockSeries series = new SeriesSolver(problem, operators).solveWhole(block)) {
      adjoint.add(operators, series);
    }
    return complete(block, (arrivals, u) -> adjoint.add(operators, arrivals, u));
  }

  /** Reaches by continuation the amplitudes that the series has left open. */
  private @Nullable Path complete(List<Excitation> excitations, Watcher watcher) {
    List<Path> paths = new ArrayList<>();
    for (Excitation excitation : excitations) {
      paths.addAll(outwards(excitation, k -> !excitation.isKnown(k)));
    }
    return followAll(paths, watcher);
  }

  /** The paths to the left and to the right of ε = 0 through some of the amplitudes. */
  private static List<Path> outwards(Excitation excitation, IntPredicate wanted) {
    double[] all = excitation.eps;
    int[] left =
        IntStream.range(0, all.length)
            .map(k -> all.length - 1 - k)
            .filter(k -> all[k] < 0 && wanted.test(k))
            .toArray();
    int[] right =
        IntStream.range(0, all.length).filter(k -> all[k] >= 0 && wanted.test(k)).toArray();
    return Stream.of(left, right)
        .filter(targets -> targets.length > 0)
        .map(targets -> new Path(excitation, targets, FluxMethod.CONTINUATION))
        .toList();
  }

  /** Where one path fails most do, and one alone finds that out soonest. */
  private @Nullable Path followAll(List<Path> paths, Watcher watcher) {
    int first = Math.min(1, paths.size());
    Path failed = follow(paths.subList(0, first), watcher);
    return failed != null ? failed : follow(paths.subList(first, paths.size()), watcher);
  }

  private @Nullable Path follow(List<Path> paths, Watcher watcher) {
    for (int from = 0, to; from < paths.size(); from = to) {
      int width =
          problem.workspace.width(Iteration.HELD + LEAST_KRYLOV_STEPS, paths.get(from).excitation);
      to = Math.min(paths.size(), from + width);
      List<Path> block = paths.subList(from, to);
      run(block, settings.solver() != Settings.Solver.FIXED_POINT, watcher);
      Path failed =
          block.stream().filter(path -> path.obstacle() != Obstacle.NONE).findFirst().orElse(null);
      if (failed != null && failed.obstacle() == Obstacle.STIFFNESS && block.size() > 1) {
        // A column alone has the memory for more steps of GMRES.
        failed = null;
        for (int c = 0; failed == null && c < block.size(); c++) {
          failed = follow(List.of(block.get(c).again()), watcher);
        }
      }
      if (failed != null) {
        return failed;
      }
    }
    return null;
  }

  private void run(List<Path> block, boolean newton, Watcher watcher) {
    try (Iteration iteration = iteration(block, newton)) {
      iteration.run(watcher);
    }
  }

  private Iteration iteration(List<Path> block, boolean newton) {
    int steps =
        Math.min(MOST_KRYLOV_STEPS, problem.workspace.capacity() / block.size() - Iteration.HELD);
    return new Iteration(problem, operators, block, newton ? steps : 0);
  }

  /** The solution at every node for an excitation of one amplitude, whose curves it fills too. */
  NodalValues solution(Excitation excitation) {
    Path path = new Path(excitation, new int[] {0}, FluxMethod.NEWTON);
    try (Iteration iteration = iteration(List.of(path), true)) {
      iteration.run(Watcher.NONE);
      if (path.obstacle() != Obstacle.NONE) {
        throw failure(path);
      }
      try (PointValues source = iteration.source()) {
        return problem.medium.solution(excitation.drive(), excitation.eps[0], source);
      }
    }
  }

  private NumericalException failure(Path failed) {
    Survey survey = failed.excitation.survey;
    String place =
        survey.name(failed.excitation.number)
            + ", ε = "
            + digits(failed.target(), 6, RoundingMode.HALF_EVEN);
    if (failed.obstacle() == Obstacle.ROUNDING) {
      return new NumericalException(
          "rounding errors keep the flux at "
              + place
              + " from the tolerance. Raise the tolerance.");
    }
    List<Path> ends = ends(failed);
    List<Path> stopped = ends.stream().filter(p -> p.obstacle() != Obstacle.NONE).toList();
    if (failed.obstacle() == Obstacle.DIVERGENCE && stopped.isEmpty()) {
      return new NumericalException(
          "the fixed-point iteration does not converge at "
              + place
              + ". Use smaller amplitudes, or solver: series or newton.");
    }
    double[] eps = failed.excitation.eps;
    double least = eps[0];
    double most = eps[eps.length - 1];
    for (Path path : stopped) {
      least = path.target() < 0 ? Math.max(least, path.reached()) : Math.min(least, 0);
      most = path.target() > 0 ? Math.min(most, path.reached()) : Math.max(most, 0);
    }
    String cause =
        stopped.stream().anyMatch(path -> path.obstacle() == Obstacle.STIFFNESS)
            ? "the problem at " + place + " is too strongly nonlinear for Newton's method"
            : "no small solution exists at " + place + ": the branch of solutions folds on the way";
    return new NumericalException(
        "%s. At this %s ε from %s to %s works. Narrow eps, or scale the potential down."
            .formatted(
                cause,
                survey.noun(),
                digits(least, 3, RoundingMode.DOWN),
                digits(most, 3, RoundingMode.DOWN)));
  }

  /** Follows every branch of a failed path's probe to both ends of the range of ε. */
  private List<Path> ends(Path failed) {
    boolean known = failed.obstacle() != Obstacle.DIVERGENCE;
    List<Path> ends = new ArrayList<>();
    for (Excitation excitation :
        failed.excitation.branches(new Accuracy(settings.tolerance(), 0.1))) {
      for (Path path : outwards(excitation, k -> k == 0 || k == excitation.eps.length - 1)) {
        if (known
            && excitation.number == failed.excitation.number
            && path.target() * failed.target() > 0) {
          ends.add(failed);
        } else {
          run(List.of(path), true, Watcher.NONE);
          ends.add(path);
        }
      }
    }
    ends.removeIf(path -> path.obstacle() == Obstacle.ROUNDING);
    return ends;
  }

  private static String digits(double value, int count, RoundingMode rounding) {
    BigDecimal rounded =
        new BigDecimal(value).round(new MathContext(12)).round(new MathContext(count, rounding));
    BigDecimal bare = rounded.stripTrailingZeros();
    return Math.abs(bare.scale()) < 10
        ? bare.toPlainString()
        : bare.toString().replace('E', 'e').replace("+", "");
  }
}
