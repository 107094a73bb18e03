package calder.stages;

import calder.engine.stage.Context;
import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Sha256;
import calder.schemas.Table;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/** Keeps arrays of numbers in the cache, for later runs. */
public final class StoredNumbers {
  private static final Schema VALUES =
      Schema.of(Schema.CUSTOM, Column.real("value", "An entry of a part of an inversion"));

  private StoredNumbers() {}

  /** What {@code build} gives, or gave before under the same key. */
  public static double[] recall(Context context, String key, Supplier<double[]> build) {
    return context
        .stored(key, () -> Table.builder(VALUES).column("value", build.get()).build())
        .doubles("value");
  }

  /** A digest of columns of one length, for a key. */
  public static String digest(double[]... columns) {
    ByteBuffer bytes = ByteBuffer.allocate(columns.length * Double.BYTES * columns[0].length);
    DoubleBuffer numbers = bytes.asDoubleBuffer();
    Arrays.stream(columns).forEach(numbers::put);
    return new Sha256().add(bytes).hex();
  }
}
