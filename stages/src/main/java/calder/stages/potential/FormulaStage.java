package calder.stages.potential;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;

/** The stage {@code formula}. */
public final class FormulaStage extends BuiltInStage<FormulaStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("Real part of q: a number, or a formula such as bump(x, y, 0.4)") String real,
      @Param(value = "Imaginary part of q", or = "\"0\"") String imag) {
    public Parameters {
      Potentials.formula("real", real);
      Potentials.formula("imag", imag);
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
