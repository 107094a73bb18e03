package calder.numerics.inversion;

import calder.numerics.Heap;
import calder.numerics.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Equal pixels or voxels, of which only some are retained. An image holds one value for each
 * retained cell, in the order of their centres as given; a complex image holds the real parts and
 * then the imaginary ones.
 *
 * <p>A plane is one layer at z = 0, so every lattice answers for three axes. It is immutable.
 */
public final class PixelGrid {
  /** The cell at a place where none is retained. */
  public static final int NONE = -1;

  /** The most cells along one axis. */
  public static final int MAX_CELLS = 2000;

  /** The most places, retained or not: 200³. */
  public static final int MAX_PLACES = 8_000_000;

  /**
   * A share of a cell that is well above the rounding errors of a position. What lies just between
   * two choices is moved by it, so that units and origin do not make the choice.
   */
  private static final double TIE = 1e-6;

  /** A region of the plane. */
  @FunctionalInterface
  public interface Area {
    boolean contains(double x, double y);
  }

  /** A region of space. On a plane z is 0. */
  @FunctionalInterface
  public interface Domain {
    boolean contains(double x, double y, double z);
  }

  /** Equal cells along one axis, placed by their common middle. */
  public record Axis(double middle, double step, int cells) {
    /** The third axis of a plane: one layer of unit thickness, which changes no integral. */
    static final Axis LAYER = new Axis(0, 1, 1);

    /** How far, in cells, a centre may lie from the lattice: a user's program may round it. */
    private static final double OFF_LATTICE = 1e-2;

    public Axis {
      if (cells < 1 || cells > MAX_CELLS) {
        throw new InvalidProblemException(
            "The grid has %s pixels along one axis. The limit is %s.".formatted(cells, MAX_CELLS));
      }
      if (!(step > 1e-11 * Math.abs(middle) && Double.isFinite(step))) {
        throw new InvalidProblemException(
            "The pixels are too small for their distance from the origin. Use fewer cells.");
      }
    }

    /** The shortest axis of this step that holds these centres. */
    static Axis through(double[] centres, double step) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (double centre : centres) {
        least = Math.min(least, centre);
        greatest = Math.max(greatest, centre);
      }
      return new Axis((least + greatest) / 2, step, (int) ((greatest - least) / step + 1.5));
    }

    public double centre(int cell) {
      return middle + (cell - (cells - 1) / 2.0) * step;
    }

    public double halfLength() {
      return cells * step / 2;
    }

    /** A coordinate in cells from the centre of the first. */
    public double position(double coordinate) {
      return (coordinate - middle) / step + (cells - 1) / 2.0;
    }

    Axis coarsened(double factor) {
      int fewer = (int) Math.ceil(cells / factor - TIE);
      return new Axis(middle, step * cells / fewer, fewer);
    }

