package calder.numerics.discrete;

import calder.numerics.Heap;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import java.util.Locale;

/** What a simulation needs of the heap, known before anything is factored. */
public final class Footprint {
  /** The part of the heap that the collector can fill. */
  private static final double USABLE = 0.8;

  private static final int FACTOR_ENTRY_BYTES = 9;
  private static final int SWEEP_ENTRY_BYTES = 12;

  /** The mesh and its table, the stiffness matrix and the ordering, for each unknown of a solid. */
  private static final int SOLID_NODE_BYTES = 2_000;

  private static final int PLANAR_NODE_BYTES = 600;

  private Footprint() {}

  /** The bytes that stay: the sweeps, and what is left of the set-up. */
  static long kept(Space space, long sweepEntries) {
    return SWEEP_ENTRY_BYTES * sweepEntries + setUp(space.mesh(), space.size());
  }

  private static long setUp(Mesh mesh, long nodes) {
    return nodes * (mesh.dimension() == 3 ? SOLID_NODE_BYTES : PLANAR_NODE_BYTES);
  }

  /**
   * Refuses a factor that would not fit. It is dropped once the sweeps are made, before the caller
   * takes its own bytes.
   */
  static void requireFactor(Space space, long entries, long sweepEntries, long own) {
    long factor = FACTOR_ENTRY_BYTES * entries;
    require(kept(space, sweepEntries) + Math.max(factor, own), space.size());
  }

  /**
   * Refuses a space that plainly cannot fit, by the usual size of a factor: 3 n log₂ n entries in
   * the plane and 11 n^(4/3) in a solid. A solid that can be ordered is left to the exact count.
   */
  public static void requireSpace(Mesh mesh, int degree) {
    int nodes = Space.size(mesh, degree);
    if (mesh.dimension() == 2) {
      require(64 * 3L * nodes * (31 - Integer.numberOfLeadingZeros(nodes)), nodes);
    } else if (setUp(mesh, nodes) > usable()) {
      long entries = (long) (11 * StrictMath.pow(nodes, 4.0 / 3));
      require((FACTOR_ENTRY_BYTES + 3 * SWEEP_ENTRY_BYTES) * entries + setUp(mesh, nodes), nodes);
    }
  }

  /** The bytes of the heap that may be filled. */
  public static long usable() {
    return (long) (USABLE * Heap.bytes());
  }

  /** Refuses so many bytes, for a problem of so many unknowns, with the heap that would do. */
  public static void require(long bytes, int nodes) {
    Heap.require(
        (long) (bytes / USABLE),
        String.format(Locale.ROOT, "A model with %,d unknowns", nodes),
        "Use a coarser mesh or a lower degree");
  }
}
