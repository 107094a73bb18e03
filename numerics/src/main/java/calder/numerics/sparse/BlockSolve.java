package calder.numerics.sparse;

import calder.numerics.kernel.Panel;
import calder.numerics.sparse.FrontSchedule.Debt;
import calder.numerics.sparse.FrontSchedule.FrontRange;
import java.util.stream.DoubleStream;

/**
 * The two halves of a solve on many right-hand sides, straight from the columns of one part of L.
 * It needs no preparation, so it suits a factor that is used once or twice. A {@link Substitution}
 * is faster after that.
 */
final class BlockSolve {
  private static final int HEIGHT = Panel.HEIGHT;

  /** The pivots whose rows stay in the first cache while they are handed on. */
  private static final int BLOCK = 32;

  private static final double[] MINUS = DoubleStream.generate(() -> -1).limit(BLOCK).toArray();

  private final Supernodes pattern;
  private final double[][] columns;
  private final double[][] b;
  private final int width;
  private final Panel panel = new Panel();
  private final int[] pivots = new int[BLOCK];
  private double[] factors = new double[HEIGHT * BLOCK];

  BlockSolve(Supernodes pattern, double[][] columns, double[][] b) {
    this.pattern = pattern;
    this.columns = columns;
    this.b = b;
    width = b.length == 0 ? 0 : b[0].length;
  }

  /** B ← L⁻¹ B. */
  void lower(FrontRange part, FrontSchedule schedule) {
    for (Debt debt : part.debts()) {
      int s = debt.supernode();
      for (int start = pattern.firsts[s]; start < pattern.firsts[s + 1]; start += BLOCK) {
        int end = Math.min(pattern.firsts[s + 1], start + BLOCK);
        handOn(start, end, pattern.unknowns[s], debt.from(), debt.to());
      }
    }
    for (int s : part.supernodes()) {
      lower(s, schedule.ownFrom(s));
    }
  }

  private void lower(int s, int from) {
    int[] unknowns = pattern.unknowns[s];
    for (int start = pattern.firsts[s]; start < pattern.firsts[s + 1]; start += BLOCK) {
      int end = Math.min(pattern.firsts[s + 1], start + BLOCK);
      for (int j = start; j < end; j += HEIGHT) {
        int next = Math.min(end, j + HEIGHT);
        handOn(start, j, unknowns, pattern.below(next - 1), pattern.below(j) + 1);
        finishLower(j, next);
      }
      handOn(start, end, unknowns, from, pattern.below(end - 1));
    }
  }

  /** Takes the finished columns in [start, end) from the rows at the places in [from, to). */
  private void handOn(int start, int end, int[] unknowns, int from, int to) {
    int count = end - start;
    System.arraycopy(pattern.order, start, pivots, 0, count);
    for (int place = from; place < to && count > 0; place += HEIGHT) {
      int height = Math.min(HEIGHT, to - place);
      Panel.packAcross(MINUS, columns, start, count, place, height, factors);
      panel.aim(b, unknowns, place, height).read(b).add(pivots, factors, 0, count, width);
    }
  }

  private void finishLower(int start, int end) {
    for (int j = start; j < end; j++) {
      double[] row = b[pattern.order[j]];
      int place = pattern.below(j);
      for (int done = start; done < j; done++) {
        Rows.add(row, -columns[done][place], b[pattern.order[done]], width);
      }
      Rows.scale(row, 1 / columns[j][place], width);
    }
  }

  /** B ← L⁻ᵀ B. */
  void upper(FrontRange part) {
    for (int i = part.supernodes().length - 1; i >= 0; i--) {
      int s = part.supernodes()[i];
      int[] unknowns = pattern.unknowns[s];
      if (factors.length < HEIGHT * unknowns.length) {
        factors = new double[HEIGHT * unknowns.length];
      }
      for (int end = pattern.firsts[s + 1]; end > pattern.firsts[s]; end -= HEIGHT) {
        int start = Math.max(pattern.firsts[s], end - HEIGHT);
        int below = pattern.below(end - 1);
        for (int j = start; j < end; j++) {
          Panel.pack(-1, columns[j], 0, below, j - start, factors);
        }
        panel
            .aim(b, pattern.order, start, end - start)
            .read(b)
            .add(unknowns, factors, 0, below, width);
        finishUpper(start, end);
      }
    }
  }

  private void finishUpper(int start, int end) {
    for (int j = end - 1; j >= start; j--) {
      double[] row = b[pattern.order[j]];
      for (int done = end - 1; done > j; done--) {
        Rows.add(row, -columns[j][pattern.below(done)], b[pattern.order[done]], width);
      }
      Rows.scale(row, 1 / columns[j][pattern.below(j)], width);
    }
  }
}
