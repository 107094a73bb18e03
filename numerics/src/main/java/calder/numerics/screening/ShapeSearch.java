package calder.numerics.screening;

import calder.numerics.dense.Quantiles;
import calder.numerics.screening.NoiseShape.Covariate;
import calder.numerics.screening.NoiseShape.Curved;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
import calder.numerics.sweep.Sweep;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the {@link NoiseShape} of the greatest restricted likelihood.
 *
 * @param sample sweeps that the powers fit to their noise, with values to spare
 * @param values how many values of ε nearest 0 are fitted
 */
record ShapeSearch(List<Curved> sample, int[] powers, int values) {
  /** The gain in twice the log-likelihood that chance does not give to a shape. */
  private static final double CONVINCING = 12;

  /** The decades of slope · size that are tried first, for a typical size. */
  private static final double[] DECADES = {0, 1, 2, 3, 4.5};

  /**
   * The degrees of freedom of the sweeps' own levels, whose heavy tail lets outliers count little.
   */
  private static final double LEVEL_FREEDOM = 8;

  private static final int EM_ROUNDS = 30;

  /** A shape that was tried, with its decades of slope and its deviance. */
  private record ScoredShape(NoiseShape shape, double decades, double deviance) {}

  /** The best shape with one of these sizes, or the even one unless that is convincingly worse. */
  NoiseShape best(Covariate... sizes) {
    ScoredShape best = new ScoredShape(NoiseShape.EVEN, 0, deviance(NoiseShape.EVEN) - CONVINCING);
    for (Covariate size : sizes) {
      double typical = size.typical(sample);
      best = typical > 0 ? better(best, bestSlope(size, typical)) : best;
    }
    return best.shape;
  }

  /** Climbs a coarse grid, and then halves the step. */
  private ScoredShape bestSlope(Covariate size, double typical) {
    ScoredShape best = trial(size, typical, DECADES[0]);
    for (int k = 1; k < DECADES.length && best.decades == DECADES[k - 1]; k++) {
      best = better(best, trial(size, typical, DECADES[k]));
    }
    for (double step = 0.5; step > 0.1; step /= 2) {
      ScoredShape lower = trial(size, typical, best.decades - step);
      best =
          lower.deviance < best.deviance
              ? lower
              : better(best, trial(size, typical, best.decades + step));
    }
    return best;
  }

  private static ScoredShape better(ScoredShape best, ScoredShape rival) {
    return rival.deviance < best.deviance ? rival : best;
  }

  /** Each decade costs a little, so that the floor is no lower than the data demand. */
  private ScoredShape trial(Covariate size, double typical, double decades) {
    NoiseShape shape = new NoiseShape(size, StrictMath.pow(10, decades) / typical);
    return new ScoredShape(shape, decades, deviance(shape) + 2 * decades);
  }

  /**
   * −2 log of the restricted likelihood, up to a constant. Each sweep's variance has an inverse
   * gamma law, so that its residuals have Student's, and the scale of that law is found by EM.
   */
  private double deviance(NoiseShape shape) {
    List<Sweep> sweeps = shape.weigh(sample);
    List<Design> designs = Design.ofMeasured(sweeps);
    double[] squares = new double[sweeps.size()];
    double[] freedom = new double[sweeps.size()];
    double sum = 0;
    for (List<Integer> alike : Design.alike(designs)) {
      PowerBasis basis = new PowerBasis(designs.get(alike.get(0)).nearest(values), powers);
      double determinants = basis.logDeterminants();
      for (int j : alike) {
        double unit = sweeps.get(j).leastSigma();
        int parts = sweeps.get(j).isReal() ? 1 : 2;
        freedom[j] = parts * (basis.design.size() - basis.size());
        squares[j] = basis.coordinates(sweeps.get(j)).rest() / (unit * unit);
        sum += parts * determinants + 2 * freedom[j] * StrictMath.log(unit);
      }
    }
    double scale =
        Quantiles.median(
            IntStream.range(0, squares.length).mapToDouble(j -> squares[j] / freedom[j]).toArray());
    for (int round = 0; round < EM_ROUNDS; round++) {
      double precisions = 0;
      for (int j = 0; j < squares.length; j++) {
        precisions += (freedom[j] + LEVEL_FREEDOM) / (squares[j] + LEVEL_FREEDOM * scale);
      }
      scale = squares.length / precisions;
    }
    for (int j = 0; j < squares.length; j++) {
      sum += freedom[j] * StrictMath.log(scale);
      sum += (freedom[j] + LEVEL_FREEDOM) * StrictMath.log1p(squares[j] / (LEVEL_FREEDOM * scale));
    }
    return sum;
  }
}
