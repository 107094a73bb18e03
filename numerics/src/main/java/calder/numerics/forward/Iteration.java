package calder.numerics.forward;

import calder.numerics.block.Gmres;
import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.Readout;
import calder.numerics.discrete.Sensing;
import calder.numerics.forward.Path.Move;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Solves u = ε h + G uᵖ along a block of paths, a column for each, by Newton's method or by
 * fixed-point iteration. Newton's equation (I − p G uᵖ⁻¹) δ = residual is the usual one with the
 * Laplacian as its preconditioner, so GMRES needs few steps and nothing is factored again.
 */
final class Iteration implements AutoCloseable {
  /** The {@link PointValues} that it holds besides those of GMRES. */
  static final int HELD = 12;

  private final MediumOperators operators;
  private final int power;
  private final List<Path> paths;
  private final int krylovSteps;
  private final PointValues harmonic;
  private final Readout readout;
  private final PointValues u;

  /** The last solution that was kept, and the slope du/dε towards it. */
  private final PointValues anchor;

  private final PointValues slope;

  /**
   * Starts each path from the solution of the linear problem.
   *
   * @param krylovSteps the most steps of GMRES, or 0 for the fixed-point iteration
   */
  Iteration(Problem problem, MediumOperators operators, List<Path> paths, int krylovSteps) {
    this.operators = operators;
    power = problem.power;
    this.paths = paths;
    this.krylovSteps = krylovSteps;
    Sensing.Block block =
        problem.start(operators, paths.stream().map(path -> path.excitation).toList());
    harmonic = block.harmonic();
    readout = block.readout();
    slope = harmonic.copy();
    anchor = slope.zeros();
    u = slope.zeros();
    u.add(each(c -> paths.get(c).trial()), slope);
  }

  /** Runs until every path has ended. After a failure only the paths of its probe go on. */
  void run() {
    while (!paths.stream().allMatch(Path::ended)) {
      try (PointValues derivative = power(power - 1);
          PointValues source = derivative.times(u)) {
        step(derivative, source);
      }
      paths.stream()
          .filter(path -> path.obstacle() != Path.Obstacle.NONE)
          .findFirst()
          .ifPresent(this::abandonOthers);
    }
  }

  private void step(PointValues derivative, PointValues source) {
    Readout.Sums sums = readout.read(source);
    try (PointValues residual = readout.respond(source)) {
      residual.add(each(c -> paths.get(c).trial()), harmonic);
      residual.add(-1, u);
      double[] before = paths.stream().mapToDouble(Path::reached).toArray();
      Move[] moves = judge(derivative, sums, residual);
      List<Move> all = Arrays.asList(moves);
      if (all.contains(Move.CORRECT)) {
        correct(moves, derivative, residual);
      }
      if (!all.stream().allMatch(Move.CORRECT::equals)) {
        restart(moves, before);
      }
    }
  }

  private void abandonOthers(Path failed) {
    for (Path path : paths) {
      if (!path.ended() && !path.excitation.isOfProbe(failed.excitation)) {
        path.abandon();
      }
    }
  }

  /** A power of the solution as it stands. */
  PointValues power(int exponent) {
    PointValues product = u.copy();
    for (int k = 1; k < exponent; k++) {
      try (PointValues lower = product) {
        product = lower.times(u);
      }
    }
    return product;
  }

  private Move[] judge(PointValues derivative, Readout.Sums sums, PointValues residual) {
    double[][] effects = readout.bound(derivative, residual);
    double[] residuals = residual.norms();
    double[] sizes = u.norms();
    Move[] moves = new Move[paths.size()];
    for (int c = 0; c < moves.length; c++) {
      List<Path.Reading> readings = new ArrayList<>();
      for (int s = 0; s < effects[c].length; s++) {
        readings.add(
            new Path.Reading(
                sums.values()[c][s],
                readout.linear(c, s),
                power * effects[c][s],
                sums.sizes()[c][s]));
      }
      double relative = residuals[c] == 0 ? 0 : residuals[c] / sizes[c];
      moves[c] = paths.get(c).judge(new Path.State(relative, readings));
    }
    return moves;
  }

  private void correct(Move[] moves, PointValues derivative, PointValues residual) {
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
    try (PointValues correction =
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
  private PointValues linearized(PointValues derivative, PointValues v) {
    try (PointValues product = derivative.times(v);
        PointValues scaled = v.zeros()) {
      scaled.add(power, product);
      return operators.respond(scaled);
    }
  }

  /** Predicts u along the secant in the columns that begin a step. */
  private void restart(Move[] moves, double[] before) {
    if (Arrays.stream(moves).noneMatch(move -> move == Move.ADVANCE || move == Move.RETREAT)) {
      return;
    }
    try (PointValues change = u.copy();
        PointValues secant = u.zeros()) {
      change.add(-1, anchor);
      secant.add(each(c -> 1 / (paths.get(c).reached() - before[c])), change);
      for (int c = 0; c < moves.length; c++) {
        if (moves[c] == Move.ADVANCE && paths.get(c).reached() != before[c]) {
          slope.assign(c, secant);
          anchor.assign(c, u);
        }
      }
    }
    try (PointValues predicted = anchor.copy()) {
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
    readout.close();
    List.of(harmonic, u, anchor, slope).forEach(PointValues::close);
  }
}
