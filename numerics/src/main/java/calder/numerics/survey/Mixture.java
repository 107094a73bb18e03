package calder.numerics.survey;

import calder.numerics.probe.Complex;
import java.util.List;

/** A weighted sum of functions, such as a drive made of patches. */
public record Mixture(List<BoundaryFunction> terms, List<Complex> weights)
    implements BoundaryFunction {
  public Mixture {
    terms = List.copyOf(terms);
    weights = List.copyOf(weights);
    if (terms.size() != weights.size()) {
      throw new IllegalArgumentException("there must be one weight for each term");
    }
  }

  @Override
  public Complex at(double x, double y, double z) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < terms.size(); k++) {
      Complex term = terms.get(k).at(x, y, z).times(weights.get(k));
      re += term.re();
      im += term.im();
    }
    return new Complex(re, im);
  }
}
