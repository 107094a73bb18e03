package calder.numerics.forward;

import calder.numerics.block.Gmres;
import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.Readout;
import calder.numerics.discrete.Sensing;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.equation.Tangent;
import calder.numerics.forward.Path.Move;
import calder.numerics.probe.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves u = ε h + G N(u) along a block of paths, a column for each, by Newton's method or by
 * fixed-point iteration. Newton's equation (I − G N′(u)) δ = residual is the usual one with the
 * linear part as its preconditioner, so GMRES needs few steps and nothing is factored again.
 */
final class Iteration implements AutoCloseable {
  /** The {@link PointValues} that it holds besides those of GMRES. */
  static final int HELD = 12;

  /** Is shown each solution that a path reaches at one of its targets. */
  interface Watcher {
    Watcher NONE = (arrivals, u) -> {};

    /** It may use the operators, and must leave u as it is. */
    void see(List<Arrival> arrivals, PointValues u);
  }

  /** A column of u that holds the solution of an excitation at an amplitude, given by its index. */
  record Arrival(int column, Excitation excitation, int amplitude) {}

  private final MediumOperators operators;
  private final Nonlinearity nonlinearity;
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
  Iteration(ForwardProblem problem, MediumOperators operators, List<Path> paths, int krylovSteps) {
    this.operators = operators;
    nonlinearity = problem.nonlinearity;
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
  void run(Watcher watcher) {
    while (!paths.stream().allMatch(Path::ended)) {
      try (PointValues derivative = nonlinearity.quotient(u);
          PointValues source = derivative.times(u)) {
        step(derivative, source, watcher);
      }
      paths.stream()
          .filter(path -> path.obstacle() != Path.Obstacle.NONE)
          .findFirst()
          .ifPresent(this::abandonOthers);
    }
  }

  private void step(PointValues derivative, PointValues source, Watcher watcher) {
    Readout.Sums sums = readout.read(source);
    try (PointValues residual = readout.respond(source)) {
      residual.add(each(c -> paths.get(c).trial()), harmonic);
      residual.add(-1, u);
      double[] before = paths.stream().mapToDouble(Path::reached).toArray();
      int[] targets = paths.stream().mapToInt(Path::targetIndex).toArray();
      Move[] moves = judge(derivative, sums, residual);
      watcher.see(
          IntStream.range(0, targets.length)
              .filter(c -> targets[c] != paths.get(c).targetIndex())
              .mapToObj(c -> new Arrival(c, paths.get(c).excitation, targets[c]))
              .toList(),
          u);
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

  /** N(u) for the solution as it stands. */
  PointValues source() {
    try (PointValues quotient = nonlinearity.quotient(u)) {
      return quotient.times(u);
    }
  }

  private Move[] judge(PointValues derivative, Readout.Sums sums, PointValues residual) {
    double[][] effects = readout.bound(derivative, residual);
    double[] residuals = residual.norms();
    double[] sizes = u.norms();
    Move[] moves = new Move[paths.size()];
    for (int c = 0; c < moves.length; c++) {
      List<Path.Reading> readings = new ArrayList<>();
      for (int s : paths.get(c).excitation.sensors) {
        readings.add(
            new Path.Reading(
                sums.values()[c][s],
                readout.linear(c, s),
                nonlinearity.power() * effects[c][s],
                sums.sizes()[c][s]));
      }
      double relative = residuals[c] == 0 ? 0 : residuals[c] / sizes[c];
      moves[c] = paths.get(c).judge(new Path.Iterate(relative, readings));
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
    try (Tangent tangent = nonlinearity.tangent(new PointValues[] {u}, false);
        PointValues correction =
            krylovSteps == 0
                ? residual.copy()
                : linearized(operators, tangent, derivative, krylovSteps)
                    .solve(residual, reductions)) {
      u.add(each(c -> moves[c] == Move.CORRECT ? 1 : 0), correction);
      double[] norms = correction.norms();
      for (int c = 0; c < moves.length; c++) {
        if (moves[c] == Move.CORRECT) {
          paths.get(c).corrected(norms[c], residuals[c], reductions[c]);
        }
      }
    }
  }

  /** A solver of the linearized equation (I − G N′(u)) x = b, with the quotient N(u)/u. */
  static Gmres linearized(
      MediumOperators operators, Tangent tangent, PointValues quotient, int mostSteps) {
    return new Gmres(
        v -> {
          try (PointValues product = quotient.times(v);
              PointValues image = tangent.apply(new PointValues[] {v}, product, 0)) {
            return operators.respond(image);
          }
        },
        tangent.isComplex(),
        mostSteps);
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
