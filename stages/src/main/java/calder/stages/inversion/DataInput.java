package calder.stages.inversion;

import calder.engine.stage.Output;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.Solution;
import calder.stages.inversion.Weighting.HighFrequencies;
import java.util.List;

/**
 * What is particular to one kind of data. Each kind is a table with the columns re and im, and
 * perhaps sigma and bias, which {@link Observed} reads.
 */
interface DataInput {
  /** The name of the stage's input that holds the table. */
  String name();

  /** All that the operator depends on, but for the grid, the weights and whether q is complex. */
  String key();

  /** The weights of the rows, with those of high frequencies lowered or raised. */
  double[] regularized(double[] weight, HighFrequencies high);

  Observations observe(double[] weight, int channels, Memo memo);

  /** What makes any image of these data doubtful, as sentences for the user. */
  List<String> warnings(boolean complex);

  /**
   * What is doubtful about the misfit that an automatic λ has left.
   *
   * @param share the norm of the residual over that of the data
   * @param sigmas its root mean square in units of the noise, or 0 if that is not known
   */
  default List<String> doubts(double share, double sigmas) {
    return List.of();
  }

  /** Refuses data whose image shows that they were given in another convention. */
  default void requireConventions(double[] weight, Solution image) {}

  /** Adds the side tables that only these data have. */
  default void addSides(Output output, Inversion inversion) {}
}
