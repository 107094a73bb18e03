package calder.numerics.derivative;

import calder.numerics.derivative.PowerBasis.Coordinates;
import calder.numerics.sweep.Sweep;
import java.util.ArrayList;
import java.util.List;

/**
 * What each term of the series explains of a survey's readings, summed over the pairs of drive and
 * sensor in units of their sigma. One pair has too few values of ε to tell a small term from noise.
 * Hundreds together show the terms falling until they level off at the noise.
 */
final class PooledTerms {
  static final int MOST_TERMS = 12;

  /** The standard deviations by which a term must stand out of the noise. */
  private static final double SIGNIFICANT = 3.5;

  /** The fewest squares that show a level, unless there are fewer pairs. */
  private static final int FEWEST_SQUARES = 8;

  /** Squares that have the mean 1 if they are noise of the stated size. */
  record Squares(double sum, double count) {
    static final Squares NONE = new Squares(0, 0);

    Squares plus(Squares other) {
      return new Squares(sum + other.sum, count + other.count);
    }

    double mean() {
      return count > 0 ? sum / count : 0;
    }

    /** An F-test on the logarithm, which suits few squares as well as many. */
    boolean exceeds(double level, double levelCount) {
      double spread = Math.sqrt(2 / count + 2 / levelCount);
      return count > 0 && mean() > level * StrictMath.exp(SIGNIFICANT * spread);
    }

    boolean exceedsSigma() {
      return exceeds(1, Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Where the terms level off.
   *
   * @param terms how many stand out of the noise
   * @param level the squares of what is left
   * @param seen false if only the very last term is left, which may not be noise at all
   */
  record Plateau(int terms, Squares level, boolean seen) {}

  /** One pair in its basis. */
  record Pair(PowerBasis basis, Coordinates data, double unit, int parts) {
    /** What so many functions of the basis leave. */
    Squares left(int functions) {
      int used = Math.min(functions, basis.size());
      return new Squares(
          data.residual(used) / (unit * unit), parts * (double) (basis.design.size() - used));
    }
  }

  final List<Pair> pairs = new ArrayList<>();

  /** The number of functions before εᵖ. */
  final int leading;

  /** The most terms that half of the pairs determine. */
  final int determined;

  /** Pairs without a positive sigma count as having a sigma of 1. */
  PooledTerms(List<Sweep> readings, int power, boolean offset) {
    SeriesModel model = new SeriesModel(MOST_TERMS, true, offset, 1, 1);
    leading = model.leading();
    List<PowerBasis> bases = Design.map(Design.of(readings), design -> model.basis(design, power));
    for (int j = 0; j < readings.size(); j++) {
      Sweep samples = readings.get(j);
      PowerBasis basis = bases.get(j);
      double unit = samples.leastSigma() > 0 ? samples.leastSigma() : 1;
      pairs.add(new Pair(basis, basis.coordinates(samples), unit, samples.isReal() ? 1 : 2));
    }
    int[] sizes = bases.stream().mapToInt(PowerBasis::size).sorted().toArray();
    determined = sizes[sizes.length / 2] - leading;
  }

  /** What so many terms leave. */
  Squares left(int terms) {
    return pairs.stream()
        .map(pair -> pair.left(leading + terms))
        .reduce(Squares.NONE, Squares::plus);
  }

  /** What a term explains; εᵖ is term 0. */
  private Squares term(int term) {
    Squares squares = Squares.NONE;
    for (Pair pair : pairs) {
      if (leading + term < pair.basis.size()) {
        double square = pair.data.square(leading + term) / (pair.unit * pair.unit);
        squares = squares.plus(new Squares(square, pair.parts));
      }
    }
    return squares;
  }

  /**
   * Drops terms from the last, while they are no larger than what is left after them.
   *
   * @param stated whether sigma is known, so that no term as small as sigma is kept
   */
  Plateau plateau(boolean stated) {
    int terms = determined;
    Squares level = left(terms);
    // One stray reading that happens to fit must not set the level for hundreds of pairs.
    int enough = Math.min(FEWEST_SQUARES, pairs.size());
    boolean seen = level.count >= enough;
    for (; terms > 1; terms--) {
      Squares last = term(terms - 1);
      boolean aboveLevel = level.count >= enough && last.exceeds(level.mean(), level.count);
      if (aboveLevel && (!stated || last.exceedsSigma())) {
        break;
      }
      seen = level.count >= enough;
      level = level.plus(last);
    }
    return new Plateau(terms, level, seen);
  }
}
