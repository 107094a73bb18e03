package calder.stages.equation;

import calder.engine.stage.Inline;
import calder.engine.stage.Param;
import calder.numerics.survey.FormulaFunction;
import calder.stages.potential.Potentials;

/** A complex coefficient of the equation: a number, a formula or {@code {real, imag}}. */
sealed interface Coefficient {
  /** Its formulas. A mistake in a plain one is blamed on the parameter of this name. */
  FormulaFunction function(String parameter);

  /** A number or a real formula. */
  @Inline
  record RealCoefficient(String text) implements Coefficient {
    @Override
    public FormulaFunction function(String parameter) {
      return new FormulaFunction(Potentials.formula(parameter, text), FormulaFunction.ZERO.imag());
    }
  }

  /** Both parts. */
  record ComplexCoefficient(
      @Param(value = "Real part: a number or a formula", or = "\"0\"") String real,
      @Param(value = "Imaginary part", or = "\"0\"") String imag)
      implements Coefficient {
    public ComplexCoefficient {
      Potentials.formula("real", real);
      Potentials.formula("imag", imag);
    }

    @Override
    public FormulaFunction function(String parameter) {
      return FormulaFunction.parse(real, imag);
    }
  }
}
