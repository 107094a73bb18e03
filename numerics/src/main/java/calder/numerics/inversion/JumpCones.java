package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import java.util.Arrays;

/**
 * The term Σ cost · |g| over the groups g of D q, as second-order cones s = (t, g) with t ≥ |g| and
 * multipliers z = (cost, w).
 *
 * <p>Steps use the Nesterov–Todd scaling W, for which W z = W⁻¹ s, as in Vandenberghe, "The CVXOPT
 * linear and quadratic cone program solvers". W is η times the hyperbolic rotation with first
 * column (a, b). The step of t is eliminated.
 */
final class JumpCones implements Cones {
  /** The size of the largest cone: t, and three directions in two channels. */
  private static final int LARGEST = 7;

  private final Differences differences;
  private final double cost;

  // A value for each group: t, its step, a and η.
  private final double[] ceiling;
  private final double[] ceilingStep;
  private final double[] cosh;
  private final double[] eta;

  // A value for each row of D: g, w, their steps, and b.
  private final double[] jump;
  private final double[] flow;
  private double[] jumpStep;
  private final double[] flowStep;
  private final double[] sinh;

  // One cone's vectors, reused to keep allocation out of the loops.
  private final double[] scaledPoint = new double[LARGEST];
  private final double[] scaledSlackStep = new double[LARGEST];
  private final double[] scaledMultiplierStep = new double[LARGEST];
  private final double[] product = new double[LARGEST];

  /** Of each cone in turn: the head, and then a value for each of its rows. */
  private double[] correction;

  private double[] earlier = {};

  /** Starts from an image, with s ∘ z = (gap, 0) in each cone. */
  JumpCones(Differences differences, double[] image, double cost, double gap) {
    this.differences = differences;
    this.cost = cost;
    jump = differences.apply(image);
    flow = new double[jump.length];
    ceiling = new double[count()];
    double half = gap / cost / 2;
    for (int cone = 0; cone < count(); cone++) {
      ceiling[cone] = half + Math.sqrt(half * half + differences.dot(cone, jump, jump));
      for (int row = differences.start(cone); row < differences.start(cone + 1); row++) {
        flow[row] = -cost * jump[row] / ceiling[cone];
      }
    }
    cosh = new double[count()];
    eta = new double[count()];
    ceilingStep = new double[count()];
    sinh = new double[jump.length];
    jumpStep = new double[jump.length];
    flowStep = new double[jump.length];
    correction = new double[count() + jump.length];
  }

  @Override
  public int count() {
    return differences.groups();
  }

  @Override
  public double gap(double step) {
    double sum = 0;
    for (int cone = 0; cone < count(); cone++) {
      sum += (ceiling[cone] + step * ceilingStep[cone]) * cost;
      for (int row = differences.start(cone); row < differences.start(cone + 1); row++) {
        sum += (jump[row] + step * jumpStep[row]) * (flow[row] + step * flowStep[row]);
      }
    }
    return sum;
  }

  @Override
  public void addForce(double[] force) {
    differences.addTransposed(force, 1, flow);
  }

  @Override
  public void linearize(LatticeMatrix hessian) {
    Arrays.fill(correction, 0);
    for (int cone = 0; cone < count(); cone++) {
      int first = differences.start(cone);
      int end = differences.start(cone + 1);
      double slackNorm = Math.sqrt(determinant(cone, ceiling[cone], jump));
      double multiplierNorm = Math.sqrt(determinant(cone, cost, flow));
      double gap = ceiling[cone] * cost + differences.dot(cone, jump, flow);
      double twiceGamma = Math.sqrt(2 + 2 * gap / (slackNorm * multiplierNorm));
      eta[cone] = Math.sqrt(slackNorm / multiplierNorm);
      for (int row = first; row < end; row++) {
        sinh[row] = (jump[row] / slackNorm - flow[row] / multiplierNorm) / twiceGamma;
      }
      cosh[cone] = Math.sqrt(1 + differences.dot(cone, sinh, sinh));
      for (int row = first; row < end; row++) {
        for (int other = first; other < end; other++) {
          hessian.addCoupling(row, other, curvature(cone, row, other));
        }
      }
    }
  }

  /** An entry of (I − 2 b bᵀ / (1 + 2|b|²)) / η², in a form that does not cancel. */
  private double curvature(int cone, int row, int other) {
    double numerator = row == other ? 1 : -2 * sinh[row] * sinh[other];
    for (int k = differences.start(cone); row == other && k < differences.start(cone + 1); k++) {
      numerator += k == row ? 0 : 2 * sinh[k] * sinh[k];
    }
    return numerator / ((2 * cosh[cone] * cosh[cone] - 1) * eta[cone] * eta[cone]);
  }

  @Override
  public void aim(double target, double[] force) {
    for (int cone = 0; cone < count(); cone++) {
      int first = differences.start(cone);
      double pull = target / determinant(cone, ceiling[cone], jump);
      double head =
          (pull * ceiling[cone] - cost - correction[cone + first])
              / (2 * cosh[cone] * cosh[cone] - 1);
      ceilingStep[cone] = head * eta[cone] * eta[cone];
      for (int row = first; row < differences.start(cone + 1); row++) {
        flowStep[row] =
            -pull * jump[row]
                - flow[row]
                - correction[cone + 1 + row]
                + 2 * cosh[cone] * sinh[row] * head;
      }
    }
    differences.addTransposed(force, 1, flowStep);
  }

