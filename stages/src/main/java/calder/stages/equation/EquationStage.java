package calder.stages.equation;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.BoundaryCondition.BoundaryKind;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.equation.Nonlinearity.Law;
import calder.numerics.formula.Formula;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.potential.Potentials;
import org.jspecify.annotations.Nullable;

/** The stage {@code equation}. */
public final class EquationStage extends BuiltInStage<EquationStage.Parameters> {
  record Parameters(
      @Param(value = "σ > 0: a number or a formula", or = "\"1\"") String conductivity,
      @Param(value = "a: a number, a formula or {real, imag}", or = "\"0\"") Coefficient absorption,
      @Param(value = "k, in radians per unit of length", or = "0", min = 0, max = 1e30)
          double wavenumber,
      @Param(value = "Index of refraction n > 0: a number or a formula", or = "\"1\"")
          String refraction,
      @Param(
              value =
                  "dirichlet applies u = ε f and reads ∫ g σ ∂u/∂ν ds. robin applies σ ∂u/∂ν + β u = ε f and reads ∫ g u ds; so do neumann, with β = 0, and absorbing, with β = −i k n √σ",
              or = "dirichlet")
          BoundaryKind boundary,
      @Param("β, for robin: a number, a formula or {real, imag}") @Nullable Coefficient impedance,
      @Param(
              value =
                  "power is N = uᵖ, with the power of the probes or the survey. kerr is N = |u|² u. With second-harmonic, u is linear, and what is read is the field that q u² drives at 2k",
              or = "power")
          Law nonlinearity) {
    Parameters {
      if ((boundary == BoundaryKind.ROBIN) != (impedance != null)) {
        throw new ParameterException(
            impedance == null ? "boundary" : "impedance",
            impedance == null
                ? "robin needs an impedance."
                : "only boundary: robin has an impedance. Give that, or leave it out.");
      }
      if (wavenumber == 0 && boundary == BoundaryKind.ABSORBING) {
        throw new ParameterException(
            "boundary", "absorbing lets waves out, so it needs a wavenumber above 0.");
      }
      if (wavenumber == 0 && !positive("refraction", refraction).toString().equals("1")) {
        throw new ParameterException(
            "refraction", "it has no effect without a wavenumber. Give one, or leave it out.");
      }
      equation(conductivity, absorption, wavenumber, refraction, boundary, impedance, nonlinearity);
    }
  }

  public EquationStage() {
    super(
        Declaration.of(
            "equation",
            1,
            Parameters.class,
            Datasets.EQUATION,
            "States what is known of −∇·(σ∇u) + (a − k² n²) u + q N(u) = 0 and its boundary. Stages read the one named equation; without one they take −Δu + q uᵖ = 0 with Dirichlet values."));
  }

  @Override
  public Output compute(Parameters given, Context context) {
    return Output.of(
        Equations.table(
            equation(
                given.conductivity,
                given.absorption,
                given.wavenumber,
                given.refraction,
                given.boundary,
                given.impedance,
                given.nonlinearity)));
  }

  private static Equation equation(
      String conductivity,
      Coefficient absorption,
      double wavenumber,
      String refraction,
      BoundaryKind boundary,
      @Nullable Coefficient impedance,
      Law law) {
    LinearPart linear =
        new LinearPart(
            positive("conductivity", conductivity),
            absorption.function("absorption"),
            wavenumber + 0.0,
            positive("refraction", refraction));
    BoundaryCondition condition =
        impedance == null
            ? BoundaryCondition.of(boundary)
            : new BoundaryCondition(boundary, impedance.function("impedance"));
    try {
      return new Equation(linear, condition, new Nonlinearity(law, law.powerOr(2)));
    } catch (InvalidProblemException e) {
      throw new ParameterException("boundary", String.valueOf(e.getMessage()));
    }
  }

  /** A formula that varies is checked once there is a mesh. */
  private static Formula positive(String parameter, String text) {
    Formula formula = Potentials.formula(parameter, text);
    if (formula.isConstant() && formula.at(0, 0, 0) <= 0) {
      throw new ParameterException(parameter, "it must be above 0, but it is " + formula + ".");
    }
    return formula;
  }
}
