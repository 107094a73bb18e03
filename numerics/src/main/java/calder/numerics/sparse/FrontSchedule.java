package calder.numerics.sparse;

import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The supernodes in parts that threads can share, for the factorization and the solves.
 *
 * <p>In a solve with L, a supernode hands its values on to the rows of its ancestors. It does so at
 * once only within its own part. A later part collects what it is owed when it starts, so no two
 * threads write to one row, and the order of the additions is fixed.
 */
final class FrontSchedule {
  /** What a finished supernode owes the rows at the places in [from, to) of its front. */
  record Debt(int supernode, int from, int to) {}

  /** Supernodes, each after its descendants, and what earlier parts owe them. */
  record FrontRange(int[] supernodes, List<Debt> debts) {}

  private final Schedule up;
  private final Schedule down;
  private final int[] downOrder;

  /** For each supernode, its part. */
  private final FrontRange[] parts;

  private final int[] upOrder;

  /** For each supernode, the first place of its front whose row is in its own part. */
  private final int[] ownFrom;

  FrontSchedule(Supernodes pattern) {
    int count = pattern.parents.length;
    long[] work = new long[count];
    for (int s = 0; s < count; s++) {
      int length = pattern.fronts[s].length;
      // Gathering an entry takes about as long as ten columns' updates of it.
      work[s] = (pattern.width(s) + 10L) * length * length / 2;
    }
    up = Schedule.upTree(pattern.parents, work);
    upOrder = up.order();
    down = up.reversed();
    downOrder = down.order();
    parts = new FrontRange[count];
    up.run(Crew.ALONE, this::addPart);
    ownFrom = new int[count];
    for (int s = 0; s < count; s++) {
      ownFrom[s] = enterDebts(s, pattern.fronts[s], pattern.supernodeOf);
    }
  }

  private void addPart(int from, int to) {
    FrontRange part = new FrontRange(Arrays.copyOfRange(upOrder, from, to), new ArrayList<>());
    for (int s : part.supernodes) {
      parts[s] = part;
    }
  }

  /** A front descends through the ancestors, so each part's rows are a run. Gives the own run. */
  @SuppressWarnings("ReferenceEquality")
  private int enterDebts(int s, int[] front, int[] supernodeOf) {
    for (int from = 0, to; ; from = to) {
      FrontRange part = parts[supernodeOf[front[from]]];
      if (part == parts[s]) {
        return from;
      }
      to = from + 1;
      while (parts[supernodeOf[front[to]]] == part) {
        to++;
      }
      part.debts.add(new Debt(s, from, to));
    }
  }

  int ownFrom(int supernode) {
    return ownFrom[supernode];
  }

  /** Runs each part after those of its descendants. */
  void upwards(Crew crew, Consumer<FrontRange> work) {
    up.run(crew, (from, to) -> work.accept(parts[upOrder[from]]));
  }

  /** Runs each part after those of its ancestors. */
  void downwards(Crew crew, Consumer<FrontRange> work) {
    down.run(crew, (from, to) -> work.accept(parts[downOrder[from]]));
  }
}
