package calder.numerics.sparse;

import calder.numerics.dense.Vectors;
import calder.numerics.sparse.FrontSchedule.Debt;
import calder.numerics.sparse.FrontSchedule.FrontRange;

/**
 * The two halves of a solve for one right-hand side, on one part of the factor. Each front is
 * gathered once, so its columns work densely.
 */
final class SingleSolve {
  private final Supernodes pattern;
  private final double[][] columns;
  private final double[] b;
  private double[] front = new double[0];

  SingleSolve(Supernodes pattern, double[][] columns, double[] b) {
    this.pattern = pattern;
    this.columns = columns;
    this.b = b;
  }

  /** b ← L⁻¹ b. */
  void lower(FrontRange part, FrontSchedule schedule) {
    for (Debt debt : part.debts()) {
      collect(debt.supernode(), debt.from(), debt.to());
    }
    for (int s : part.supernodes()) {
      lower(s, schedule.ownFrom(s));
    }
  }

  private void collect(int s, int from, int to) {
    gather(s, from, to);
    for (int j = pattern.firsts[s]; j < pattern.firsts[s + 1]; j++) {
      Vectors.add(front, -b[pattern.order[j]], columns[j], from, to);
    }
    scatter(s, from, to);
  }

  private void lower(int s, int from) {
    int length = pattern.unknowns[s].length;
    gather(s, from, length);
    for (int j = pattern.firsts[s], below = length - 1; j < pattern.firsts[s + 1]; j++, below--) {
      front[below] /= columns[j][below];
      Vectors.add(front, -front[below], columns[j], from, below);
    }
    scatter(s, from, length);
  }

  /** b ← L⁻ᵀ b. */
  void upper(FrontRange part) {
    for (int i = part.supernodes().length - 1; i >= 0; i--) {
      upper(part.supernodes()[i]);
    }
  }

  private void upper(int s) {
    int[] unknowns = pattern.unknowns[s];
    gather(s, 0, unknowns.length);
    int below = unknowns.length - pattern.width(s);
    for (int j = pattern.firsts[s + 1] - 1; j >= pattern.firsts[s]; j--, below++) {
      front[below] = (front[below] - Vectors.dot(columns[j], front, 0, below)) / columns[j][below];
      b[unknowns[below]] = front[below];
    }
  }

  private void gather(int s, int from, int to) {
    int[] unknowns = pattern.unknowns[s];
    if (front.length < to) {
      front = new double[2 * to];
    }
    for (int k = from; k < to; k++) {
      front[k] = b[unknowns[k]];
    }
  }

  private void scatter(int s, int from, int to) {
    int[] unknowns = pattern.unknowns[s];
    for (int k = from; k < to; k++) {
      b[unknowns[k]] = front[k];
    }
  }
}
