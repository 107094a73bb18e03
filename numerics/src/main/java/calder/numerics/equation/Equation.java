package calder.numerics.equation;

import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Mixing;
import calder.numerics.probe.Probing;
import calder.numerics.survey.FormulaFunction;
import java.util.List;
import java.util.stream.Stream;

/**
 * A u + q N(u) = 0, with a drive ε f on the boundary. All but the potential q is known.
 *
 * <p>The solvers learn the equation from here alone, and ask here before they take a shortcut.
 */
public record Equation(LinearPart linear, BoundaryCondition boundary, Nonlinearity nonlinearity) {
  /** Why an equation without a boundary value, an impedance or a term in u is refused. */
  public static final String SINGULAR =
      "the problem is singular: a flux on the boundary fixes u only up to a constant, and the"
          + " readings have no series in ε. Give an absorption or a wavenumber, or boundary: robin"
          + " with an impedance.";

  public Equation {
    if (!boundary.isDirichlet() && boundary.impedance().isZero() && linear.annihilatesConstants()) {
      throw new InvalidProblemException(SINGULAR);
    }
  }

  /** −Δu + q uᵖ = 0, with u = ε f on the boundary. */
  public static Equation paper(int power) {
    return new Equation(
        LinearPart.LAPLACIAN, BoundaryCondition.DIRICHLET, Nonlinearity.power(power));
  }

  /** The p of the first term in ε that depends on q. */
  public int power() {
    return nonlinearity.power();
  }

  /** The operator of the field that the sensors read: A, or for a second harmonic A at 2k. */
  public LinearPart sensed() {
    return nonlinearity.feedsBack() ? linear : linear.at(2 * linear.wavenumber());
  }

  /** Whether the boundary value 1 gives the linear solution 1, which then needs no solve. */
  public boolean keepsConstants() {
    return linear.annihilatesConstants() && boundary.isDirichlet();
  }

  /**
   * Whether the probes are Calderón's exponentials. Their fluxes are analytic along each line of
   * frequencies through 0, and for a real q those at −ξ are conjugate to those at ξ.
   */
  public boolean hasCalderonProbes() {
    return keepsConstants() && readsNormalDerivative() && nonlinearity.isAnalytic();
  }

  /** Whether a reading is ∫ g ∂u/∂ν ds, of the field that is driven. */
  public boolean readsNormalDerivative() {
    return boundary.isDirichlet()
        && linear.conductivity().equals(LinearPart.LAPLACIAN.conductivity())
        && nonlinearity.feedsBack();
  }

  /**
   * Some probes, made of this equation's plane waves.
   *
   * @throws InvalidProblemException if it has none that can serve
   */
  public Probing adapt(Probing probing) {
    if (probing.power() != power()) {
      throw new InvalidProblemException(
          "the probes are of power %s, and the equation of power %s."
              .formatted(probing.power(), power()));
    }
    String remedy = " Use a survey, such as patch-survey, and simulate.";
    if (!linear.isConstant()) {
      throw new InvalidProblemException(
          "probes solve the equation only in a medium that is the same everywhere, and this one has"
              + " a formula for a coefficient."
              + remedy);
    }
    Complex wavenumber = linear.localWavenumber(0, 0, 0);
    if (nonlinearity.kind() == Nonlinearity.Law.POWER) {
      return probing.with(new Mixing(wavenumber, 0));
    }
    String term = nonlinearity.feedsBack() ? "a Kerr term" : "a second harmonic";
    if (linear.wavenumber() == 0) {
      throw new InvalidProblemException(
          "probes for %s are plane waves, and the wavenumber is 0. Give the equation one, or use a survey."
              .formatted(term));
    }
    if (!linear.absorption().isZero()) {
      throw new InvalidProblemException(
          "probes for %s need a medium without absorption.%s".formatted(term, remedy));
    }
    return probing.with(new Mixing(wavenumber, nonlinearity.feedsBack() ? 1 : 2));
  }

  /** Whether real drives and a real q are known to give real readings. */
  public boolean isReal() {
    return linear.absorption().imag().isZero() && boundary.isReal(linear);
  }

  /** The least dimension of a domain: 3 if a coefficient depends on z, and otherwise 2. */
  public int dimension() {
    return formulas().mapToInt(Formula::dimension).max().orElseThrow();
  }

  private Stream<Formula> formulas() {
    FormulaFunction absorption = linear.absorption();
    return Stream.of(
        linear.conductivity(),
        linear.refraction(),
        absorption.real(),
        absorption.imag(),
        boundary.impedance().real(),
        boundary.impedance().imag());
  }

  /** Refuses a coefficient that is not finite on a mesh, and σ or n that is not above 0. */
  public void requireValidOn(Mesh mesh) {
    if (dimension() > mesh.dimension()) {
      throw new InvalidProblemException("the equation depends on z, but the mesh is planar.");
    }
    FormulaFunction absorption = linear.absorption();
    for (Formula formula :
        List.of(linear.conductivity(), linear.refraction(), absorption.real(), absorption.imag())) {
      Potential.of(formula).requireFiniteOn(mesh);
    }
    linear.conductivity().requirePositiveOn(mesh, "conductivity");
    linear.refraction().requirePositiveOn(mesh, "refraction");
  }
}
