package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.sweep.Sweep;
import java.util.List;

/**
 * The paper's method: the derivative at ε = 0 of a least-squares polynomial. The values of ε may be
 * uneven and need not include 0.
 *
 * @param window how many distinct values of ε nearest 0 are fitted; all, if there are fewer
 * @param degree the degree of the polynomial, at least the order of the derivative
 */
public record SavitzkyGolay(int window, int degree) implements Differentiator {
  @Override
  public Derivatives differentiate(List<Sweep> probes, int order) {
    if (degree < order || window <= degree) {
      throw new InvalidProblemException(
          "The degree must be at least the power, %s, and less than the window.".formatted(order));
    }
    List<Design> designs = Design.of(probes);
    List<LinearRule> rules = Design.map(designs, design -> rule(design, order));
    return LinearRule.apply(probes, rules, new NoiseLevels(probes, designs, order));
  }

  private LinearRule rule(Design design, int order) {
    design.require(degree + 1, "a polynomial of degree " + degree);
    PowerBasis basis = PowerBasis.polynomials(design.nearest(window), degree + 2);
    return basis.rule(degree + 1, order, List.of(basis));
  }
}
