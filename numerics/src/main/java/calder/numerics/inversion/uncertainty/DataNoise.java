package calder.numerics.inversion.uncertainty;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.ShiftedKernel;
import calder.numerics.inversion.lambda.Balance;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The noise of the reduced data d of a {@link DataTerm}, when the measured ones are independent.
 *
 * <p>It is white if the weights W are one over the standard deviations S. Otherwise the noise of Aᵀ
 * d = Eᵀ W² F has the covariance Bᵀ B, where B is the same operator reduced with the weights W² S.
 */
public final class DataNoise {
  /** That of data which are weighted by one over their standard deviations. */
  public static final DataNoise UNIT = new DataNoise(1, null);

  /** Rows of A whose square is this far below the first's get no noise. No image follows them. */
  private static final double NEGLIGIBLE = 1e-20;

  private final double deviation;
  private final @Nullable Observations coloured;

  private DataNoise(double deviation, @Nullable Observations coloured) {
    this.deviation = deviation;
    this.coloured = coloured;
  }

  /**
   * The noise of weighted data.
   *
   * @param sigma empty to take all data as equally noisy, by as much as no image explains
   * @param reweighted the same observations with other weights
   */
  public static DataNoise of(
      DataTerm term,
      double[] weight,
      Optional<double[]> sigma,
      Function<double[], Observations> reweighted) {
    double[] known = sigma.orElseGet(() -> Vectors.constant(weight.length, scatter(term, weight)));
    double[] weighted = new double[weight.length];
    Arrays.setAll(weighted, i -> weight[i] * known[i]);
    double largest = Vectors.maxAbs(weighted);
    if (Arrays.stream(weighted).allMatch(value -> value >= 0.99 * largest)) {
      return new DataNoise(largest, null);
    }
    Arrays.setAll(weighted, i -> weight[i] * weighted[i] / largest);
    return new DataNoise(largest, reweighted.apply(weighted));
  }

  private static double scatter(DataTerm term, double[] weight) {
    int spare = term.observations() - term.rank();
    if (!Balance.showsNoise(term)) {
      throw new InvalidProblemException(
          "There are too few data to tell their noise, which the uncertainty needs. Give each a"
              + " sigma, or leave out uncertainty.");
    }
    return Math.sqrt(term.rest() / spare * weight.length / Vectors.dot(weight, weight));
  }

  /** A linear map from so many independent numbers of variance 1 to the noise of d. */
  record Source(int inputs, UnaryOperator<double[]> map) {
    /** Normal noise, which is the same for the same number. */
    double[] draw(int number) {
      Random random = new Random(new SplittableRandom(~number).nextLong());
      return map.apply(DoubleStream.generate(random::nextGaussian).limit(inputs).toArray());
    }

    /** About the mean squared norm of a function of it. */
    double meanSquare(UnaryOperator<double[]> function) {
      return IntStream.range(0, 16)
          .mapToObj(number -> function.apply(draw(number)))
          .mapToDouble(values -> Vectors.dot(values, values))
          .average()
          .orElseThrow();
    }
  }

  /** The noise of the reduced data, which are the same on every lattice. */
  Source of(DataTerm term) {
    if (coloured == null) {
      return directions(term, deviation);
    }
    boolean same = coloured.lattice().size() == term.lattice().size();
    DataTerm whole = coloured.reduce(Memo.NONE, term.crew());
    DataTerm other = same ? whole : whole.on(term.lattice());
    double[] gram = term.kernel(images -> {}, term.workspace());
    double shift = NEGLIGIBLE * gram[0];
    ShiftedKernel inverse = new ShiftedKernel(gram, term.rank(), shift);
    Source white = directions(other, deviation / shift);
    return new Source(
        white.inputs,
        numbers -> inverse.solve(term.apply(other.applyTransposed(white.map.apply(numbers)))));
  }

  /**
   * Takes numbers to reduced data along orthogonal directions of a length, which fall in strength.
   * The rows of A are such directions, but their signs and order depend on rounding and on the
   * order of the data. These are the data of fixed random images, made orthogonal, which do not.
   */
  private static Source directions(DataTerm term, double length) {
    Random random = new Random(1);
    Orthonormal basis = new Orthonormal();
    for (int k = 0; k < term.rank(); k++) {
      basis.add(term.apply(random.doubles(term.unknowns(), -1, 1).toArray()));
    }
    return new Source(
        basis.size(),
        numbers -> {
          double[] data = new double[term.rank()];
          for (int k = 0; k < numbers.length; k++) {
            Vectors.add(data, length * numbers[k], basis.get(k));
          }
          return data;
        });
  }
}
