package calder.numerics.equation;

import calder.numerics.InvalidProblemException;
import calder.numerics.block.PointValues;
import calder.numerics.probe.Complex;
import calder.numerics.series.Expansion;
import java.util.Arrays;

/**
 * The function N(u) of an {@link Equation}, on numbers, on blocks and on series in a real ε.
 *
 * @param power its degree p
 */
public record Nonlinearity(Law kind, int power) {
  /** The kinds of N. */
  public enum Law {
    /** uᵖ. */
    POWER,
    /** |u|² u. */
    KERR,
    /** u², as the source of a second field at twice the wavenumber, which is the one read. */
    SECOND_HARMONIC;

    /** The one power that it has, or else the one given. */
    public int powerOr(int given) {
      return switch (this) {
        case POWER -> given;
        case KERR -> 3;
        case SECOND_HARMONIC -> 2;
      };
    }
  }

  public static final Nonlinearity KERR = new Nonlinearity(Law.KERR, 3);
  public static final Nonlinearity SECOND_HARMONIC = new Nonlinearity(Law.SECOND_HARMONIC, 2);

  public Nonlinearity {
    if (kind.powerOr(power) != power) {
      throw new InvalidProblemException(
          "the equation's nonlinearity has the power %1$s, not %2$s. Give the survey or the probes power: %1$s."
              .formatted(kind.powerOr(power), power));
    }
  }

  /** uᵖ. */
  public static Nonlinearity power(int power) {
    return new Nonlinearity(Law.POWER, power);
  }

  /** Whether N(u) acts on u itself. If not, a reading is its term in εᵖ and nothing else. */
  public boolean feedsBack() {
    return kind != Law.SECOND_HARMONIC;
  }

  /**
   * Whether N has a complex derivative. If not, its linearization is linear over the reals only.
   */
  public boolean isAnalytic() {
    return kind != Law.KERR;
  }

  public Complex of(Complex u) {
    Complex product = isAnalytic() ? u : u.conjugate();
    for (int k = 1; k < power; k++) {
      product = product.times(u);
    }
    return product;
  }

  /** N(u)/u. The caller closes it. */
  public PointValues quotient(PointValues u) {
    if (!isAnalytic()) {
      return quotient(new PointValues[] {u})[0];
    }
    PointValues product = u.copy();
    for (int k = 2; k < power; k++) {
      try (PointValues lower = product) {
        product = lower.times(u);
      }
    }
    return product;
  }

  /** The terms of N(u)/u from those of u. For p = 2 they are the same objects. */
  public PointValues[] quotient(PointValues[] u) {
    if (power == 2) {
      return u;
    }
    PointValues[] terms = new PointValues[u.length];
    if (!isAnalytic()) {
      Arrays.setAll(terms, n -> PointValues.convolutionWithConjugate(u, u, n));
      return terms;
    }
    try (Expansion lower = new Expansion(power - 1, false, u[0].copy(), u.length)) {
      terms[0] = lower.source();
      for (int n = 1; n < u.length; n++) {
        lower.append(u[n].copy());
        terms[n] = lower.source();
      }
    }
    return terms;
  }

  /** The derivative of N at the terms of u, or its transpose. The caller closes it. */
  public Tangent tangent(PointValues[] u, boolean transposed) {
    return new Tangent(this, u, transposed);
  }

  /** The series of u and N(u), from the first term of u and with room for so many terms. */
  public Expansion expand(PointValues first, int mostTerms) {
    return new Expansion(power, !isAnalytic(), first, mostTerms);
  }

  /** The blocks of values that an {@link #expand expansion} holds for each term. */
  public int heldPerTerm() {
    return Expansion.products(power);
  }
}
