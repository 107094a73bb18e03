package calder.stages.potential;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.FormulaException;
import calder.schemas.Datasets;
import calder.schemas.Suggestion;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code formula}. */
public final class FormulaStage extends BuiltInStage<FormulaStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("Real part of q: a number, or a formula such as bump(x, y, 0.4)") String real,
      @Param(value = "Imaginary part of q", or = "\"0\"") String imag) {
    public Parameters {
      check("real", real);
      check("imag", imag);
    }

    private static void check(String parameter, String text) {
      try {
        Formula.parse(text);
      } catch (FormulaException e) {
        throw new ParameterException(
            parameter, e.getMessage() + Suggestion.of(e.unknownName(), e.knownNames()));
      }
    }
  }

  public FormulaStage() {
    super(
        Declaration.of(
            "formula",
            1,
            Parameters.class,
            Datasets.POTENTIAL,
            "Gives the potential as a formula in x, y and for a solid z, with the usual functions and"
                + " the shapes bump(x, y, d), ring(x, y, inner, outer), star(x, y, r0, a, k),"
                + " bump(x, y, z, d) and shell(x, y, z, inner, outer)."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return Output.of(Potentials.table(parameters.real, parameters.imag));
  }
}
