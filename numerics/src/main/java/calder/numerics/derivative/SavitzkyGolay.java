package calder.numerics.derivative;

import calder.numerics.InvalidProblemException;
import calder.numerics.screening.Screened;
import calder.numerics.sweep.Design;
import calder.numerics.sweep.PowerBasis;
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
  public Derivatives differentiate(Screened data) {
    int order = data.power();
    if (degree < order || window <= degree) {
      throw new InvalidProblemException(
          "The degree must be at least the power, %s, and less than the window.".formatted(order));
    }
    List<Design> designs = Design.of(data.sweeps());
    designs.stream()
        .distinct()
        .forEach(d -> d.require(degree + 1, "a polynomial of degree " + degree));
    return LinearRule.apply(new Neighbourhoods(data, designs), design -> rule(design, order));
  }

  private LinearRule rule(Design design, int order) {

    PowerBasis basis = PowerBasis.polynomials(design.nearest(window), degree + 2);
    return LinearRule.of(basis, degree + 1, order, List.of(basis));
  }
}
