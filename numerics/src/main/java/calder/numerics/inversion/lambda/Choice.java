package calder.numerics.inversion.lambda;

import calder.numerics.inversion.Fit;
import calder.numerics.inversion.Solution;
import java.util.List;

/**
 * An inversion at a λ that was chosen from the data.
 *
 * @param curve what was tried, by rising λ
 * @param doubts reasons not to trust the choice, as sentences for the user
 */
public record Choice(Solution solution, List<Trial> curve, List<String> doubts) {
  /** A λ that was tried. Its score is above zero if it is too large, and below if too small. */
  public record Trial(Fit fit, double score) {}
}
