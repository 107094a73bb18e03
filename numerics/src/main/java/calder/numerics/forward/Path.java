package calder.numerics.forward;

import calder.numerics.probe.Complex;
import java.util.List;

/**
 * The way of one iteration from ε = 0 through some amplitudes of an excitation, all of one sign.
 *
 * <p>It tries the whole step to the next amplitude. Newton's corrections must at least halve each
 * time, as they do where Kantorovich's theorem holds; otherwise the iteration might end on another
 * branch of solutions, and the step is shortened instead.
 */
final class Path {
  /** What the column of the solution does next. */
  enum Move {
    /** Take a correction. */
    CORRECT,
    /** Keep the solution, and start the next step from it. */
    ADVANCE,
    /** Start a shorter step from the last solution that was kept. */
    RETREAT,
    /** Nothing: the path has ended. */
    REST
  }

  /** Why a path ended early. */
  enum Obstacle {
    NONE,
    /** Steps of any length fail. */
    FOLD,
    /** GMRES does not converge. */
    STIFFNESS,
    /** The residual is at rounding level, and still too large. */
    ROUNDING,
    /** The fixed-point iteration does not converge. */
    DIVERGENCE
  }

  /**
   * The state of a column before a correction.
   *
   * @param residual |ε h + G uᵖ − u| / |u|
   * @param readings one for each sensor
   */
  record Iterate(double residual, List<Reading> readings) {}

  /**
   * What a sensor reads of a state.
   *
   * @param effect a bound on the change of the flux if u changes by the residual
   * @param magnitude as for {@link Accuracy#relative}
   */
  record Reading(Complex nonlinear, Complex linear, double effect, double magnitude) {}

  private static final double SAFETY = 2;
  private static final double SHORTEST_STEP = 2e-4;
  private static final double WAYPOINT_RESIDUAL = 1e-6;

  /** The linear solution is no start for Newton's method where its residual is this large. */
  private static final double FAR_RESIDUAL = 4;

  private static final double ROUNDING_RESIDUAL = 1e-12;
  private static final int MAX_NEWTON_STEPS = 2_000;
  private static final int MAX_FIXED_POINT_STEPS = 1_000;

  final Excitation excitation;
  private final int[] targets;

  private FluxMethod method;
  private Obstacle obstacle = Obstacle.NONE;
  private int next;
  private double reached;
  private double trial;
  private double step = Double.POSITIVE_INFINITY;
  private int total;
  private int corrections;
  private double lastResidual;
  private double lastCorrection;
  private double amplification;
  private boolean failed;
  private boolean stiff;

  /**
   * Starts at ε = 0.
   *
   * @param targets indices of the excitation's amplitudes, by growing |ε|
   */
  Path(Excitation excitation, int[] targets, FluxMethod method) {
    this.excitation = excitation;
    this.targets = targets;
    this.method = method;

    trial = target();
  }

  /** The amplitude that it is heading for, or at which it failed. */
  double target() {
    return excitation.eps[targets[next]];
  }

  /** The index of that amplitude, or −1 once it has reached them all. */
  int targetIndex() {
    return next < targets.length ? targets[next] : -1;
  }

  /** The amplitude of the last solution that was kept. */
  double reached() {
    return reached;
  }

  /** The amplitude that the column is being solved for. */
  double trial() {
    return trial;
  }

  Obstacle obstacle() {
    return obstacle;
  }

  boolean ended() {
    return next == targets.length || obstacle != Obstacle.NONE;
  }

  /** The same way again, from the start. */
  Path again() {
    return new Path(excitation, targets, method);
  }

  /** Ends it, as its result is no longer needed. */
  void abandon() {
    next = targets.length;
  }

  Move judge(Iterate state) {
    if (ended()) {
      return Move.REST;
    }
    double rate = corrections == 0 ? 0 : state.residual / lastResidual;
    if (state.residual == 0 || (corrections > 0 && !failed && state.residual < 1)) {
      if (trial == target() ? record(state, rate) : state.residual <= WAYPOINT_RESIDUAL) {
        return advance();
      }
    }
    if (state.residual <= ROUNDING_RESIDUAL && corrections > 0 && (failed || rate >= 1)) {
      obstacle = Obstacle.ROUNDING;
      return Move.REST;
    }
    if (method == FluxMethod.FIXED_POINT) {
      if (!(state.residual < 1e6) || total == MAX_FIXED_POINT_STEPS) {
        obstacle = Obstacle.DIVERGENCE;
        return Move.REST;
      }
    } else if (failed
        || !Double.isFinite(state.residual)
        || (reached == 0 && state.residual > FAR_RESIDUAL)) {
      return retreat();
    }
    lastResidual = state.residual;
    return Move.CORRECT;
  }

  /**
   * Notes a correction.
   *
   * @param size its norm
   * @param residual the norm of the residual that it answers
   * @param reduction the fraction of that which the linear solver left
   */
  void corrected(double size, double residual, double reduction) {
    if (method != FluxMethod.FIXED_POINT) {
      stiff = reduction > 0.1;
      failed = !Double.isFinite(size) || (corrections > 0 && size > lastCorrection / 2);
    }
    amplification = Math.max(size / residual, corrections == 0 ? 1 : amplification);
    lastCorrection = size;
    corrections++;
    total++;
  }

  /** Keeps the fluxes if all are good enough. */
  private boolean record(Iterate state, double rate) {
    boolean atRounding = state.residual <= ROUNDING_RESIDUAL && rate >= 0.5;
    double slowness = method == FluxMethod.FIXED_POINT && rate < 1 ? 1 / (1 - rate) : 1;
    if (rate >= 1 && !atRounding) {
      return false;
    }
    Complex[] fluxes = new Complex[state.readings.size()];
    double[] errors = new double[fluxes.length];
    for (int s = 0; s < fluxes.length; s++) {
      Reading reading = state.readings.get(s);
      Accuracy accuracy = excitation.accuracy(s);
      fluxes[s] = reading.nonlinear.plus(reading.linear.times(trial));
      errors[s] =
          accuracy.relative(
              SAFETY * reading.effect * amplification * slowness,
              Math.min(fluxes[s].abs(), reading.nonlinear.abs()),
              reading.magnitude);
      if (Math.max(errors[s], state.residual)
          > (atRounding ? accuracy.tolerance() : accuracy.aim())) {
        return false;
      }
    }
    for (int s = 0; s < fluxes.length; s++) {
      excitation.curves.get(s).set(targets[next], fluxes[s], errors[s], method, total);
    }
    return true;
  }

  private Move advance() {
    if (trial == target()) {
      next++;
      total = 0;
    }
    step *= corrections <= 3 ? 2 : 1;
    reached = trial;
    return ended() ? Move.REST : begin(Move.ADVANCE);
  }

  private Move retreat() {
    method = FluxMethod.CONTINUATION;
    step = Math.abs(trial - reached) / (reached == 0 ? 4 : 3);
    if (step <= SHORTEST_STEP * Math.abs(reached) || step == 0 || total > MAX_NEWTON_STEPS) {
      obstacle = stiff || total > MAX_NEWTON_STEPS ? Obstacle.STIFFNESS : Obstacle.FOLD;
      return Move.REST;
    }
    return begin(Move.RETREAT);
  }

  private Move begin(Move move) {
    double left = target() - reached;
    trial = Math.abs(left) <= 1.2 * step ? target() : reached + Math.copySign(step, left);
    corrections = 0;
    failed = false;
    return move;
  }
}
