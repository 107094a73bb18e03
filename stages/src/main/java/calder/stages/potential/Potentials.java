package calder.stages.potential;

import calder.engine.stage.ParameterException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.FormulaException;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import calder.schemas.Table;
import calder.schemas.Variant;

/**
 * Converts between a potential and its table, which is one row of two formulas, or a row for each
 * cell.
 */
public final class Potentials {
  private Potentials() {}

  /** Compiles the formula of a parameter, and blames that for a mistake. */
  public static Formula formula(String parameter, String text) {
    try {
      return Formula.parse(text);
    } catch (FormulaException e) {
      throw new ParameterException(
          parameter, e.getMessage() + Suggestion.of(e.unknownName(), e.knownNames()));
    }
  }

  public static Potential read(Table table) {
    if (Variant.CELLS.marks(table)) {
      return CellTables.read(table);
    }
    if (table.rows() != 1) {
      throw new InputException(
          "the potential has "
              + table.rows()
              + " rows. It must be one row, with a formula for each of real and imag.");
    }
    return new Potential(
        Formula.parse(table.texts("real")[0]), Formula.parse(table.texts("imag")[0]));
  }

  /** The potential, after a search for points of the mesh where it is not finite. */
  public static Potential read(Table table, Mesh mesh) {
    return read(table).requireFiniteOn(mesh);
  }

  /** The table of two formulas. It holds their canonical texts, so spelling changes no digest. */
  public static Table table(String real, String imag) {
    Potential q = new Potential(Formula.parse(real), Formula.parse(imag));
    return Variant.builder(Datasets.POTENTIAL, Variant.ofDimension(q.dimension()))
        .column("real", new String[] {q.real().toString()})
        .column("imag", new String[] {q.imag().toString()})
        .build();
  }
}