  @Override
  public void anticipate() {
    for (int cone = 0; cone < count(); cone++) {
      multiplySteps(cone, 0, 1);
      correct(cone);
    }
  }

  /** The two eigenvalues of a product, head ± |tail|, stand for s·z. */
  @Override
  public void recentre(double step, double target) {
    earlier = correction.clone();
    for (int cone = 0; cone < count(); cone++) {
      int size = multiplySteps(cone, 1, step);
      double length = Math.sqrt(Vectors.dot(product, product, 1, size));
      double upper = Cones.astray(product[0] + length, target) / step;
      double lower = Cones.astray(product[0] - length, target) / step;
      if (upper != 0 || lower != 0) {
        Vectors.scale(product, length == 0 ? 0 : (upper - lower) / (2 * length));
        product[0] = (upper + lower) / 2;
        correct(cone);
      }
    }
  }

  @Override
  public void retract() {
    correction = earlier;
  }

  /**
   * Leaves in {@link #product} the Jordan product of a v + b W⁻¹ Δs and a v + b W Δz, where v = W
   * z, and gives its size.
   */
  private int multiplySteps(int cone, double a, double b) {
    int first = differences.start(cone);
    int size = 1 + differences.start(cone + 1) - first;
    double[] v = scale(cone, 1, cost, flow, first, scaledPoint);
    double[] s = scale(cone, -1, ceilingStep[cone], jumpStep, first, scaledSlackStep);
    double[] z = scale(cone, 1, 0, flowStep, first, scaledMultiplierStep);
    double head = 0;
    for (int i = 0; i < size; i++) {
      s[i] = a * v[i] + b * s[i];
      z[i] = a * v[i] + b * z[i];
      head += s[i] * z[i];
      product[i] = s[0] * z[i] + z[0] * s[i];
    }
    product[0] = head;
    return size;
  }

  /** Adds W⁻¹ x to the correction, where v ∘ x is the {@link #product}. */
  private void correct(int cone) {
    int first = differences.start(cone);
    int size = 1 + differences.start(cone + 1) - first;
    double[] v = scaledPoint;
    double head = v[0] * product[0];
    double determinant = v[0] * v[0];
    for (int i = 1; i < size; i++) {
      head -= v[i] * product[i];
      determinant -= v[i] * v[i];
    }
    head /= determinant;
    for (int i = 1; i < size; i++) {
      product[i] = (product[i] - head * v[i]) / v[0];
    }
    scale(cone, -1, head, product, 1, product);
    for (int i = 0; i < size; i++) {
      correction[cone + first + i] += product[i];
    }
  }

  /** Applies W (power 1) or W⁻¹ (power −1) to the vector (head, tail[from], …). */
  private double[] scale(int cone, int power, double head, double[] tail, int from, double[] out) {
    int first = differences.start(cone);
    int length = differences.start(cone + 1) - first;
    double along = 0;
    for (int i = 0; i < length; i++) {
      along += power * sinh[first + i] * tail[from + i];
    }
    double factor = power > 0 ? eta[cone] : 1 / eta[cone];
    double shift = power * (head + along / (1 + cosh[cone]));
    out[0] = factor * (cosh[cone] * head + along);
    for (int i = 0; i < length; i++) {
      out[1 + i] = factor * (tail[from + i] + shift * sinh[first + i]);
    }
    return out;
  }

  @Override
  public double follow(double[] change) {
    jumpStep = differences.apply(change);
    double fastest = 0;
    for (int cone = 0; cone < count(); cone++) {
      int first = differences.start(cone);
      int end = differences.start(cone + 1);
      double along = differences.dot(cone, sinh, jumpStep);
      ceilingStep[cone] += 2 * cosh[cone] * along / (2 * cosh[cone] * cosh[cone] - 1);
      for (int row = first; row < end; row++) {
        for (int other = first; other < end; other++) {
          flowStep[row] -= curvature(cone, row, other) * jumpStep[other];
        }
      }
      fastest = Math.max(fastest, approach(cone, ceiling[cone], jump, ceilingStep[cone], jumpStep));
      fastest = Math.max(fastest, approach(cone, cost, flow, 0, flowStep));
    }
    return 1 / fastest;
  }

  /** One over the fraction of a step that reaches the cone's boundary; negative if none does. */
  private double approach(int cone, double head, double[] tail, double headStep, double[] step) {
    double constant = determinant(cone, head, tail);
    double linear = head * headStep - differences.dot(cone, tail, step);
    double square = headStep * headStep - differences.dot(cone, step, step);
    return (Math.sqrt(Math.max(0, linear * linear - square * constant)) - linear) / constant;
  }

  private double determinant(int cone, double head, double[] tail) {
    return head * head - differences.dot(cone, tail, tail);
  }

  @Override
  public void advance(double step) {
    Vectors.add(ceiling, step, ceilingStep);
    Vectors.add(jump, step, jumpStep);
    Vectors.add(flow, step, flowStep);
  }
}
