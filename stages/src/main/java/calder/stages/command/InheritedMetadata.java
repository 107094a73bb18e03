package calder.stages.command;

import calder.engine.stage.Context;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import calder.numerics.inversion.CellSpacing;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** CSV cannot carry metadata such as the power p, so an output gets what the inputs agree on. */
final class InheritedMetadata {
  /** The metadata that stays true when values change. An image's misfit, for one, does not. */
  private static final List<String> LASTING =
      List.of(
          Datasets.POWER,
          Datasets.FAMILY,
          Datasets.CENTRE,
          Datasets.PIXEL_WIDTH,
          Datasets.PIXEL_HEIGHT,
          Datasets.PIXEL_DEPTH);

  private final OutputSchema schema;
  private final Map<String, String> agreed = new HashMap<>();

  InheritedMetadata(Context context, OutputSchema schema) {
    this.schema = schema;
    Map<String, String> disputed = new HashMap<>();
    for (String name : context.inputNames()) {
      for (Map.Entry<String, String> entry : context.input(name).metadata().entrySet()) {
        String first = agreed.putIfAbsent(entry.getKey(), entry.getValue());
        if (first != null && !first.equals(entry.getValue())) {
          disputed.put(entry.getKey(), entry.getValue());
        }
      }
    }
    if (disputed.containsKey(Datasets.POWER) && schema instanceof OutputSchema.Named) {
      throw new ParameterException(
          "inputs",
          "they are for the powers %s and %s, so that of the output is unclear."
              .formatted(agreed.get(Datasets.POWER), disputed.get(Datasets.POWER)));
    }
    agreed.keySet().removeAll(disputed.keySet());
  }

  /** The metadata for the table that a program wrote. What the table says itself prevails. */
  Map<String, String> of(Table written, Set<Variant> variants) {
    int dimension = variants.contains(Variant.SOLID) ? 3 : 2;
    if (schema == OutputSchema.Named.GRID
        || schema == OutputSchema.Named.INVERSION
        || variants.contains(Variant.CELLS)) {
      for (int axis = 0; axis < dimension; axis++) {
        requireSamePixels(
            written, Axes.position(dimension).get(axis), Axes.cellSize(dimension).get(axis));
      }
    }
    Map<String, String> metadata = new HashMap<>(agreed);
    metadata.putAll(written.metadata());
    metadata.keySet().retainAll(LASTING);
    if (dimension == 2) {
      metadata.remove(Datasets.PIXEL_DEPTH);
    }
    return metadata;
  }

  /** The size of other pixels would scale every integral over the image, and nothing would show. */
  private void requireSamePixels(Table written, String column, String key) {
    String size = agreed.get(key);
    if (size != null && !written.metadata().containsKey(key) && !fits(written, column, size)) {
      throw new StageException(
          ("the centres of its output are not %s apart in %s, as those of its input are. Keep the"
                  + " input's pixels, or write Parquet with calder.metadata.%s in the footer."
                  + " Nothing was stored.")
              .formatted(size, column, key));
    }
  }

  private static boolean fits(Table written, String column, String size) {
    try {
      return CellSpacing.fits(written.doubles(column), Double.parseDouble(size));
    } catch (NumberFormatException e) {
      return false;
    }
  }
}
