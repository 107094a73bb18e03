package calder.numerics.discrete;

import calder.numerics.fem.Element;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts each element of degree k at its nodes into k² triangles or k³ tetrahedra, by Freudenthal's
 * rule: a small cell is a walk from a node that moves 1/k from each corner to the next, once.
 */
public final class Subdivision {
  private final int dimension;

  /** k·λ of each node of the element. */
  private final List<List<Integer>> lattice;

  private final List<int[]> pieces = new ArrayList<>();

  private Subdivision(Element element, int dimension) {
    this.dimension = dimension;
    lattice = IntStream.range(0, element.size()).mapToObj(node -> steps(element, node)).toList();
    for (int node = 0; node < lattice.size(); node++) {
      walk(new int[] {node}, 0);
    }
  }

  private List<Integer> steps(Element element, int node) {
    return IntStream.rangeClosed(0, dimension)
        .mapToObj(corner -> (int) Math.round(element.degree() * element.coordinate(node, corner)))
        .toList();
  }

  /** Goes on from some nodes by each move that is not among the bits of {@code made}. */
  private void walk(int[] nodes, int made) {
    if (nodes.length == dimension + 1) {
      pieces.add(nodes);
    }
    for (int corner = 0; corner < dimension; corner++) {
      List<Integer> next = new ArrayList<>(lattice.get(nodes[nodes.length - 1]));
      next.set(corner, next.get(corner) - 1);
      next.set(corner + 1, next.get(corner + 1) + 1);
      if ((made & (1 << corner)) == 0 && lattice.contains(next)) {
        int[] longer = Arrays.copyOf(nodes, nodes.length + 1);
        longer[nodes.length] = lattice.indexOf(next);
        walk(longer, made | (1 << corner));
      }
    }
  }

  /** The mesh whose vertex i is node i of a space. */
  public static Mesh of(Space space) {
    int dimension = space.mesh().dimension();
    int[] locals =
        new Subdivision(space.element(), dimension)
            .pieces.stream().flatMapToInt(Arrays::stream).toArray();
    int[] corners = new int[Math.multiplyExact(space.mesh().cellCount(), locals.length)];
    Arrays.setAll(corners, i -> space.node(i / locals.length, locals[i % locals.length]));
    double[] coordinates = new double[dimension * space.size()];
    Arrays.setAll(coordinates, i -> space.coordinate(i / dimension, i % dimension));
    return Mesh.of(dimension, coordinates, corners);
  }
}
