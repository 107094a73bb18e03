package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Prior;
import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Sha256;
import calder.schemas.Table;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** Keeps the parts of an inversion that do not depend on λ in the cache. */
final class StoredParts implements Memo {
  /** Raise it whenever a part's bits or layout change. */
  private static final int VERSION = 2;

  private static final Schema VALUES =
      Schema.of(Schema.CUSTOM, Column.real("value", "An entry of a part of an inversion"));

  private final Context context;
  private final Prior prior;

  /** All that the Fourier matrix depends on. Without weights, the noise is no part of it. */
  private final String operator;

  StoredParts(Context context, FourierData data, Prior prior) {
    this.context = context;
    this.prior = prior;
    ByteBuffer bytes = ByteBuffer.allocate(3 * Double.BYTES * data.size());
    bytes.asDoubleBuffer().put(data.xiX()).put(data.xiY()).put(data.weight());
    operator =
        new Sha256()
            .add(VERSION)
            .add(context.digest("grid"))
            .add(bytes)
            .add(prior.complex() ? 1 : 0)
            .hex();
  }

  /** All that an inversion depends on besides λ. */
  String key() {
    return new Sha256()
        .add(operator)
        .add(context.digest("fourier"))
        .add(prior.penalty().name())
        .add(Double.doubleToLongBits(prior.bounds().min()))
        .add(Double.doubleToLongBits(prior.bounds().max()))
        .hex();
  }

  @Override
  public double[] recall(Part part, Supplier<double[]> build) {
    String rest = part == Part.KERNEL ? prior.penalty().name() : context.digest("fourier");
    return context
        .stored(
            String.join(" ", "inversion", part.name(), operator, rest),
            () -> Table.builder(VALUES).column("value", build.get()).build())
        .doubles("value");
  }
}
