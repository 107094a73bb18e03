package calder.stages.inversion;

import calder.engine.stage.Output;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.Solution;
import calder.stages.inversion.Weighting.HighFrequencies;
import java.util.List;
import java.util.Optional;

/**
 * What is particular to one kind of data. Each kind is a table with the columns re and im, and
 * perhaps sigma and bias, which {@link Observed} reads.
 */
interface DataInput {
  /** All that the operator depends on, but for the grid, the weights and whether q is complex. */
  String key();

  /** The size that each datum could have, which its own may be far below by chance. */
  double[] scales();

  /** The weights of the rows, with those of high frequencies lowered or raised. */
  double[] regularized(double[] weight, HighFrequencies high);

  Observations observe(double[] weight, int channels, Memo memo);

  /** What makes any image of these data doubtful, as sentences for the user. */
  List<String> warnings(boolean complex);

  /** Says in which other convention the data were given, if their image shows one. */
  default Optional<String> otherConvention(double[] weight, Solution image) {
    return Optional.empty();
  }

  /** Adds the side tables that only these data have. */
  default void addSides(Output output, Inversion inversion, Memo memo) {}
}
