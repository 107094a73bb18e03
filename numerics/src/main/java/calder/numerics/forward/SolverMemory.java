package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Footprint;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.fem.Space;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The memory that one thread solves in. Its size follows from the problem alone, so the heap
 * decides how many threads work at once but never what they compute.
 *
 * @param points the quadrature points
 * @param capacity the columns of values at the points that it may hold
 */
record SolverMemory(Space space, long points, int capacity) {
  private static final long BYTES = 200L << 20;

  /** A solid's sweeps are so long that narrow blocks would spend their time fetching them. */
  private static final long SOLID_BYTES = 768L << 20;

  /** What a block with its derivatives may take, unless it is already as narrow as is efficient. */
  private static final long ADJOINT_BYTES = 320L << 20;

  private static final int NARROWEST_ADJOINT = 4;

  /** The values of each column that a block is first given room for. */
  private static final int SOLID_HELD = 12;

  private static final int PLANAR_HELD = 8;

  private static final int SOLID_BLOCK = 16;

  /** The most sums, one for each drive, sensor and amplitude, that are held at once. */
  private static final int MOST_SUMS = 500_000;

  /** For fluxes: at least two whole series. */
  static SolverMemory forSeries(Space space, long points, Nonlinearity nonlinearity) {
    long series = (long) SeriesSolver.MAX_TERMS * nonlinearity.heldPerTerm() + 2;
    long column = 16 * Math.max(1, points);
    long affordable = BYTES / column;
    if (space.mesh().dimension() == 3) {
      affordable =
          Math.max(affordable, Math.min(MediumOperators.WIDTH * SOLID_HELD, SOLID_BYTES / column));
    }
    return new SolverMemory(
        space,
        points,
        (int) Math.max(2 * series, Math.min(MediumOperators.WIDTH * series, affordable)));
  }

  /** For fluxes and their derivatives, with the nodes as points. */
  static SolverMemory forAdjoint(Space space, Nonlinearity nonlinearity) {
    int held = Adjoint.held(nonlinearity);
    long width = Math.min(MediumOperators.WIDTH, ADJOINT_BYTES / (16L * space.size() * held));
    return new SolverMemory(space, space.size(), (int) Math.max(NARROWEST_ADJOINT, width) * held);
  }

  /**
   * The bytes that one thread will need, foreseen from the nodes where q does not vanish. Their
   * products of degree p have p^d times as many, and the points are seldom more.
   */
  static long foreseen(Space space, boolean[] support, Nonlinearity nonlinearity, int sensors) {
    long nodes = IntStream.range(0, support.length).filter(node -> support[node]).count();
    long points =
        nodes * (long) StrictMath.pow(Math.min(3, nonlinearity.power()), space.mesh().dimension());
    SolverMemory workspace = forSeries(space, points, nonlinearity);
    return workspace.bytes(space.size()) + workspace.sharedBytes(nodes, sensors);
  }

  /** The values of each column that a block of series is first given room for. */
  int leastHeld() {
    return space.mesh().dimension() == 3 ? SOLID_HELD : PLANAR_HELD;
  }

  /**
   * The columns of the next block of series, of so many that wait. On a plane all blocks are alike.
   * In a solid they fill the kernel's widest strip, and only the last takes a few more.
   */
  int nextBlock(int waiting, int most) {
    if (space.mesh().dimension() == 3 && most >= SOLID_BLOCK) {
      return waiting <= Math.min(most, SOLID_BLOCK + 2) ? waiting : SOLID_BLOCK;
    }
    int blocks = (waiting + most - 1) / most;
    return (waiting + blocks - 1) / blocks;
  }

  /** The most columns of a block that holds this many values of each, for excitations like one. */
  int width(int held, Excitation like) {
    long drives = MOST_SUMS / ((long) like.sensors.length * like.eps.length);
    return (int) Math.max(1, Math.min(drives, width(held)));
  }

  /** The same, whatever the excitations. */
  int width(int held) {
    return Math.min(MediumOperators.WIDTH, capacity / held);
  }

  /** Its bytes, where a solve visits so many rows. */
  private long bytes(int rows) {
    return 16 * points * capacity + 16L * (width(leastHeld()) + 2) * rows;
  }

  /**
   * What all threads share: the points' weights, in a solid the matrices of the loads, and the
   * sensors' extensions to the region, with a block of them to all nodes.
   */
  private long sharedBytes(long regionNodes, int sensors) {
    long extensions =
        regionNodes * sensors + (long) space.size() * Math.min(sensors, 2 * MediumOperators.WIDTH);
    return (space.mesh().dimension() == 3 ? 400 : 32) * points + 16 * extensions;
  }

  /** How many fit in the heap beside a discretization and its shared sensors. At least one must. */
  int count(Discretization discretization, int sensors) {
    long each = bytes(discretization.rowCount());
    long fixed = discretization.bytes() + sharedBytes(discretization.regionSize(), sensors);
    Footprint.require(fixed + each, space.size());
    return (int) Math.min(1024, (Footprint.usable() - fixed) / each);
  }

  static void requireSums(int sensors, int amplitudes) {
    if ((long) sensors * amplitudes > MOST_SUMS) {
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
