package calder.numerics.sparse;

import calder.numerics.kernel.Panel;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntBinaryOperator;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A fill-reducing order for unknowns that lie in a plane or a solid.
 *
 * <p>A set is cut in two by a plane. Its {@link Separator} goes last, and each side is ordered in
 * the same way. The plane is the best of a few, since on a lattice a diagonal one takes far fewer
 * unknowns than one along an axis.
 */
public final class NestedDissection {
  private static final int LEAF = 3;

  /** The normals of the planes that are tried. The first four lie in the plane z = 0. */
  private static final int[][] NORMALS = {
    {1, 0, 0},
    {0, 1, 0},
    {1, 1, 0},
    {1, -1, 0},
    {0, 0, 1},
    {1, 0, 1},
    {1, 0, -1},
    {0, 1, 1},
    {0, 1, -1},
    {1, 1, 1},
    {1, 1, -1},
    {1, -1, 1},
    {1, -1, -1}
  };

  /** In a smaller set, a cut to either side of the middle is not worth a try. */
  private static final int LEAST_SHIFTED = 40;

  private final int[] starts;
  private final int[] neighbours;
  private final double[][] axes;
  private final int[] order;
  private final int[] scratch;
  private final Separator separator;

  /** Where the unknowns lie along the normal that is being tried. */
  private final double[] heights;

  private NestedDissection(DMatrixSparseCSC matrix, double[][] axes) {
    this.starts = matrix.col_idx;
    this.neighbours = matrix.nz_rows;
    this.axes = axes;
    int size = matrix.numCols;
    order = new int[size];
    Arrays.setAll(order, i -> i);
    scratch = new int[size];
    separator = new Separator(matrix);
    heights = new double[size];
  }

  /**
   * Orders the unknowns.
   *
   * @param symmetricMatrix both triangles; only the pattern is read
   * @param axes unknown i lies at axes[0][i], axes[1][i], and so on
   * @return the old index of each new index
   */
  public static int[] order(DMatrixSparseCSC symmetricMatrix, double[][] axes) {
    NestedDissection dissection = new NestedDissection(symmetricMatrix, axes);
    dissection.dissect(0, dissection.order.length, dissection::bestCut);
    return dissection.order;
  }

  /** A quicker order with more fill, which only halves each set across its longest side. */
  public static int[] quickOrder(DMatrixSparseCSC symmetricMatrix, double[][] axes) {
    NestedDissection dissection = new NestedDissection(symmetricMatrix, axes);
    dissection.dissect(0, dissection.order.length, dissection::plainCut);
    return dissection.order;
  }

  /**
   * Orders the unknowns so that the given ones come last, if that makes their part of the factor
   * small: first the others, then the inside of the given ones, then their rim, which fills in.
   */
  public static int[] order(DMatrixSparseCSC symmetricMatrix, double[][] axes, boolean[] last) {
    NestedDissection dissection = new NestedDissection(symmetricMatrix, axes);
    int[] layers = new int[last.length];
    int[] ends = new int[3];
    for (int node = 0; node < last.length; node++) {
      layers[node] = dissection.layer(node, last);
      ends[layers[node]]++;
    }
    int[] plain = order(symmetricMatrix, axes);
    if (ends[0] < ends[1] / 2) {
      return plain;
    }
    int[] next = {0, ends[0], ends[0] + ends[1]};
    for (int node = 0; node < last.length; node++) {
      dissection.order[next[layers[node]]++] = node;
    }
    dissection.dissect(0, next[0], dissection::bestCut);
    dissection.dissect(next[0], next[1], dissection::bestCut);
    dissection.cluster(next[1], next[2]);
    boolean pays =
        new ColumnCounts(symmetricMatrix, dissection.order).cost(last)
            < new ColumnCounts(symmetricMatrix, plain).cost(last);
    return pays ? dissection.order : plain;
  }

