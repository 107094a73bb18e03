package calder.numerics.forward;

import calder.numerics.forward.Path.Move;
import calder.numerics.probe.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Solves u = ε h + G uᵖ along a block of paths, a column for each, by Newton's method or by
 * fixed-point iteration. Newton's equation (I − p G uᵖ⁻¹) δ = residual is the usual one with the
 * Laplacian as its preconditioner, so GMRES needs few steps and nothing is factored again.
 */
final class Iteration implements AutoCloseable {
  /** The {@link Values} that it holds besides those of GMRES. */
  static final int HELD = 12;

  private final Workspace workspace;
  private final List<Path> paths;
  private final int krylovSteps;
  private final Workspace.Block block;
  private final Values u;

  /** The last solution that was kept, and the slope du/dε towards it. */
  private final Values anchor;

  private final Values slope;

  /**
   * Starts each path from the solution of the linear problem.
   *
   * @param krylovSteps the most steps of GMRES, or 0 for the fixed-point iteration
   */
  Iteration(Workspace workspace, List<Path> paths, int krylovSteps) {
    this.workspace = workspace;
    this.paths = paths;
    this.krylovSteps = krylovSteps;
    block = workspace.start(paths.stream().map(path -> path.excitation).toList());
    slope = block.harmonic.copy();
    anchor = slope.zeros();
    u = slope.zeros();
    u.add(each(c -> paths.get(c).trial()), slope);
  }

  /** Runs until every path has ended. After a failure only the paths of its frequency go on. */
  void run() {
    while (!paths.stream().allMatch(Path::ended)) {
      try (Values derivative = power(workspace.power() - 1);
          Values source = derivative.times(u);
          Values residual = workspace.respond(source)) {
        residual.add(each(c -> paths.get(c).trial()), block.harmonic);
        residual.add(-1, u);
        double[] before = paths.stream().mapToDouble(Path::reached).toArray();
        Move[] moves = judge(derivative, source, residual);
        List<Move> all = Arrays.asList(moves);
        if (all.contains(Move.CORRECT)) {
          correct(moves, derivative, residual);
        }
        if (!all.stream().allMatch(Move.CORRECT::equals)) {
          restart(moves, before);
        }
      }
      paths.stream()
          .filter(path -> path.obstacle() != Path.Obstacle.NONE)
          .findFirst()
          .ifPresent(this::abandonOthers);
    }
  }

  private void abandonOthers(Path failed) {
    for (Path path : paths) {
      if (!path.ended() && !path.excitation.frequency.equals(failed.excitation.frequency)) {
        path.abandon();
      }
    }
  }

  private Values power(int exponent) {
    Values product = u.copy();
    for (int k = 1; k < exponent; k++) {
      try (Values lower = product) {
        product = lower.times(u);
      }
    }
    return product;
  }

  private Move[] judge(Values derivative, Values source, Values residual) {
    Complex[] fluxes = block.dual.dot(source);
    double[] magnitudes = block.dual.absoluteDot(source);
    double[] residuals = residual.norms();
    double[] sizes = u.norms();
    Move[] moves = new Move[paths.size()];
    try (Values sensitivity = block.dual.times(derivative)) {
      double[] effects = sensitivity.absoluteDot(residual);
      for (int c = 0; c < moves.length; c++) {
        double relative = residuals[c] == 0 ? 0 : residuals[c] / sizes[c];
        double effect = workspace.power() * effects[c];
        moves[c] =
            paths
                .get(c)
                .judge(new Path.State(fluxes[c], block.linear[c], relative, effect, magnitudes[c]));
      }
    }
    return moves;
  }

  private void correct(Move[] moves, Values derivative, Values residual) {
    double[] residuals = residual.norms();
    double[] sizes = u.norms();
    // A linear residual that falls with the nonlinear one keeps the convergence quadratic.
    double[] reductions = new double[moves.length];
    Arrays.setAll(
        reductions,
        c ->
            moves[c] != Move.CORRECT
                ? 1
                : Math.max(1e-6, Math.min(1e-2, 0.1 * residuals[c] / sizes[c])));
    try (Values correction =
        krylovSteps == 0
            ? residual.copy()
            : new Gmres(v -> linearized(derivative, v), krylovSteps).solve(residual, reductions)) {
      u.add(each(c -> moves[c] == Move.CORRECT ? 1 : 0), correction);
      double[] norms = correction.norms();
      for (int c = 0; c < moves.length; c++) {
        if (moves[c] == Move.CORRECT) {
          paths.get(c).corrected(norms[c], residuals[c], reductions[c]);
        }
      }
    }
  }

  /** p G uᵖ⁻¹ v. */
  private Values linearized(Values derivative, Values v) {
    try (Values product = derivative.times(v);
        Values scaled = v.zeros()) {
      scaled.add(workspace.power(), product);
      return workspace.respond(scaled);
    }
  }

  /** Predicts u along the secant in the columns that begin a step. */
  private void restart(Move[] moves, double[] before) {
    if (Arrays.stream(moves).noneMatch(move -> move == Move.ADVANCE || move == Move.RETREAT)) {
      return;
    }
    try (Values change = u.copy();
        Values secant = u.zeros()) {
      change.add(-1, anchor);
      secant.add(each(c -> 1 / (paths.get(c).reached() - before[c])), change);
      for (int c = 0; c < moves.length; c++) {
        if (moves[c] == Move.ADVANCE && paths.get(c).reached() != before[c]) {
          slope.assign(c, secant);
          anchor.assign(c, u);
        }
      }
    }
    try (Values predicted = anchor.copy()) {
      predicted.add(each(c -> paths.get(c).trial() - paths.get(c).reached()), slope);
      for (int c = 0; c < moves.length; c++) {
        if (moves[c] == Move.ADVANCE || moves[c] == Move.RETREAT) {
          u.assign(c, predicted);
        }
      }
    }
  }

  private Complex[] each(IntToDoubleFunction factor) {
    Complex[] factors = new Complex[paths.size()];
    Arrays.setAll(factors, c -> new Complex(factor.applyAsDouble(c), 0));
    return factors;
  }

  @Override
  public void close() {
    List.of(block.harmonic, block.dual, u, anchor, slope).forEach(Values::close);
  }
}
