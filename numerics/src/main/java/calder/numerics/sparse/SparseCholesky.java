package calder.numerics.sparse;

import calder.numerics.NumericalException;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import calder.numerics.sparse.SweepPacker.RowUpdate;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;

/**
 * The factor P A Pᵀ = L S Lᵀ of a real symmetric matrix, in nested dissection order. S holds the
 * signs of the pivots, so this is LDLᵀ, and Cholesky's factor where A is positive definite. It is
 * immutable, so any number of threads may solve with it at once.
 */
public final class SparseCholesky {
  /** What the factors of all matrices with one pattern and one order share. It is immutable. */
  public static final class Analysis {
    private final Supernodes pattern;
    private final FrontSchedule schedule;
    private final Multifrontal method;

    /**
     * Finds the pattern of L.
     *
     * @param matrix both triangles; only the pattern is read
     * @param order the old index of each new index
     */
    public Analysis(DMatrixSparseCSC matrix, int[] order) {
      this(new ColumnCounts(matrix, order));
    }

    /** The same, for a caller that has first looked at the size. */
    public Analysis(ColumnCounts counts) {
      pattern = new Supernodes(counts);
      schedule = new FrontSchedule(pattern);
      method = new Multifrontal(pattern, schedule);
    }

    /**
     * Factors a matrix of the analysed pattern.
     *
     * @throws NumericalException if it is not positive definite
     */
    public SparseCholesky factor(DMatrixSparseCSC matrix, Crew crew) {
      SparseCholesky factor = factorSigned(matrix, crew);
      if (!factor.definite) {
        throw new NumericalException("The matrix is not positive definite to working precision.");
      }
      return factor;
    }

    /** The same for any signs. The caller must look for {@link #smallPivots}. */
    SparseCholesky factorSigned(DMatrixSparseCSC matrix, Crew crew) {
      return new SparseCholesky(pattern, schedule, method.factor(matrix, crew));
    }
  }

  /**
   * The most that an entry of L, squared, may exceed the largest entry of its row of A. The
   * backward error of a solve is about this many roundings (Higham, Accuracy and Stability of
   * Numerical Algorithms, chapter 11).
   */
  private static final double MOST_GROWTH = 2000;

  /** A smaller factor is solved with sooner than its parts can be handed round. */
  private static final int LEAST_SHARED_ENTRIES = 250_000;

  private final Supernodes pattern;
  private final FrontSchedule schedule;
  private final int[] order;

  /** As {@link Multifrontal#factor} gives them. */
  private final double[][] columns;

  private final boolean definite;

  private SparseCholesky(Supernodes pattern, FrontSchedule schedule, double[][] columns) {
    this.pattern = pattern;
    this.schedule = schedule;
    order = pattern.order;
    this.columns = columns;
    boolean positive = true;
    for (int j = 0; j < order.length; j++) {
      positive &= diagonal(j) > 0;
    }
    definite = positive;
  }

  /**
   * The unknowns whose pivots let their columns grow too much, but for those above another such in
   * the elimination tree, which has spoilt them.
   */
  boolean[] smallPivots(DMatrixSparseCSC matrix) {
    boolean[] small = new boolean[order.length];
    if (definite) {
      return small;
    }
    double[] limits = new double[order.length];
    for (int k = 0; k < matrix.nz_length; k++) {
      int row = matrix.nz_rows[k];
      limits[row] = Math.max(limits[row], MOST_GROWTH * Math.abs(matrix.nz_values[k]));
    }
    boolean[] spoilt = new boolean[order.length];
    for (int j = 0; j < order.length; j++) {
      small[order[j]] = !spoilt[j] && !isWithin(j, limits);
      if (pattern.tree[j] >= 0) {
        spoilt[pattern.tree[j]] |= spoilt[j] || small[order[j]];
      }
    }
    return small;
  }

  private boolean isWithin(int j, double[] limits) {
    int[] rows = rowsOf(j);
    double[] column = columns[j];
    boolean within = true;
    for (int k = pattern.below(j); k >= 0; k--) {
      within &= column[k] * column[k] <= limits[rows[k]];
    }
    return within;
  }

  /** The number of entries of L, or the largest int if there are more. */
  public int entries() {
    return (int) Math.min(Integer.MAX_VALUE, pattern.entries);
  }

  /** Overwrites b with the solution of A x = b. */
  public void solve(double[] b) {
    solveHalf(b, Crew.ALONE);
    solveRest(b, Crew.ALONE);
  }

  /** The first half of that, b ← L⁻¹ b. A crew changes no bit. */
  public void solveHalf(double[] b, Crew crew) {
    schedule.upwards(
        ifWorthIt(crew), part -> new SingleSolve(pattern, columns, b).lower(part, schedule));
  }

  /** The second half, b ← L⁻ᵀ S b. */
  public void solveRest(double[] b, Crew crew) {
    for (int j = 0; j < order.length && !definite; j++) {
      b[order[j]] *= Math.signum(diagonal(j));
    }
    schedule.downwards(ifWorthIt(crew), part -> new SingleSolve(pattern, columns, b).upper(part));
  }

