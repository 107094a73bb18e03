package calder.numerics.inversion.uncertainty;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.Transfer;
import calder.numerics.inversion.lambda.LambdaChoice;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An inversion on cells so coarse that it can be solved a hundred times. It is immutable. */
final class Replica {
  static final Stopping ROUGHLY = new Stopping(3e-4, 200);

  /** A solve that rounding stops short of its tolerance still serves up to this gap. */
  private static final double LARGEST_GAP = 1e-2;

  /** For each degree of freedom. Pixels that cannot place an edge make up for it with noise. */
  private static final int CELLS_FOR_EDGES = 110;

  final Inversion inversion;
  final PixelGrid lattice;

  /** The original's λ, in the terms of these cells. */
  final double lambda;

  /** Of the measured data. */
  final Solution solution;

  private final PixelGrid fine;

  Replica(Inversion original, Fit fit) {
    fine = original.lattice();
    boolean edges = fine.dimension() == 2 && !original.prior().penalty().isQuadratic();
    double cells = edges ? CELLS_FOR_EDGES * fit.degreesOfFreedom() : 0;
    lattice = LambdaChoice.searchLattice(fine, original.observations().bandwidth(), cells);
    inversion = lattice == fine ? original : original.on(lattice);
    lambda = fit.lambda() * original.prior().penalty().growth(lattice, fine);
    solution = solve(inversion, lambda, null);
  }

  static Solution solve(Inversion inversion, double lambda, double @Nullable [] start) {
    return checked(inversion.solve(lambda, ROUGHLY, start));
  }

  static Solution checked(Solution solution) {
    if (!(solution.gap() <= LARGEST_GAP)) {
      throw new NumericalException(
          "An inversion that the uncertainty needs did not converge. Raise lambda, or leave out"
              + " uncertainty.");
    }
    return solution;
  }

  /** A map on the original's cells. One that has no coarse cell beside it takes the nearest. */
  double[] refined(double[] map) {
    if (lattice == fine) {
      return map;
    }
    Transfer transfer = new Transfer(lattice, fine);
    double[] values = transfer.apply(map);
    double[] reached = transfer.apply(Vectors.constant(map.length, 1));
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = reached[cell] == 0 ? map[nearest(cell)] : values[cell];
    }
    return values;
  }

  private int nearest(int fineCell) {
    return IntStream.range(0, lattice.size())
        .boxed()
        .min(Comparator.comparingDouble(cell -> squaredDistance(cell, fine, fineCell)))
        .orElseThrow();
  }

  double squaredDistance(int cell, int other) {
    return squaredDistance(cell, lattice, other);
  }

  private double squaredDistance(int cell, PixelGrid others, int other) {
    double square = 0;
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      double along = lattice.centre(cell, axis) - others.centre(other, axis);
      square += along * along;
    }
    return square;
  }
}
