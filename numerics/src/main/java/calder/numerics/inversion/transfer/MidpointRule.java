package calder.numerics.inversion.transfer;

import calder.numerics.dense.Vectors;
import calder.numerics.fem.Element;
import calder.numerics.fem.Space;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;

/**
 * Integrates {@link CellWeights}, with at least two points between neighbouring nodes of an average
 * element. What lies outside the mesh does not count, and a sliver of the mesh in a place that is
 * not retained goes to a cell beside it.
 */
final class MidpointRule {
  private static final int MOST_POINTS = 4096;

  private final Space space;
  private final PixelGrid lattice;

  /** By cell: its nodes, and their entries. */
  private final int[][] nodes;

  private final double[][] entries;

  /** The points along each axis of a cell, and their product. */
  private final int[] parts = {1, 1, 1};

  private final int points;

  MidpointRule(Space space, PixelGrid lattice) {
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
  }

  CellWeights weights(Crew crew) {
    crew.inRanges(
        lattice.size(),
        256,
        (from, to) -> {
          Column column = new Column();
          for (int cell = from; cell < to; cell++) {
            column.integrate(cell);
          }
        });
    int[] starts = new int[nodes.length + 1];
    for (int cell = 0; cell < nodes.length; cell++) {
      starts[cell + 1] = Math.addExact(starts[cell], nodes[cell].length);
    }
    int[] joined = new int[starts[nodes.length]];
    for (int cell = 0; cell < nodes.length; cell++) {
      System.arraycopy(nodes[cell], 0, joined, starts[cell], nodes[cell].length);
    }
    return new CellWeights(space.size(), starts, joined, Vectors.joined(List.of(entries)));
  }

  /** The scratch space for one cell at a time. */
  private final class Column {
    private final Mesh mesh = space.mesh();
    private final Element element = space.element();
    private final double[] sums = new double[space.size()];
    private final boolean[] seen = new boolean[space.size()];
    private final double[] lambda = new double[mesh.cornerCount()];
    private final double[] point = new double[3];
    private final int[] touched = new int[space.size()];
    private int count;

    void integrate(int cell) {
      int[] own = {lattice.index(cell, 0), lattice.index(cell, 1), lattice.index(cell, 2)};
      add(own);
      for (int side = 0; side < 2 * lattice.dimension(); side++) {
        int[] place = beside(own, side);
        if (owner(place) == cell) {
          add(place);
        }
      }
      nodes[cell] = Arrays.copyOf(touched, count);
      entries[cell] = Vectors.picked(sums, nodes[cell]);
      for (int node : nodes[cell]) {
        sums[node] = 0;
        seen[node] = false;
      }
      count = 0;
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
          touched[count++] = node;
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
}
