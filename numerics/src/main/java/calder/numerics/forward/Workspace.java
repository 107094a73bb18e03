package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Footprint;
import calder.numerics.discrete.Medium;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.fem.Space;
import calder.numerics.series.Expansion;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What the solvers need of the heap. The size of a thread's workspace follows from the problem
 * alone, so the heap decides how many threads work at once but never what they compute.
 */
final class Workspace {
  private static final long WORKSPACE_BYTES = 200L << 20;

  /** A solid's sweeps are so long that narrow blocks would spend their time fetching them. */
  private static final long SOLID_WORKSPACE_BYTES = 768L << 20;

  /** The values of each column that a block in a solid is first given room for. */
  private static final int SOLID_HELD = 12;

  private static final int PLANAR_HELD = 8;

  private static final int MOST_SUMS = 500_000;

  private Workspace() {}

  /** The columns of values at the points that a workspace may hold: at least two whole series. */
  static int capacity(Space space, long points, int power) {
    long series = (long) SeriesSolver.MAX_TERMS * Expansion.products(power) + 2;
    long column = 16 * Math.max(1, points);
    long affordable = WORKSPACE_BYTES / column;
    if (space.mesh().dimension() == 3) {
      affordable =
          Math.max(
              affordable,
              Math.min(MediumOperators.WIDTH * SOLID_HELD, SOLID_WORKSPACE_BYTES / column));
    }
    return (int) Math.max(2 * series, Math.min(MediumOperators.WIDTH * series, affordable));
  }

  /** The values of each column that a block of series is first given room for. */
  static int leastHeld(Space space) {
    return space.mesh().dimension() == 3 ? SOLID_HELD : PLANAR_HELD;
  }

  /**
   * The bytes that one thread will need, foreseen from the nodes where q does not vanish. Their
   * products of degree p have p^d times as many, and the points are seldom more.
   */
  static long foreseen(Space space, boolean[] support, int power, int sensors) {
    long nodes = IntStream.range(0, support.length).filter(node -> support[node]).count();
    long points = nodes * (long) StrictMath.pow(Math.min(3, power), space.mesh().dimension());
    return workspace(space, points, space.size(), power)
        + pointBytes(space) * points
        + sensors(nodes, space.size(), sensors);
  }

  /** The bytes of a workspace with so many points and rows. */
  private static long workspace(Space space, long points, int rows, int power) {
    int capacity = capacity(space, points, power);
    int width = Math.min(MediumOperators.WIDTH, capacity / leastHeld(space));
    return 16 * points * capacity + 16L * (width + 2) * rows;
  }

  /** A point's weight, and in a solid its share of the matrices of the loads. */
  private static long pointBytes(Space space) {
    return space.mesh().dimension() == 3 ? 400 : 32;
  }

  /** The bytes of the sensors' extensions to some nodes, and of a block of them to all. */
  private static long sensors(long regionNodes, long nodes, int sensors) {
    return 16 * (regionNodes * sensors + nodes * Math.min(sensors, 2 * MediumOperators.WIDTH));
  }

  /** How many workspaces fit beside the simulation and its shared sensors. At least one must. */
  static int workspaces(Medium medium, int power, int sensors) {
    Discretization discretization = medium.discretization();
    Space space = discretization.space();
    long each = workspace(space, medium.points(), discretization.rowCount(), power);
    long fixed =
        discretization.bytes()
            + pointBytes(space) * medium.points()
            + sensors(discretization.regionSize(), space.size(), sensors);
    Footprint.require(fixed + each, space.size());
    return (int) Math.min(1024, (Footprint.usable() - fixed) / each);
  }

  /** The most drives whose sums, one for each sensor and amplitude, are held at once. */
  static int drives(int sensors, int amplitudes) {
    return (int) (MOST_SUMS / ((long) sensors * amplitudes));
  }

  static void requireSums(int sensors, int amplitudes) {
    if (drives(sensors, amplitudes) == 0) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "%,d sensors × %,d values of ε are past the limit of %,d readings for one drive.",
              sensors,
              amplitudes,
              MOST_SUMS));
    }
  }
}