    /** The cell with this centre. */
    int cell(double centre) {
      double position = position(centre);
      if (!(Math.abs(position - Math.rint(position)) < OFF_LATTICE)) {
        throw new InvalidProblemException(
            "The pixel centre %s is not on a lattice of spacing %s.".formatted(centre, step));
      }
      return (int) Math.rint(position);
    }
  }

  private final int dimension;
  private final Axis[] axes;

  /** The place (k · rows + j) · columns + i of each cell. */
  private final int[] places;

  /** The cell at each place, or {@link #NONE}. */
  private final int[] cells;

  private final double length;

  private PixelGrid(List<Axis> given, int[] places) {
    dimension = given.size();
    axes = padded(given);
    length = given.stream().mapToDouble(Axis::halfLength).max().orElseThrow();
    this.places = places;
    cells = new int[placeCount(axes)];
    Arrays.fill(cells, NONE);
    for (int cell = 0; cell < places.length; cell++) {
      if (cells[places[cell]] != NONE) {
        String z = dimension == 3 ? ", " + centre(cell, 2) : "";
        throw new InvalidProblemException(
            "The grid has the %s at (%s, %s%s) twice."
                .formatted(cellName(dimension), centre(cell, 0), centre(cell, 1), z));
      }
      cells[places[cell]] = cell;
    }
  }

  private PixelGrid(PixelGrid other, double length) {
    dimension = other.dimension;
    axes = other.axes;
    places = other.places;
    cells = other.cells;
    this.length = length;
  }

  /** The pixels whose centres lie in an area, row by row from the bottom left. */
  public static PixelGrid of(Axis horizontal, Axis vertical, Area area) {
    return of(List.of(horizontal, vertical), (x, y, z) -> area.contains(x, y));
  }

  /** The cells on two or three axes whose centres lie in a domain, with x changing fastest. */
  public static PixelGrid of(List<Axis> given, Domain domain) {
    Axis[] axes = padded(given);
    int count = placeCount(axes);
    requireMemory(given.size(), (long) (share(axes, domain) * count), 1, true);
    int[] kept =
        IntStream.range(0, count)
            .filter(
                place ->
                    domain.contains(
                        axes[0].centre(index(axes, place, 0)),
                        axes[1].centre(index(axes, place, 1)),
                        axes[2].centre(index(axes, place, 2))))
            .toArray();
    requireCells(kept.length, given.size());
    return new PixelGrid(given, kept);
  }

  /**
   * The cells of these sizes with these centres, by axis, on the smallest lattice that has them.
   */
  public static PixelGrid ofCentres(double[][] centres, double[] steps) {
    requireCells(centres[0].length, centres.length);
    List<Axis> axes =
        IntStream.range(0, centres.length)
            .mapToObj(a -> Axis.through(centres[a], steps[a]))
            .toList();
    int[] places = new int[centres[0].length];
    for (int cell = 0; cell < places.length; cell++) {
      int stride = 1;
      for (int a = 0; a < centres.length; a++) {
        places[cell] += stride * axes.get(a).cell(centres[a][cell]);
        stride *= axes.get(a).cells();
      }
    }
    return new PixelGrid(axes, places);
  }

  private static Axis[] padded(List<Axis> axes) {
    return new Axis[] {axes.get(0), axes.get(1), axes.size() == 3 ? axes.get(2) : Axis.LAYER};
  }

  private static int placeCount(Axis[] axes) {
    long count = (long) axes[0].cells() * axes[1].cells() * axes[2].cells();
    if (count > MAX_PLACES) {
      throw new InvalidProblemException(
          "The grid has %s × %s × %s voxels. The limit is %s in all. Use fewer cells."
              .formatted(axes[0].cells(), axes[1].cells(), axes[2].cells(), MAX_PLACES));
    }
    return (int) count;
  }

  private static int index(Axis[] axes, int place, int axis) {
    return place / stride(axes, axis) % axes[axis].cells();
  }

  private static int stride(Axis[] axes, int axis) {
    return axis == 0 ? 1 : axis == 1 ? axes[0].cells() : axes[0].cells() * axes[1].cells();
  }

  /** Roughly what part of the places lie in a domain. */
  private static double share(Axis[] axes, Domain domain) {
    int samples = 16;
    int count = samples * samples * (axes[2].cells() > 1 ? samples : 1);
    int inside = 0;
    double[] point = new double[3];
    for (int sample = 0; sample < count; sample++) {
      for (int a = 0, left = sample; a < 3; a++, left /= samples) {
        point[a] = axes[a].centre((2 * (left % samples) + 1) * axes[a].cells() / (2 * samples));
      }
      inside += domain.contains(point[0], point[1], point[2]) ? 1 : 0;
    }
    return (double) inside / count;
  }

  /**
   * Refuses a grid that leaves no room for the vectors of an inversion, and on a plane for its
   * sparse factor, whose fill grows like log n.
   */
  static void requireMemory(int dimension, long cells, int channels, boolean quadratic) {
    double fill = dimension == 2 ? 2.5 * (Long.SIZE - Long.numberOfLeadingZeros(cells)) : 0;
    double bytes = quadratic ? 12 * fill + 500 : 18 * fill * channels + 800;
    Heap.require(
        (long) (bytes * cells * channels),
        "An inversion on about %s %ss".formatted(cells, cellName(dimension)),
        "Use fewer cells");
  }

  /** Refuses a grid without a cell. */
  public static void requireCells(int count, int dimension) {
    if (count == 0) {
      throw new InvalidProblemException(
          "No %s has its centre in the domain. Use more cells, or a box that covers the mesh."
              .formatted(cellName(dimension)));
    }
  }

  /** What users call a cell. */
  public static String cellName(int dimension) {
    return dimension == 3 ? "voxel" : "pixel";
  }

  public int dimension() {
    return dimension;
  }

  /** The number of retained cells. */
  public int size() {
    return places.length;
  }

  /** The number of places, retained or not. */
  public int places() {
    return cells.length;
  }

  /** The place of a cell, counted with x changing fastest. */
  public int place(int cell) {
    return places[cell];
  }

  /**
   * The first cell of each run that goes on along x in the order of the cells, and then the end.
   */
  int[] runs() {
    return IntStream.rangeClosed(0, size())
        .filter(cell -> cell % size() == 0 || neighbour(cell - 1, 0) != cell)
        .toArray();
  }

  public Axis axis(int axis) {
    return axes[axis];
  }

  public double step(int axis) {
    return axes[axis].step();
  }

  /** The middle of the box of all places, by axis. */
  public double[] middle() {
    return Arrays.stream(axes, 0, dimension).mapToDouble(Axis::middle).toArray();
  }

  public double longestStep() {
    return Math.max(Math.max(step(0), step(1)), step(dimension - 1));
  }

  /**
   * ℓ, the length against which a smooth penalty weighs q and its gradient: half the longest side
   * of the box around the domain. That is the grid's own box, unless another ℓ was given.
   */
  public double length() {
    return length;
  }

  /** The same cells, in a domain of another {@link #length}. */
  public PixelGrid withLength(double other) {
    if (!(other > 0 && Double.isFinite(other))) {
      throw new InvalidProblemException("The size of the grid's domain must be above zero.");
    }
    return new PixelGrid(this, other);
  }

  /** The area of a pixel, or the volume of a voxel. */
  public double cellVolume() {
    return step(0) * step(1) * step(2);
  }

  /** The side of the square of this area, or of the cube of this volume. */
  public double side(double volume) {
    return dimension == 3 ? StrictMath.cbrt(volume) : Math.sqrt(volume);
  }

  /** How many cells along an axis lie before this one. */
  public int index(int cell, int axis) {
    return index(axes, places[cell], axis);
  }

  public double centre(int cell, int axis) {
    return axes[axis].centre(index(cell, axis));
  }

  /** The cell with these indices, or {@link #NONE}. */
  public int at(int i, int j, int k) {
    boolean inside =
        (i | j | k) >= 0 && i < axes[0].cells() && j < axes[1].cells() && k < axes[2].cells();
    return inside ? cells[(k * axes[1].cells() + j) * axes[0].cells() + i] : NONE;
  }

  /** The cell that holds a point, or {@link #NONE}. */
  public int cellAt(double x, double y, double z) {
    return at(nearest(0, x), nearest(1, y), nearest(2, z));
  }

  private int nearest(int axis, double coordinate) {
    return (int) Math.max(-1, Math.min(MAX_CELLS, Math.round(axes[axis].position(coordinate))));
  }

  /** The next cell along an axis, or {@link #NONE}. */
  public int neighbour(int cell, int axis) {
    boolean last = index(cell, axis) == axes[axis].cells() - 1;
    return last ? NONE : cells[places[cell] + stride(axes, axis)];
  }

  /** The same region in cells that are about {@code factor} times as long. */
  public PixelGrid coarsened(double factor) {
    return of(
            Arrays.stream(axes, 0, dimension).map(axis -> axis.coarsened(factor)).toList(),
            (x, y, z) -> cellAt(x + TIE * step(0), y + TIE * step(1), z + TIE * step(2)) != NONE)
        .withLength(length);
  }
}
