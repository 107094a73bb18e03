package calder.numerics.forward;

import calder.numerics.NumericalException;
import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.NodalValues;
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

/** Fills the curves of excitations to the tolerance by the chosen solver, or says why it cannot. */
final class Solvers {
  private static final int LEAST_KRYLOV_STEPS = 24;
  private static final int MOST_KRYLOV_STEPS = 200;

  private final Problem problem;
  private final MediumOperators operators;
  private final Settings settings;
  private final Accuracy accuracy;
  private final double[] eps;

  Solvers(Problem problem, MediumOperators operators) {
    this.problem = problem;
    this.operators = operators;
    settings = problem.settings;
    eps = problem.eps;
    accuracy = new Accuracy(settings.tolerance());
  }

  /**
   * Solves.
   *
   * @param aim the relative error to try for, at most the tolerance
   * @throws NumericalException if a flux misses the tolerance
   */
  void solve(List<Excitation> excitations, double aim) {
    List<Path> paths = new ArrayList<>();
    if (settings.solver() == Settings.Solver.SERIES) {
      new SeriesSolver(problem, operators, accuracy, aim).solve(excitations);
      for (Excitation excitation : excitations) {
        paths.addAll(outwards(excitation, k -> !accuracy.met(excitation.largestError(k)), aim));
      }
    } else {
      FluxMethod method =
          settings.solver() == Settings.Solver.NEWTON ? FluxMethod.NEWTON : FluxMethod.FIXED_POINT;
      for (Excitation excitation : excitations) {
        for (int k = 0; k < excitation.eps.length; k++) {
          paths.add(new Path(excitation, new int[] {k}, method, accuracy, aim));
        }
      }
      // Those of like |ε| take like numbers of steps, and the largest are the first to fail.
      paths.sort(Comparator.comparingDouble(path -> -Math.abs(path.target())));
    }
    // Where one path fails most do, and one alone finds that out soonest.
    int first = Math.min(1, paths.size());
    follow(paths.subList(0, first));
    follow(paths.subList(first, paths.size()));
  }

  /** The paths to the left and to the right of ε = 0 through some of the amplitudes. */
  private List<Path> outwards(Excitation excitation, IntPredicate wanted, double aim) {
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
        .map(targets -> new Path(excitation, targets, FluxMethod.CONTINUATION, accuracy, aim))
        .toList();
  }

  private void follow(List<Path> paths) {
    int width = problem.width(Iteration.HELD + LEAST_KRYLOV_STEPS);
    for (int from = 0; from < paths.size(); from += width) {
      List<Path> block = paths.subList(from, Math.min(paths.size(), from + width));
      run(block, settings.solver() != Settings.Solver.FIXED_POINT);
      for (Path path : block) {
        if (path.obstacle() == Obstacle.STIFFNESS && block.size() > 1) {
          // A column alone has the memory for more steps of GMRES.
          block.forEach(each -> follow(List.of(each.again())));
          break;
        }
        if (path.obstacle() != Obstacle.NONE) {
          throw failure(path);
        }
      }
    }
  }

  private void run(List<Path> block, boolean newton) {
    try (Iteration iteration = iteration(block, newton)) {
      iteration.run();
    }
  }

  private Iteration iteration(List<Path> block, boolean newton) {
    int steps = Math.min(MOST_KRYLOV_STEPS, problem.capacity() / block.size() - Iteration.HELD);
    return new Iteration(problem, operators, block, newton ? steps : 0);
  }

  /** The solution at every node for an excitation of one amplitude, whose curves it fills too. */
  NodalValues solution(Excitation excitation) {
    Path path =
        new Path(excitation, new int[] {0}, FluxMethod.NEWTON, accuracy, settings.tolerance());
    try (Iteration iteration = iteration(List.of(path), true)) {
      iteration.run();
      if (path.obstacle() != Obstacle.NONE) {
        throw failure(path);
      }
      try (PointValues source = iteration.power(problem.power)) {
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
    for (Excitation excitation : failed.excitation.branches()) {
      for (Path path : outwards(excitation, k -> k == 0 || k == eps.length - 1, 0.1)) {
        if (known
            && excitation.number == failed.excitation.number
            && path.target() * failed.target() > 0) {
          ends.add(failed);
        } else {
          run(List.of(path), true);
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
