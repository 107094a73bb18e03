package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.DataTerm;
import java.util.Arrays;
import java.util.Random;

/**
 * The standard deviation of an image over repeats, from inverting its own data with noise.
 *
 * <p>The noise is not drawn at random, but taken from the rows of a Hadamard matrix. Components of
 * the data are then exactly uncorrelated unless they lie a whole number of rows apart, and those of
 * like size, which make most of an image's noise, lie together.
 */
final class Scatter {
  /**
   * Noise that is weaker than this share of the objective would drown in the solver's tolerance. It
   * is amplified, and its effect scaled back.
   */
  private static final double WEAKEST = 0.04;

  /**
   * The repeats are of an image at so many times λ, as in Härdle and Marron's bootstrap. The
   * measured data and their own image have steps that noise has raised, which would move with each
   * repeat.
   */
  private static final double PILOT = 2;

  private Scatter() {}

  /** From so many repeats, which are a power of 2. */
  static double[] of(Replica replica, int repeats, DataNoise.Source noise) {
    DataTerm term = replica.inversion.term();
    double[][] added = draws(noise, repeats);
    double square = Arrays.stream(added).mapToDouble(d -> Vectors.dot(d, d)).sum() / added.length;
    if (square == 0) {
      return new double[replica.lattice.size()];
    }
    double objective = replica.solution.fit().objective() - term.rest();
    double gain = Math.sqrt(Math.max(1, WEAKEST * objective / square));

    double[] explained = term.apply(replica.smoother(PILOT).image());
    double[][] images = new double[added.length][];
    term.crew()
        .forEach(
            images.length,
            repeat -> {
              double[] target = explained.clone();
              Vectors.add(target, gain, added[repeat]);
              images[repeat] =
                  replica.solve(target, Replica.ROUGHLY, replica.solution.image()).re();
            });
    return Vectors.scaled(1 / gain, deviations(images));
  }

  private static double[][] draws(DataNoise.Source source, int repeats) {
    double[][] draws = new double[repeats][];
    for (int row = 0; row < draws.length; row++) {
      // Every row gets the same signs, which keep the columns orthogonal.
      Random signs = new Random(1);
      double[] white = new double[source.inputs()];
      for (int i = 0; i < white.length; i++) {
        int column = 1 + i % (draws.length - 1);
        white[i] = (Integer.bitCount(row & column) % 2 == 0) == signs.nextBoolean() ? 1 : -1;
      }
      draws[row] = source.map().apply(white);
    }
    return draws;
  }

  /** The draws have a mean of exactly zero, so no degree of freedom is lost to it. */
  private static double[] deviations(double[][] images) {
    double[] deviations = new double[images[0].length];
    for (int cell = 0; cell < deviations.length; cell++) {
      double sum = 0;
      for (double[] image : images) {
        sum += image[cell];
      }
      double squares = 0;
      for (double[] image : images) {
        double off = image[cell] - sum / images.length;
        squares += off * off;
      }
      deviations[cell] = Math.sqrt(squares / images.length);
    }
    return deviations;
  }
}
