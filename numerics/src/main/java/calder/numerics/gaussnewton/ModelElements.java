package calder.numerics.gaussnewton;

import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.inversion.transfer.NodeWeights;
import calder.numerics.inversion.transfer.SharpenedWeights;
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
  private final Map<PixelGrid, NodeWeights> weights = new HashMap<>();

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
    return on(image.lattice()).apply(image.values());
  }

  /** A misfit of those weights, as a function of the images on a lattice. */
  Observations observe(Linearization misfit, PixelGrid lattice, int count, double bandwidth) {
    return misfit.observe(lattice, on(lattice), count, bandwidth, crew);
  }

  private NodeWeights on(PixelGrid lattice) {
    return weights.computeIfAbsent(
        lattice, l -> new SharpenedWeights(CellWeights.of(discretization.space(), l, crew), l));
  }
}
