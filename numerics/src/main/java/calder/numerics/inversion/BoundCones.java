package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import java.util.Arrays;

/** One bound on each cell: the slack s = sign · (q − bound) stays positive. */
final class BoundCones implements Cones {
  private final int sign;
  private final double[] slack;
  private final double[] multiplier;
  private final double[] slackStep;
  private final double[] multiplierStep;

  /** Starts from a constant image with each s·z equal to {@code gap}. */
  BoundCones(int cells, int sign, double startingSlack, double gap) {
    this.sign = sign;
    slack = new double[cells];
    multiplier = new double[cells];
    slackStep = new double[cells];
    multiplierStep = new double[cells];
    Arrays.fill(slack, startingSlack);
    Arrays.fill(multiplier, gap / startingSlack);
  }

  @Override
  public int count() {
    return slack.length;
  }

  @Override
  public double gap(double step) {
    double sum = 0;
    for (int i = 0; i < slack.length; i++) {
      sum += (slack[i] + step * slackStep[i]) * (multiplier[i] + step * multiplierStep[i]);
    }
    return sum;
  }

  @Override
  public void addForce(double[] force) {
    for (int i = 0; i < slack.length; i++) {
      force[i] += sign * multiplier[i];
    }
  }

  @Override
  public void linearize(LatticeMatrix hessian) {
    for (int i = 0; i < slack.length; i++) {
      hessian.addDiagonal(i, multiplier[i] / slack[i]);
    }
  }

  @Override
  public void aim(double target, boolean corrected, double[] force) {
    for (int i = 0; i < slack.length; i++) {
      double secondOrder = corrected ? slackStep[i] * multiplierStep[i] : 0;
      multiplierStep[i] = (target - secondOrder) / slack[i] - multiplier[i];
      force[i] += sign * multiplierStep[i];
    }
  }

  @Override
  public double follow(double[] change) {
    double fastest = 0;
    for (int i = 0; i < slack.length; i++) {
      slackStep[i] = sign * change[i];
      multiplierStep[i] -= multiplier[i] / slack[i] * slackStep[i];
      fastest = Math.max(fastest, -slackStep[i] / slack[i]);
      fastest = Math.max(fastest, -multiplierStep[i] / multiplier[i]);
    }
    return 1 / fastest;
  }

  @Override
  public void advance(double step) {
    Vectors.add(slack, step, slackStep);
    Vectors.add(multiplier, step, multiplierStep);
  }
}
