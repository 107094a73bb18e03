package calder.numerics.gaussnewton;

import org.jspecify.annotations.Nullable;

/**
 * Continuation in the range of ε, as it stands at one step. The range widens by a <em>stride</em>,
 * which is a power of the {@link AmplitudeLadder#rise}. A widening that the steps cannot follow is
 * halved, and so is the stride.
 */
final class Continuation {
  /** The least stride that is worth a step. */
  static final double LEAST_STRIDE = 0.25;

  /** The range widens for so many steps, which leaves enough of the usual 40 to converge. */
  private static final int WIDENING_STEPS = 24;

  final double stride;

  /** Whether there is a wider range to try. */
  final boolean widens;

  /** Whether a wider range was asked for before this step, and the image did not allow it. */
  final boolean refused;

  private final AmplitudeLadder ladder;
  private final double amplitude;

  /** Whether the first range is still being sought, so that no widening is to blame. */
  private final boolean opening;

  /**
   * At a step.
   *
   * @param widest the highest rung that may be fitted
   * @param before the state from which the step started, if any
   * @param amplitude the rung that it fitted
   * @param number that of the step, from 1
   */
  Continuation(
      AmplitudeLadder ladder,
      double widest,
      @Nullable Checkpoint before,
      double amplitude,
      int number) {
    this.ladder = ladder;
    this.amplitude = amplitude;
    stride = before == null ? 1 : before.stride();
    widens = amplitude < widest && stride >= LEAST_STRIDE && number < WIDENING_STEPS;
    refused =
        before != null
            && before.next().scope().amplitude() > amplitude
            && before.level().scope().amplitude() >= amplitude;
    double last = before == null ? 0 : before.level().scope().amplitude();
    opening = stride == 1 && (last == 0 || last > amplitude);
  }

  double wider() {
    return ladder.atLeast(
        (amplitude == 0 ? ladder.first() : amplitude) * StrictMath.pow(ladder.rise, stride));
  }

  /** The rung to retreat to. It is the present one if there is no lower. */
  double narrower() {
    double back = Math.max(strideAfterRetreat(), LEAST_STRIDE);
    return ladder.atMost(amplitude / StrictMath.pow(ladder.rise, back));
  }

  double strideAfterRetreat() {
    return opening ? stride : stride / 2;
  }
}
