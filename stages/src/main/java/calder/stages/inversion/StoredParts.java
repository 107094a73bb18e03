package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Prior;
import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Sha256;
import calder.schemas.Table;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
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
  private static final int VERSION = 5;

  private static final Schema VALUES =
      Schema.of(Schema.CUSTOM, Column.real("value", "An entry of a part of an inversion"));

  /** A digest of columns of one length. */
  static String digest(double[]... columns) {
    ByteBuffer bytes = ByteBuffer.allocate(columns.length * Double.BYTES * columns[0].length);
    DoubleBuffer numbers = bytes.asDoubleBuffer();
    Arrays.stream(columns).forEach(numbers::put);
    return new Sha256().add(bytes).hex();
  }

  @Override
  public double[] recall(Part part, Supplier<double[]> build) {
    String bounded = prior.bounds().equals(Bounds.NONE) ? "" : " bounded";
    String rest = part == Part.KERNEL ? prior.penalty().name() + bounded : data;
    return stored(
        context, String.join(" ", "inversion " + VERSION, part.name(), operator, rest), build);
  }

  /** Numbers that the cache keeps under a key. */
  static double[] stored(Context context, String key, Supplier<double[]> build) {
    return context
        .stored(key, () -> Table.builder(VALUES).column("value", build.get()).build())
        .doubles("value");
  }
}
