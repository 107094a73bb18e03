package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.transfer.Transfer;
import java.util.Arrays;

/** The longest share of a step that has a solution at every ε and does not raise the objective. */
final class LineSearch {
  private static final double[] LENGTHS = {1, 0.7, 0.4, 0.2, 0.08, 0.02};

  /** An image, and what the model makes of it. */
  record Point(Misfit misfit, Image image, Prediction prediction) {}

  /** Where the step ends. */
  final Point end;

  /** An ε at which a longer step had no solution, or 0. */
  final double fold;

  private final Inversion inversion;
  private final Fit predicted;
  private final double[] base;
  private final double length;

  /** Searches towards the solution of the problem that was linearized at a point. */
  LineSearch(Point from, Inversion inversion, Solution solution, boolean differentiate) {
    this.inversion = inversion;
    predicted = solution.fit();
    PixelGrid lattice = inversion.lattice();
    boolean sameCells = from.image.lattice().size() == lattice.size();
    base =
        sameCells
            ? from.image.values()
            : new Transfer(from.image.lattice(), lattice).apply(from.image.values());
    // An image on other cells, or outside the bounds, has no objective to compare with. The
    // slack is for the series, which end at other terms for another image.
    double ceiling =
        sameCells && isWithinBounds(base) ? objective(from) + variance() : Double.POSITIVE_INFINITY;
    Point found = null;
    double met = 0;
    int tried = 0;
    for (; found == null && tried < LENGTHS.length; tried++) {
      Image image = new Image(lattice, between(solution.image(), LENGTHS[tried]));
      Point trial = new Point(from.misfit, image, from.misfit.at(image, differentiate, ceiling));
      if (trial.prediction.exists()) {
        found = objective(trial) <= ceiling ? trial : null;
      } else if (trial.prediction.fold() != 0) {
        met = trial.prediction.fold();
      }
    }
    fold = met;
    length = found == null ? 0 : LENGTHS[tried - 1];
    end = found == null ? new Point(from.misfit, new Image(lattice, base), from.prediction) : found;
  }

  private boolean isWithinBounds(double[] image) {
    return Arrays.stream(image, 0, inversion.lattice().size())
        .allMatch(value -> inversion.prior().bounds().clamp(value) == value);
  }

  private double[] between(double[] target, double share) {
    double[] image = Vectors.scaled(share, target);
    Vectors.add(image, 1 - share, base);
    return image;
  }

  private double objective(Point point) {
    return point.prediction.misfit() + predicted.lambda() * inversion.penalty(point.image.values());
  }

  /**
   * What the step expects to leave of each sample, or of each component that depends on q if that
   * is more. It is about 1 if the model is right, and the unit in which to judge it if it is not.
   */
  double variance() {
    return Math.max(
        predicted.misfit() / inversion.term().observations(),
        (predicted.misfit() - inversion.leastMisfit()) / inversion.rank());
  }

  StepReport step() {
    double[] image = end.image.values();
    double[] change = image.clone();
    Vectors.add(change, -1, base);
    double norm = Math.max(Vectors.dot(image, image), Vectors.dot(base, base));
    double misfit = end.prediction.misfit();
    double beyond = misfit + end.misfit.assumedMisfit(inversion.rank()) - inversion.leastMisfit();
    double[] linear = inversion.term().residual(image);
    double nonlinearity = Math.abs(beyond - Vectors.dot(linear, linear));
    Linearization there = end.prediction.derivative();
    Misfit.Scope scope = end.misfit.scope;
    return new StepReport(
        inversion.lattice().size(),
        scope.degree(),
        predicted.lambda(),
        length,
        scope.min(),
        scope.max(),
        misfit,
        inversion.rank(),
        there == null ? Math.max(0, beyond) / inversion.rank() : there.removable() / there.rank(),
        inversion.penalty(image),
        norm == 0 ? 0 : Math.sqrt(Vectors.dot(change, change) / norm),
        nonlinearity == 0 ? 0 : nonlinearity / variance());
  }
}
