package calder.numerics.formula;

import calder.numerics.InvalidProblemException;
import java.util.List;

/** The text of a formula is wrong. The message gives the column. */
public final class FormulaException extends InvalidProblemException {
  private static final long serialVersionUID = 1;

  private final String unknownName;
  private final List<String> knownNames;

  FormulaException(int offset, String fault) {
    this(offset, fault, "", List.of());
  }

  FormulaException(int offset, String fault, String unknownName, List<String> knownNames) {
    super("column " + (offset + 1) + " of the formula: " + fault + ".");
    this.unknownName = unknownName;
    this.knownNames = knownNames;
  }

  /** The name that was not understood, or "" if the fault is another. */
  public String unknownName() {
    return unknownName;
  }

  /** The names that could stand in place of {@link #unknownName}. */
  public List<String> knownNames() {
    return knownNames;
  }
}
