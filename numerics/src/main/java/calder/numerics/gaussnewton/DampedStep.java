package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.gaussnewton.LineSearch.Accepted;
import calder.numerics.gaussnewton.Misfit.Image;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Transfer;
import java.util.Optional;

/** The way from an image towards the solution of the problem that was linearized there. */
final class DampedStep {
  final PredictedImage from;
  final Inversion inversion;

  /** The minimizer of the linearized problem. */
  final Solution linear;

  final PredictedImage end;

  /** The share of the way that was taken. */
  final double length;

  /** The image of the start, on the cells of the inversion. */
  private final double[] base;

  /**
   * Goes as far as a {@link LineSearch} allows.
   *
   * @param differentiate whether a step is likely to follow, which needs the Jacobian at the end
   */
  DampedStep(PredictedImage from, Inversion inversion, Solution linear, boolean differentiate) {
    this.from = from;
    this.inversion = inversion;
    this.linear = linear;
    PixelGrid lattice = inversion.lattice();
    boolean sameCells = from.image().lattice() == lattice;
    base =
        sameCells
            ? from.image().values()
            : new Transfer(from.image().lattice(), lattice).apply(from.image().values());
    Misfit misfit = from.misfit();
    // On other cells the linearization saves a prediction.
    double objective =
        cost(base) + (sameCells ? from.prediction().misfit() : linearMisfit(misfit, base));
    Optional<Accepted<PredictedImage>> accepted =
        LineSearch.backtrack(
            objective,
            objective - leastObjective(misfit),
            (share, ceiling) -> {
              Image image = new Image(lattice, between(share));
              // A shortened step is too likely to fail again to be given a Jacobian.
              return Optional.of(
                      PredictedImage.at(
                          misfit,
                          image,
                          differentiate && share == 1,
                          ceiling - cost(image.values())))
                  .filter(trial -> trial.prediction().exists());
            });
    length = accepted.map(Accepted::length).orElse(0.0);
    end =
        accepted
            .map(Accepted::point)
            .orElse(new PredictedImage(misfit, new Image(lattice, base), from.prediction()));
  }

  private double[] between(double share) {
    double[] image = Vectors.scaled(share, linear.image());
    Vectors.add(image, 1 - share, base);
    return image;
  }

  private double cost(double[] image) {
    return linear.fit().lambda() * inversion.penalty(image);
  }

  private double linearMisfit(Misfit misfit, double[] image) {
    double[] residual = inversion.term().residual(image);
    return Vectors.dot(residual, residual) + unremovable(misfit);
  }

  /** The misfit of the components that do not depend on q, without the noise that is assumed. */
  private double unremovable(Misfit misfit) {
    return inversion.leastMisfit() - misfit.assumedMisfit(inversion.rank());
  }

  private double leastObjective(Misfit misfit) {
    return linear.fit().objective() - misfit.assumedMisfit(inversion.rank());
  }

  /**
   * What the step expects to leave of each sample, or of each component that depends on q if that
   * is more. It is about 1 if the model is right, and the unit in which to judge it if it is not.
   */
  double variance() {
    Fit fit = linear.fit();
    return Math.max(
        fit.misfit() / inversion.term().observations(),
        (fit.misfit() - inversion.leastMisfit()) / inversion.rank());
  }

  /**
   * How far the objective at the end is from the minimum of the linearized problem. It vanishes at
   * a minimum of the objective.
   */
  double gap() {
    double objective = end.prediction().misfit() + cost(end.image().values());
    return Math.abs(objective - leastObjective(end.misfit()));
  }

  /** Whether no share of the step lowered the objective, and no change of cells is to blame. */
  boolean stalled() {
    return length == 0 && from.image().lattice() == inversion.lattice();
  }

  /** The {@link Misfit#error} at the end, for each component that depends on q. */
  double modelError() {
    return end.misfit().error(end.image(), end.prediction()) / Math.sqrt(inversion.rank());
  }

  private double inVariances(double difference) {
    return difference == 0 ? 0 : Math.abs(difference) / variance();
  }

  StepReport report() {
    double[] image = end.image().values();
    double[] change = image.clone();
    Vectors.add(change, -1, base);
    double norm = Math.max(Vectors.dot(image, image), Vectors.dot(base, base));
    double misfit = end.prediction().misfit();
    double predicted = linearMisfit(end.misfit(), image);
    return new StepReport(
        inversion.lattice().size(),
        end.misfit().scope.degree(),
        linear.fit().lambda(),
        length,
        end.misfit().min(),
        end.misfit().max(),
        misfit,
        inversion.rank(),
        end.prediction().derivative() == null
            ? (Math.max(misfit, predicted) - unremovable(end.misfit())) / inversion.rank()
            : end.reducedMisfit(),
        inversion.penalty(image),
        norm == 0 ? 0 : Math.sqrt(Vectors.dot(change, change) / norm),
        inVariances(misfit - predicted));
  }
}
