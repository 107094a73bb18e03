package calder.numerics.region;

import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.PixelGrid.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Quadratic B-splines at the centres of a lattice. They hold a plane wave up to a small aliasing
 * error, by Poisson's summation formula:
 *
 * <pre>Σ e^(−iξ·xₙ) Bₙ(x) = Π sinc³(ξₐ h/2) · (e^(−iξ·x) + aliases).</pre>
 *
 * A grid has only the cells whose centres lie in the domain, so the domain is taken to end anywhere
 * within a cell of the grid's edge.
 */
final class SplinePartition implements Partition {
  /** The cells to a radian of the highest frequency. The aliases are then 6e-6. */
  private static final int CELLS_PER_RADIAN = 12;

  /** The cells that a lattice has at least, and may have whatever the grid has. */
  private static final int LEAST_CELLS = 5000;

  /** The shares of a cell that the splines before it, on it and after it have along an axis. */
  private static final double[] SHARES = {1.0 / 6, 4.0 / 6, 1.0 / 6};

  /** Apéry's constant, Σ 1/j³. */
  private static final double ZETA_3 = 1.2021;

  /** Kuhn's simplices of a square and of a cube, as the order in which a path takes the axes. */
  private static final int[][] SQUARE = {{0, 1}, {1, 0}};

  private static final int[][] CUBE = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  /** A cell for each spline. */
  final PixelGrid lattice;

  private final PixelGrid grid;
  private final double step;
  private final int[][] paths;

  /** The cells that the domain may meet, and for each whether it certainly covers it. */
  private final int[] cells;

  private final boolean[] inside;

  /** For each spline that is not 0 on a cell, where it lies from there. */
  private final int[][] offsets;

  private final double[] shares;
  private final double[][][] lambda;

  /** As fine as the highest frequency needs, if the grid has that many cells. */
  SplinePartition(PixelGrid grid, double bandwidth) {
    this.grid = grid;
    double volume = grid.size() * grid.cellVolume();
    double longest = 0;
    for (int a = 0; a < grid.dimension(); a++) {
      longest = Math.max(longest, 2 * (grid.axis(a).halfLength() + grid.step(a)));
    }
    double finest = Math.max(grid.side(grid.cellVolume()), longest / (PixelGrid.MAX_CELLS - 10));
    double coarsest = Math.max(grid.side(volume / LEAST_CELLS), longest / 1000);
    step = Math.min(coarsest, Math.max(finest, 1 / (CELLS_PER_RADIAN * bandwidth)));
    List<Axis> axes = new ArrayList<>();
    for (int a = 0; a < grid.dimension(); a++) {
      double half = grid.axis(a).halfLength() + grid.step(a);
      axes.add(new Axis(grid.axis(a).middle(), step, 2 * (int) (half / step + 2.001)));
    }
    lattice = PixelGrid.of(axes, (x, y, z) -> cover(new double[] {x, y, z}, 1.501) > 0);
    cells = IntStream.range(0, size()).filter(cell -> cover(centre(cell), 0.499) > 0).toArray();
    inside = new boolean[cells.length];
    for (int k = 0; k < cells.length; k++) {
      inside[k] = cover(centre(cells[k]), 0.499) == 1;
    }
    paths = dimension() == 2 ? SQUARE : CUBE;
    offsets = new int[dimension() == 2 ? 9 : 27][];
    Arrays.setAll(
        offsets, k -> new int[] {k % 3 - 1, k / 3 % 3 - 1, dimension() == 2 ? 0 : k / 9 - 1});
    shares = Arrays.stream(offsets).mapToDouble(this::share).toArray();
    lambda = new double[paths.length][][];
    Arrays.setAll(
        lambda,
        p -> Arrays.stream(offsets).map(at -> barycentric(paths[p], at)).toArray(double[][]::new));
  }

  private double[] centre(int cell) {
    return new double[] {lattice.centre(cell, 0), lattice.centre(cell, 1), lattice.centre(cell, 2)};
  }

  /**
   * The share that is retained of the grid's places in and beside a box of so many steps' radius.
   */
  private double cover(double[] point, double reach) {
    int[] first = new int[3];
    int[] count = {1, 1, 1};
    for (int a = 0; a < dimension(); a++) {
      Axis axis = grid.axis(a);
      first[a] = (int) Math.round(axis.position(point[a] - reach * step)) - 1;
      count[a] = (int) Math.round(axis.position(point[a] + reach * step)) + 2 - first[a];
    }
    int places = count[0] * count[1] * count[2];
    int retained = 0;
    for (int n = 0; n < places; n++) {
      int row = n / count[0];
      int cell =
          grid.at(first[0] + n % count[0], first[1] + row % count[1], first[2] + row / count[1]);
      retained += cell == PixelGrid.NONE ? 0 : 1;
    }
    return (double) retained / places;
  }

  private double share(int[] offset) {
    return Arrays.stream(offset, 0, dimension())
        .mapToDouble(along -> SHARES[along + 1])
        .reduce(1, (a, b) -> a * b);
  }

  private static double[] barycentric(int[] path, int[] offset) {
    double[] lambda = new double[path.length + 1];
    lambda[0] = 1;
    for (int k = 0; k < path.length; k++) {
      lambda[k + 1] = offset[path[k]] + 0.5;
      lambda[k] -= lambda[k + 1];
    }
    return lambda;
  }

  /** The transform of the image whose cells hold the amounts, over that of q. */
  double damping(double[] xi) {
    double damping = 1;
    for (double component : xi) {
      double half = component * step / 2;
      double sinc = half == 0 ? 1 : StrictMath.sin(half) / half;
      damping *= sinc * sinc * sinc * sinc;
    }
    return damping;
  }

  /** A bound on the aliases of a wave of size 1. It is infinite if the lattice cannot hold it. */
  double aliases(double[] xi) {
    double product = 1;
    for (double component : xi) {
      double turns = Math.abs(component) * step / (2 * Math.PI);
      double ratio = turns < 0.5 ? turns / (1 - turns) : Double.POSITIVE_INFINITY;
      product *= 1 + 2 * ZETA_3 * ratio * ratio * ratio;
    }
    return product - 1;
  }

  @Override
  public int dimension() {
    return grid.dimension();
  }

  @Override
  public int size() {
    return lattice.size();
  }

  @Override
  public int tiles() {
    return cells.length * paths.length;
  }

  @Override
  public Tile tile(int number) {
    int cell = cells[number / paths.length];
    int[] path = paths[number % paths.length];
    double[][] corners = new double[path.length + 1][];
    corners[0] = centre(cell);
    for (int a = 0; a < path.length; a++) {
      corners[0][a] -= step / 2;
    }
    for (int k = 0; k < path.length; k++) {
      corners[k + 1] = corners[k].clone();
      corners[k + 1][path[k]] += step;
    }
    int i = lattice.index(cell, 0);
    int j = lattice.index(cell, 1);
    int k = lattice.index(cell, 2);
    int[] nodes = new int[offsets.length];
    Arrays.setAll(nodes, n -> lattice.at(i + offsets[n][0], j + offsets[n][1], k + offsets[n][2]));
    return new Tile(
        corners,
        lattice.cellVolume() / paths.length,
        inside[number / paths.length],
        nodes,
        shares,
        lambda[number % paths.length]);
  }
}
