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
  private double[] correction;
  private double[] earlier = {};

  /**
   * Starts from the real parts of an image within the bound, with each s·z equal to {@code gap}.
   */
  BoundCones(double[] image, int cells, int sign, double bound, double gap) {
    this.sign = sign;
    slack = new double[cells];
    multiplier = new double[cells];
    slackStep = new double[cells];
    multiplierStep = new double[cells];
    correction = new double[cells];
    Arrays.setAll(slack, i -> sign * (image[i] - bound));
    Arrays.setAll(multiplier, i -> gap / slack[i]);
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
    Arrays.fill(correction, 0);
    for (int i = 0; i < slack.length; i++) {
      hessian.addDiagonal(i, multiplier[i] / slack[i]);
    }
  }

  @Override
  public void aim(double target, double[] force) {
    for (int i = 0; i < slack.length; i++) {
      multiplierStep[i] = (target - correction[i]) / slack[i] - multiplier[i];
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
  public void anticipate() {
    correction = Vectors.times(slackStep, multiplierStep);
  }

  @Override
  public void recentre(double step, double target) {
    earlier = correction.clone();
    for (int i = 0; i < slack.length; i++) {
      double product =
          (slack[i] + step * slackStep[i]) * (multiplier[i] + step * multiplierStep[i]);
      correction[i] += Cones.astray(product, target) / step;
    }
  }

  @Override
  public void retract() {
    correction = earlier;
  }

  @Override
  public void advance(double step) {
    Vectors.add(slack, step, slackStep);
    Vectors.add(multiplier, step, multiplierStep);
  }
}
