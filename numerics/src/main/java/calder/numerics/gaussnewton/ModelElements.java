package calder.numerics.gaussnewton;

import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.DenseObservations;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.HashMap;
import java.util.Map;

/** The elements of one degree on the model's mesh: their factor, and how they see an image. */
final class ModelElements {
  static final int MOST_DEGREE = 3;

  /** The nodes that the first steps need. */
  private static final int FEWEST_NODES = 1500;

  /** A higher degree is not tried past so many nodes, on a plane and in a solid. */
  private static final int[] MOST_NODES = {80_000, 20_000};

  final Discretization discretization;

  private final Crew crew;
  private final Map<PixelGrid, CellWeights> weights = new HashMap<>();

  ModelElements(Mesh mesh, int degree, Equation equation, Crew crew) {
    this.crew = crew;
    // A degree below the first serves only to estimate the error of a higher one.
    discretization =
        degree < firstDegree(mesh, equation)
            ? Discretization.rough(equation, mesh, degree, crew)
            : Discretization.of(equation, mesh, degree, crew);
  }

  static int firstDegree(Mesh mesh, Equation equation) {
    int degree = Dispersion.of(equation.sensed(), mesh).leastDegree();
    while (degree < MOST_DEGREE && Space.size(mesh, degree) < FEWEST_NODES) {
      degree++;
    }
    return degree;
  }

  /** Whether the next degree exists and is affordable. Degree 1 is never good enough to stay. */
  static boolean canRise(Mesh mesh, int degree) {
    return degree == 1
        || (degree < MOST_DEGREE
            && Space.size(mesh, degree + 1) <= MOST_NODES[mesh.dimension() - 2]);
  }

  /** ∫ q φᵢ dx of an image, by channel and then by node. */
  double[] weights(Image image) {
    double[] values = image.values().clone();
    sharpen(values, image.lattice());
    return on(image.lattice()).apply(values);
  }

  /** A misfit of those weights, as a function of the images on a lattice. */
  Observations observe(Linearization misfit, PixelGrid lattice, int count, double bandwidth) {
    DenseObservations observed = misfit.observe(lattice, on(lattice), count, bandwidth, crew);
    crew.forEach(observed.rows().length, row -> sharpen(observed.rows()[row], lattice));
    return observed;
  }

  /**
   * Applies the symmetric 1 − h²Δ/24 in place. An image holds the values at the cells' centres, and
   * spreading those over whole cells blurs q by the inverse of this, to fourth order.
   */
  private static void sharpen(double[] image, PixelGrid lattice) {
    double[] before = image.clone();
    for (int first = 0; first < image.length; first += lattice.size()) {
      for (int axis = 0; axis < lattice.dimension(); axis++) {
        for (int cell = 0; cell < lattice.size(); cell++) {
          int next = lattice.neighbour(cell, axis);
          if (next != PixelGrid.NONE) {
            double flow = (before[first + cell] - before[first + next]) / 24;
            image[first + cell] += flow;
            image[first + next] -= flow;
          }
        }
      }
    }
  }

  private CellWeights on(PixelGrid lattice) {
    return weights.computeIfAbsent(lattice, l -> new CellWeights(discretization.space(), l, crew));
  }
}