  /** 0 outside a set, 1 inside it and 2 on its rim. */
  private int layer(int node, boolean[] set) {
    if (!set[node]) {
      return 0;
    }
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      if (!set[neighbours[k]]) {
        return 2;
      }
    }
    return 1;
  }

  /**
   * A cut orders a set into two sides, finds their separator, and tells where the second starts.
   */
  private void dissect(int from, int to, IntBinaryOperator cut) {
    // A stack of our own: the JIT takes longer to compile the recursion than the ordering takes.
    Deque<int[]> parts = new ArrayDeque<>();
    parts.push(new int[] {from, to});
    while (!parts.isEmpty()) {
      int[] part = parts.pop();
      if (part[1] - part[0] <= LEAF) {
        sortByDegree(part[0], part[1]);
      } else {
        separate(part[0], cut.applyAsInt(part[0], part[1]), part[1], parts);
      }
    }
  }

  private int plainCut(int from, int to) {
    int middle = (from + to) >>> 1;
    select(longestAxis(from, to), from, to, middle);
    separator.find(order, from, middle, to);
    return middle;
  }

  private int bestCut(int from, int to) {
    int half = (from + to) >>> 1;
    int[] best = NORMALS[0];
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; n < (axes.length < 3 ? 4 : NORMALS.length); n++) {
      project(NORMALS[n], from, to);
      double cost = cut(from, half, to);
      if (cost < least) {
        least = cost;
        best = NORMALS[n];
      }
    }
    project(best, from, to);
    int middle = half;
    for (int side = -1; side <= 1 && to - from >= LEAST_SHIFTED; side += 2) {
      int shifted = half + side * ((to - from) / 10);
      double cost = cut(from, shifted, to);
      if (cost < least) {
        least = cost;
        middle = shifted;
      }
    }
    cut(from, middle, to);
    return middle;
  }

  private void project(int[] normal, int from, int to) {
    for (int i = from; i < to; i++) {
      double height = 0;
      for (int axis = 0; axis < axes.length; axis++) {
        height += normal[axis] * axes[axis][order[i]];
      }
      heights[order[i]] = height;
    }
  }

  /** Marks the separator of one cut, and gives its size for each pair that it parts. */
  private double cut(int from, int middle, int to) {
    select(heights, from, to, middle);
    separator.find(order, from, middle, to);
    int first = 0;
    int second = 0;
    for (int i = from; i < to; i++) {
      if (!separator.has(order[i])) {
        first += i < middle ? 1 : 0;
        second += i < middle ? 0 : 1;
      }
    }
    return (to - from - first - second) / ((first + 0.1) * (second + 0.1));
  }

  /** Moves the marked separator to the end, and adds what is left of the halves to the parts. */
  private void separate(int from, int middle, int to, Deque<int[]> parts) {
    int kept = from;
    int separated = 0;
    int firstEnd = from;
    for (int i = from; i < to; i++) {
      int node = order[i];
      if (separator.has(node)) {
        scratch[separated++] = node;
      } else {
        order[kept++] = node;
        firstEnd = i < middle ? kept : firstEnd;
      }
    }
    System.arraycopy(scratch, 0, order, kept, separated);
    cluster(kept, to);
    parts.push(new int[] {firstEnd, kept});
    parts.push(new int[] {from, firstEnd});
  }

  /** Puts neighbours side by side. Their rows of the factor are alike, and are solved together. */
  private void cluster(int from, int to) {
    if (to - from > 2) {
      int run = to - from > Panel.HEIGHT ? Panel.HEIGHT : 1;
      int middle = from + Math.max(1, (to - from) / (2 * run)) * run;
      select(longestAxis(from, to), from, to, middle);
      cluster(from, middle);
      cluster(middle, to);
    }
  }

  private double[] longestAxis(int from, int to) {
    double[] longest = axes[0];
    double length = 0;
    for (double[] axis : axes) {
      double extent = extent(axis, from, to);
      if (extent > length) {
        longest = axis;
        length = extent;
      }
    }
    return longest;
  }

  private double extent(double[] coordinate, int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      least = Math.min(least, coordinate[order[i]]);
      greatest = Math.max(greatest, coordinate[order[i]]);
    }
    return greatest - least;
  }

  /** Hoare's selection: afterwards no key before {@code rank} is above a key after it. */
  private void select(double[] key, int from, int to, int rank) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      int pivot = order[(low + high) >>> 1];
      int i = low;
      int j = high;
      while (i <= j) {
        while (precedes(key, order[i], pivot)) {
          i++;
        }
        while (precedes(key, pivot, order[j])) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }

  private static boolean precedes(double[] key, int a, int b) {
    return key[a] < key[b] || (key[a] == key[b] && a < b);
  }

  private void sortByDegree(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      for (int j = i; j > from && degree(order[j]) < degree(order[j - 1]); j--) {
        swap(j, j - 1);
      }
    }
  }

  private int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  private void swap(int i, int j) {
    int node = order[i];
    order[i] = order[j];
    order[j] = node;
  }
}