  /** Overwrites B with the solution of A X = B, where {@code b[i]} is row i: one value a column. */
  public void solve(double[][] b, Crew crew) {
    solveHalf(b, crew);
    for (int j = 0; j < order.length && !definite; j++) {
      Rows.scale(b[order[j]], Math.signum(diagonal(j)), b[order[j]].length);
    }
    schedule.downwards(ifWorthIt(crew, b), part -> new BlockSolve(pattern, columns, b).upper(part));
  }

  /** The first half of that, which leaves rows Y with Yᵀ S Y = Bᵀ A⁻¹ B. */
  public void solveHalf(double[][] b, Crew crew) {
    schedule.upwards(
        ifWorthIt(crew, b), part -> new BlockSolve(pattern, columns, b).lower(part, schedule));
  }

  private Crew ifWorthIt(Crew crew) {
    return pattern.entries < LEAST_SHARED_ENTRIES ? Crew.ALONE : crew;
  }

  /** Eight columns of a block take about as long as a single one. */
  private Crew ifWorthIt(Crew crew, double[][] b) {
    return b.length > 0 && pattern.entries * b[0].length / 8 >= LEAST_SHARED_ENTRIES / 2
        ? crew
        : ifWorthIt(crew);
  }

  private int[] rowsOf(int column) {
    return pattern.unknowns[pattern.supernodeOf[column]];
  }

  /**
   * The first half of a solve, for right-hand sides that vanish outside the given unknowns. It
   * visits only those and their ancestors in the elimination tree. Unknown i has the row rowOf[i].
   */
  public Substitution forward(boolean[] sources, int[] rowOf) {
    return forward(sources, rowOf, unknown -> 1);
  }

  /** The same for right-hand sides times a sign for each unknown. */
  Substitution forward(boolean[] sources, int[] rowOf, IntUnaryOperator signs) {
    int[] ascending = withAncestors(sources);
    int[] inRow = new int[order.length];
    for (int j : ascending) {
      count(j, inRow);
    }
    int[][] others = new int[order.length][];
    double[][] values = new double[order.length][];
    for (int j : ascending) {
      others[order[j]] = new int[inRow[order[j]]];
      values[order[j]] = new double[inRow[order[j]]];
    }
    int[] next = new int[order.length];
    for (int j : ascending) {
      transpose(j, next, others, values);
    }
    return SweepPacker.pack(
        rowOf,
        upTree(ascending, j -> inRow[order[j]]),
        step -> {
          int j = ascending[step];
          int i = order[j];
          RowUpdate row =
              new RowUpdate(i, diagonal(j), signs.applyAsInt(i), others[i], values[i], inRow[i]);
          // The packed copy takes the place of this one in memory.
          others[i] = new int[0];
          values[i] = new double[0];
          return row;
        });
  }

  private void count(int j, int[] inRow) {
    int[] rows = rowsOf(j);
    for (int k = pattern.below(j) - 1; k >= 0; k--) {
      inRow[rows[k]]++;
    }
  }

  /** Appends the entries below the diagonal of a column to their rows. */
  private void transpose(int j, int[] next, int[][] others, double[][] values) {
    int[] rows = rowsOf(j);
    for (int k = pattern.below(j) - 1; k >= 0; k--) {
      int place = next[rows[k]]++;
      others[rows[k]][place] = order[j];
      values[rows[k]][place] = columns[j][k];
    }
  }

  /**
   * The second half of a solve, where only the given unknowns are wanted. Unknown i has the row
   * rowOf[i].
   */
  public Substitution backward(boolean[] wanted, int[] rowOf) {
    int[] ascending = withAncestors(wanted);
    return SweepPacker.pack(
        rowOf,
        upTree(ascending, pattern::below).reversed(),
        step -> {
          int j = ascending[step];
          return new RowUpdate(
              order[j],
              diagonal(j),
              Math.signum(diagonal(j)),
              rowsOf(j),
              columns[j],
              pattern.below(j));
        });
  }

  /** The unknowns that the sweeps of some visit, in the order of elimination. */
  public int[] visited(boolean[] unknowns) {
    return Arrays.stream(withAncestors(unknowns)).map(j -> order[j]).toArray();
  }

  private double diagonal(int column) {
    return columns[column][pattern.below(column)];
  }

  /** A schedule whose step i is reached[i], each after its descendants in the elimination tree. */
  private Schedule upTree(int[] reached, IntUnaryOperator entries) {
    int[] stepOf = new int[order.length];
    int[] parents = new int[reached.length];
    long[] work = new long[reached.length];
    for (int step = reached.length - 1; step >= 0; step--) {
      int j = reached[step];
      stepOf[j] = step;
      parents[step] = pattern.tree[j] < 0 ? -1 : stepOf[pattern.tree[j]];
      work[step] = 1L + entries.applyAsInt(j);
    }
    return Schedule.upTree(parents, work);
  }

  /** The columns of L, ascending, of some unknowns and their ancestors. */
  private int[] withAncestors(boolean[] unknowns) {
    boolean[] marked = unknowns.clone();
    for (int j = 0; j < order.length; j++) {
      if (marked[order[j]] && pattern.tree[j] >= 0) {
        marked[order[pattern.tree[j]]] = true;
      }
    }
    return IntStream.range(0, order.length).filter(j -> marked[order[j]]).toArray();
  }
}
