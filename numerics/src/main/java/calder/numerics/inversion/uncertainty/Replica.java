package calder.numerics.inversion.uncertainty;

import calder.numerics.NumericalException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Start;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.Transfer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** An inversion on cells so coarse that it can be solved for dozens of other data. */
final class Replica {
  static final Stopping ROUGHLY = new Stopping(3e-4, 200);

  /** A solve that rounding stops short of its tolerance still serves up to this gap. */
  private static final double LARGEST_GAP = 1e-2;

  /** An image with fewer degrees of freedom is as blurred as one with so many. */
  private static final int FEWEST_DEGREES = 4;

  final Inversion inversion;
  final PixelGrid lattice;

  /** Of the measured data. */
  final Solution solution;

  /** The volume of the domain for each degree of freedom of the image. */
  final double grain;

  /** The original's λ, in the terms of these cells. */
  private final double lambda;

  private final PixelGrid fine;
  private final Transfer transfer;

  /** For each of the original's cells that has no coarse one beside it, the nearest. Else NONE. */
  private final int[] standIns;

  Replica(Inversion original, Solution found, PixelGrid lattice) {
    this.lattice = lattice;
    fine = original.lattice();
    Fit fit = found.fit();
    inversion = lattice == fine ? original : original.on(lattice);
    lambda = fit.lambda() * original.prior().penalty().growth(lattice, fine);
    solution = solve(inversion.term().target(), ROUGHLY, Start.at(found).moved(fine, lattice));
    grain = fine.size() * fine.cellVolume() / Math.max(FEWEST_DEGREES, fit.degreesOfFreedom());
    transfer = new Transfer(lattice, fine);
    double[] reached = transfer.apply(Vectors.constant(lattice.size(), 1));
    standIns = new int[fine.size()];
    Arrays.setAll(standIns, cell -> reached[cell] == 0 ? nearest(cell) : PixelGrid.NONE);
  }

  /** The image of other reduced data, from a start near it. */
  Solution solve(double[] data, Stopping stopping, double[] near) {
    return solve(data, stopping, new Start(near, solution.fit().degreesOfFreedom()));
  }

  private Solution solve(double[] data, Stopping stopping, Start start) {
    return checked(inversion.withTarget(data).solve(lambda, stopping, start));
  }

  /** The image of the measured data at a multiple of λ. */
  Solution smoother(double factor) {
    return checked(inversion.solve(factor * lambda, ROUGHLY, Start.at(solution)));
  }

  private static Solution checked(Solution found) {
    if (!(found.gap() <= LARGEST_GAP)) {
      throw new NumericalException(
          "An inversion that the uncertainty needs did not converge. Raise lambda, or leave out"
              + " uncertainty.");
    }
    return found;
  }

  /** The value of q where there is nothing: 0, or the bound nearest to it. */
  double ground() {
    return inversion.prior().bounds().clamp(0);
  }

  /** How far real values lie above the ground. */
  double[] relief(double[] values) {
    return Arrays.stream(values).map(value -> value - ground()).toArray();
  }

  /** The root mean square of the relief around each cell. */
  double[] sizeNearby(double[] values) {
    double[] relief = relief(values);
    return Arrays.stream(blurred(Vectors.times(relief, relief))).map(Math::sqrt).toArray();
  }

  /** Diffuses values in the domain, to a standard deviation of a quarter of the grain's side. */
  double[] blurred(double[] values) {
    double[] now = values.clone();
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      double cells = lattice.side(grain) / 4 / lattice.step(axis);
      // A step adds twice its flow to the variance, and is smooth up to a flow of a quarter.
      int steps = 1 + (int) (2 * cells * cells);
      double flow = cells * cells / (2 * steps);
      for (int step = 0; step < steps; step++) {
        double[] before = now.clone();
        for (int cell = 0; cell < now.length; cell++) {
          int next = lattice.neighbour(cell, axis);
          if (next != PixelGrid.NONE) {
            now[cell] += flow * (before[next] - before[cell]);
            now[next] += flow * (before[cell] - before[next]);
          }
        }
      }
    }
    return now;
  }

  /** The diameter of the disk or ball of a volume. */
  static double diameter(PixelGrid lattice, double volume) {
    return lattice.side(volume * (lattice.dimension() == 2 ? 4 : 6) / Math.PI);
  }

  /** The volume in which a map exceeds a level, by the original's cells. It is a cell or more. */
  double volumeAbove(double[] map, double level) {
    long count = Arrays.stream(refined(map)).filter(value -> value > level).count();
    return Math.max(lattice.cellVolume(), count * fine.cellVolume());
  }

  /** A map on the original's cells. */
  double[] refined(double[] map) {
    double[] values = transfer.apply(map);
    Arrays.setAll(
        values, cell -> standIns[cell] == PixelGrid.NONE ? values[cell] : map[standIns[cell]]);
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

  double squaredDistance(int cell, PixelGrid others, int other) {
    double square = 0;
    for (int axis = 0; axis < lattice.dimension(); axis++) {
      double along = lattice.centre(cell, axis) - others.centre(other, axis);
      square += along * along;
    }
    return square;
  }
}
