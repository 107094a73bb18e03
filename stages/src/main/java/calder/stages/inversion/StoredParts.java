package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Prior;
import calder.stages.StoredNumbers;
import java.util.function.Supplier;

/**
 * Keeps the parts of an inversion that do not depend on λ in the cache.
 *
 * @param operator all that the weighted operator depends on. Without weights, noise is no part of
 *     it
 * @param data the digest of the data
 */
record StoredParts(Context context, String operator, String data, Prior prior) implements Memo {
  /** Raise it whenever a part's bits or layout change. */
  private static final int VERSION = 9;

  @Override
  public double[] recall(Part part, Supplier<double[]> build) {
    String bounded = prior.bounds().equals(Bounds.NONE) ? "" : " bounded";
    String rest = part == Part.KERNEL ? prior.penalty().name() + bounded : data;
    return StoredNumbers.recall(
        context, String.join(" ", "inversion " + VERSION, part.name(), operator, rest), build);
  }
}
