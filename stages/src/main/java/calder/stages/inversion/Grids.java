package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.inversion.PixelGrid;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;

/** Converts between a pixel grid and the tables that have a row for each pixel. */
final class Grids {
  private Grids() {}

  static PixelGrid read(Context context) {
    return context.shared(PixelGrid.class, context.digest("grid"), () -> of(context.input("grid")));
  }

  static PixelGrid of(Table table) {
    return PixelGrid.ofCentres(table.doubles("x"), table.doubles("y"), width(table), height(table));
  }

  /** Starts a table with the centres and the size of the pixels. */
  static Table.Builder table(Schema schema, PixelGrid grid) {
    double[] x = new double[grid.size()];
    double[] y = new double[grid.size()];
    for (int pixel = 0; pixel < x.length; pixel++) {
      x[pixel] = grid.x(pixel);
      y[pixel] = grid.y(pixel);
    }
    return Table.builder(schema)
        .column("x", x)
        .column("y", y)
        .metadata(Datasets.PIXEL_WIDTH, Decimal.format(grid.pixelWidth()))
        .metadata(Datasets.PIXEL_HEIGHT, Decimal.format(grid.pixelHeight()));
  }

  static double width(Table table) {
    return spacing(table, Datasets.PIXEL_WIDTH, "x");
  }

  static double height(Table table) {
    return spacing(table, Datasets.PIXEL_HEIGHT, "y");
  }

  /** A table from a user's program has no metadata, and its centres give the spacing. */
  private static double spacing(Table table, String key, String column) {
    return table.metadata().containsKey(key)
        ? number(table, key)
        : PixelGrid.spacing(table.doubles(column));
  }

  /** An entry of the metadata that is a number. */
  static double number(Table table, String key) {
    String text = table.metadata().getOrDefault(key, "");
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InputException("the metadata %s is \"%s\", not a number".formatted(key, text));
    }
  }
}
