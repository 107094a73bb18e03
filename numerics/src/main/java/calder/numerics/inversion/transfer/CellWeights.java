package calder.numerics.inversion.transfer;

import calder.numerics.fem.Element;
import calder.numerics.fem.Space;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sparse matrix P of the integrals of each basis function φᵢ of a space over each cell of a
 * lattice. P q are the weights ∫ q φᵢ dx of an image, and Pᵀ g the integrals of g over the cells.
 *
 * <p>It is a midpoint rule, with at least two points between neighbouring nodes of an average
 * element. What lies outside the mesh does not count, and a sliver of the mesh in a place that is
 * not retained goes to a cell beside it.
 */
public final class CellWeights {
  private static final int MOST_POINTS = 4096;

  private final Space space;
  private final PixelGrid lattice;

  /** By cell: its nodes, and their entries. */
  private final int[][] nodes;

  private final double[][] entries;

  /** The points along each axis of a cell, and their product. */
  private final int[] parts = {1, 1, 1};

  private final int points;

  public CellWeights(Space space, PixelGrid lattice, Crew crew) {
    this.space = space;
    this.lattice = lattice;
    double spacing = lattice.side(space.mesh().measure() / space.size());
    for (int a = 0; a < lattice.dimension(); a++) {
      parts[a] =
          (int) Math.min(lattice.side(MOST_POINTS), Math.ceil(2 * lattice.step(a) / spacing));
    }
    points = parts[0] * parts[1] * parts[2];
    nodes = new int[lattice.size()][];
    entries = new double[lattice.size()][];
    crew.inRanges(
        lattice.size(),
        256,
        (from, to) -> {
          Column column = new Column();
          for (int cell = from; cell < to; cell++) {
            column.integrate(cell);
          }
        });
  }

  /** The scratch space for one cell at a time. */
  private final class Column {
    private final Mesh mesh = space.mesh();
    private final Element element = space.element();
    private final double[] sums = new double[space.size()];
    private final boolean[] seen = new boolean[space.size()];
    private final double[] lambda = new double[mesh.cornerCount()];
    private final double[] point = new double[3];
    private IntStream.Builder touched = IntStream.builder();

    void integrate(int cell) {
      int[] own = {lattice.index(cell, 0), lattice.index(cell, 1), lattice.index(cell, 2)};
      add(own);
      for (int side = 0; side < 2 * lattice.dimension(); side++) {
        int[] place = beside(own, side);
        if (owner(place) == cell) {
          add(place);
        }
      }
      nodes[cell] = touched.build().toArray();
      entries[cell] = Arrays.stream(nodes[cell]).mapToDouble(node -> sums[node]).toArray();
      for (int node : nodes[cell]) {
        sums[node] = 0;
        seen[node] = false;
      }
      touched = IntStream.builder();
    }

    private void add(int[] place) {
      for (int k = 0; k < points; k++) {
        for (int a = 0, left = k; a < 3; left /= parts[a], a++) {
          double offset = (left % parts[a] + 0.5) / parts[a] - 0.5;
          point[a] = lattice.axis(a).centre(place[a]) + offset * lattice.step(a);
        }
        int simplex = mesh.find(point[0], point[1], point[2]);
        if (simplex >= 0) {
          mesh.barycentric(simplex, point[0], point[1], point[2], lambda);
          addPoint(simplex);
        }
      }
    }

    private void addPoint(int simplex) {
      for (int local = 0; local < element.size(); local++) {
        int node = space.node(simplex, local);
        if (!seen[node]) {
          seen[node] = true;
          touched.add(node);
        }
        sums[node] += element.value(local, lambda) * lattice.cellVolume() / points;
      }
    }
  }

  private static int[] beside(int[] place, int side) {
    int[] next = place.clone();
    next[side / 2] += side % 2 == 0 ? -1 : 1;
    return next;
  }

  /** The cell that takes a place on the lattice, or {@link PixelGrid#NONE}. */
  private int owner(int[] place) {
    for (int a = 0; a < 3; a++) {
      if (place[a] < 0 || place[a] >= lattice.axis(a).cells()) {
        return PixelGrid.NONE;
      }
    }
    int cell = lattice.at(place[0], place[1], place[2]);
    for (int side = 0; cell == PixelGrid.NONE && side < 2 * lattice.dimension(); side++) {
      int[] next = beside(place, side);
      cell = lattice.at(next[0], next[1], next[2]);
    }
    return cell;
  }

  /** P q, for an image of any number of channels. */
  public double[] apply(double[] image) {
    double[] weights = new double[image.length / nodes.length * space.size()];
    for (int unknown = 0; unknown < image.length; unknown++) {
      int cell = unknown % nodes.length;
      int first = unknown / nodes.length * space.size();
      for (int k = 0; k < nodes[cell].length; k++) {
        weights[first + nodes[cell][k]] += entries[cell][k] * image[unknown];
      }
    }
    return weights;
  }

  /** Pᵀ g, for the values at the nodes of any number of functions, one after another. */
  public double[] transposed(double[] values) {
    double[] integrals = new double[values.length / space.size() * nodes.length];
    for (int first = 0, unknown = 0; first < values.length; first += space.size()) {
      for (int cell = 0; cell < nodes.length; cell++, unknown++) {
        double sum = 0;
        for (int k = 0; k < nodes[cell].length; k++) {
          sum += entries[cell][k] * values[first + nodes[cell][k]];
        }
        integrals[unknown] = sum;
      }
    }
    return integrals;
  }
}
