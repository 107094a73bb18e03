package calder.numerics.discrete;

import calder.numerics.equation.Equation;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.parallel.Crew;
import java.util.stream.IntStream;

/**
 * The operations that the steps of one term of the series take for one complex column. Zeros that
 * pad a kernel's work are not counted, but a table of the basis counts as dense.
 *
 * @param cells those on which the bump is not zero
 */
public record TermWork(Medium medium, long cells) {
  public static TermWork of(ExampleDomain domain) {
    Space space = domain.space();
    Quadrature quadrature = new Quadrature(space.mesh(), domain.bump(), 1e-6);
    boolean[] region = Discretization.support(space, quadrature);
    Medium medium =
        new Discretization(
                Equation.paper(2),
                space,
                LinearSystem.of(Equation.paper(2), space),
                region,
                false,
                0,
                Crew.ALONE)
            .at(WeightedPoints.of(space, quadrature, new Variation(2, 5, 2), Crew.ALONE));
    return new TermWork(
        medium, IntStream.range(0, space.mesh().cellCount()).filter(quadrature::hasCell).count());
  }

  public long solve() {
    return 4 * medium.discretization().problem.entries();
  }

  public long evaluate() {
    return 4L * medium.points() * medium.discretization().space.element().size();
  }

  /** Where cells share their points, each cell reads all of its own. */
  public long load() {
    Space space = medium.discretization().space;
    int each = ProductNodes.count(space.mesh().dimension(), 2 * space.element().degree());
    return medium.sampling() instanceof ProductSampling
        ? 4 * cells * each * space.element().size()
        : evaluate();
  }

  /** The square of a series of so many terms. */
  public long convolve(int terms) {
    return (8L * ((terms + 1) / 2) + 2) * medium.points();
  }
}
