package calder.numerics.equation;

import calder.numerics.block.PointValues;
import calder.numerics.probe.Complex;
import calder.numerics.series.Expansion;

/** The function N(u) = uᵖ of an {@link Equation}, on numbers, on blocks and on series. */
public record Nonlinearity(int power) {
  public Complex of(Complex u) {
    Complex product = u;
    for (int k = 1; k < power; k++) {
      product = product.times(u);
    }
    return product;
  }

  /** N(u)/u, which is N′(u)/p. The caller closes it. */
  public PointValues quotient(PointValues u) {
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
    try (Expansion lower = new Expansion(power - 1, u[0].copy(), u.length)) {
      terms[0] = lower.source();
      for (int n = 1; n < u.length; n++) {
        lower.append(u[n].copy());
        terms[n] = lower.source();
      }
    }
    return terms;
  }

  /** The series of u and N(u), from the first term of u and with room for so many terms. */
  public Expansion expand(PointValues first, int mostTerms) {
    return new Expansion(power, first, mostTerms);
  }

  /** The blocks of values that an {@link #expand expansion} holds for each term. */
  public int heldPerTerm() {
    return Expansion.products(power);
  }
}
