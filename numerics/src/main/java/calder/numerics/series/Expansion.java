package calder.numerics.series;

import calder.numerics.block.PointValues;
import java.util.Arrays;
import java.util.Objects;

/**
 * The terms of a power series u = Σ τⁿ uₙ on a block of columns, and those of uᵖ. It owns the terms
 * that it is given. Calls of {@link #source} and {@link #append} alternate.
 */
public final class Expansion implements AutoCloseable {
  /** How uᵖ is built from u: at each step the last power is squared, or else multiplied by u. */
  private final boolean[] squarings;

  /** The terms of u, and of each of its powers before the last. */
  private final PointValues[][] powers;

  private final boolean conjugated;
  private int last;

  /**
   * Starts from u₀, with room for this many terms.
   *
   * @param conjugated whether the last factor of an odd power is conj(u), for a real τ
   */
  public Expansion(int power, boolean conjugated, PointValues first, int mostTerms) {
    this.conjugated = conjugated;
    squarings = new boolean[products(power)];
    for (int step = squarings.length - 1; step >= 0; step--) {
      squarings[step] = power % 2 == 0;
      power = squarings[step] ? power / 2 : power - 1;
    }
    powers = new PointValues[squarings.length][mostTerms];
    powers[0][0] = first;
  }

  /** The number of products that give uᵖ, and so of series that are kept. */
  public static int products(int power) {
    return 30 - Integer.numberOfLeadingZeros(power) + Integer.bitCount(power);
  }

  /** The term of uᵖ of the same order as the last term of u. The caller closes it. */
  public PointValues source() {
    for (int step = 0; ; step++) {
      if (conjugated && step + 1 == squarings.length) {
        return PointValues.convolutionWithConjugate(powers[step], powers[0], last);
      }
      PointValues term =
          PointValues.convolution(powers[step], powers[squarings[step] ? step : 0], last);
      if (step + 1 == squarings.length) {
        return term;
      }
      powers[step + 1][last] = term;
    }
  }

  /** Takes the next term of u. */
  public void append(PointValues term) {
    powers[0][++last] = term;
  }

  /** The terms of u so far, which stay its own. */
  public PointValues[] terms() {
    return Arrays.copyOf(powers[0], last + 1);
  }

  /** Drops all other columns. */
  public void keep(int[] columns) {
    for (PointValues[] series : powers) {
      for (int n = 0; n < series.length && series[n] != null; n++) {
        series[n] = series[n].keep(columns);
      }
    }
  }

  @Override
  public void close() {
    Arrays.stream(powers)
        .flatMap(Arrays::stream)
        .filter(Objects::nonNull)
        .forEach(PointValues::close);
  }
}
