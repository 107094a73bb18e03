package calder.stages.grid;

import calder.engine.stage.Context;
import calder.numerics.inversion.CellSpacing;
import calder.numerics.inversion.PixelGrid;
import calder.schemas.Axes;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;

/** Converts between a lattice and the tables that have a row for each pixel or voxel. */
public final class Grids {
  /** The fewest wavelengths across a grid at which the frequencies still tell places apart. */
  private static final double FEWEST_WAVES = 0.05;

  /** Metadata of a grid: the longest side of the box around its mesh. */
  static final String DOMAIN_SIZE = "domain_size";

  /** Metadata that a grid has only if its box leaves out a part of the domain. */
  public static final String CROPPED = "cropped";

  private Grids() {}

  /** The input {@code grid}. */
  public static PixelGrid read(Context context) {
    return context.shared(PixelGrid.class, context.digest("grid"), () -> of(context.input("grid")));
  }

  public static PixelGrid of(Table table) {
    PixelGrid grid = PixelGrid.ofCentres(centres(table), steps(table));
    return table.metadata().containsKey(DOMAIN_SIZE)
        ? grid.withLength(number(table, DOMAIN_SIZE) / 2)
        : grid;
  }

  /** Starts a table with the centres and the size of the cells. */
  public static Table.Builder table(Schema schema, PixelGrid lattice) {
    int dimension = lattice.dimension();
    Table.Builder table = Variant.builder(schema, Variant.ofDimension(dimension));
    for (int a = 0; a < dimension; a++) {
      int axis = a;
      double[] centres = new double[lattice.size()];
      Arrays.setAll(centres, cell -> lattice.centre(cell, axis));
      table
          .column(Axes.position(dimension).get(a), centres)
          .metadata(Axes.cellSize(dimension).get(a), Decimal.format(lattice.step(a)));
    }
    return table;
  }

  /**
   * A warning, if the size of the cells and the highest frequency seem to be in different units.
   */
  public static Optional<String> mixedUnits(PixelGrid lattice, double bandwidth) {
    double wavelength = 2 * Math.PI / bandwidth;
    double width = 0;
    for (int a = 0; a < lattice.dimension(); a++) {
      width = Math.max(width, 2 * lattice.axis(a).halfLength());
    }
    String units = " Check the units: ξ is in radians per unit of the mesh's length";
    if (lattice.longestStep() > wavelength / 2) {
      return Optional.of(
          "a %s spans %s wavelengths of the highest frequency, so no image on this grid can follow the data.%s. If they agree, use more cells."
              .formatted(
                  PixelGrid.cellName(lattice.dimension()),
                  rounded(lattice.longestStep() / wavelength),
                  units));
    }
    return bandwidth > 0 && width < FEWEST_WAVES * wavelength
        ? Optional.of(
            "the whole grid spans only %s wavelengths of the highest frequency, so the data show little more than the mean of q.%s."
                .formatted(rounded(width / wavelength), units))
        : Optional.empty();
  }

  private static String rounded(double value) {
    return Decimal.format(new BigDecimal(value).round(new MathContext(2)).doubleValue());
  }

  /** By axis, then by row. */
  public static double[][] centres(Table table) {
    return Axes.position(Variant.dimension(table)).stream()
        .map(table::doubles)
        .toArray(double[][]::new);
  }

  /** The size of a cell along each axis. */
  public static double[] steps(Table table) {
    int dimension = Variant.dimension(table);
    double[] steps = new double[dimension];
    Arrays.setAll(
        steps,
        a -> spacing(table, Axes.cellSize(dimension).get(a), Axes.position(dimension).get(a)));
    return steps;
  }

  /** A table from a user's program has no metadata, and its centres give the spacing. */
  private static double spacing(Table table, String key, String column) {
    return table.metadata().containsKey(key)
        ? number(table, key)
        : CellSpacing.of(table.doubles(column));
  }

  /** An entry of the metadata that is a number. */
  public static double number(Table table, String key) {
    String text = table.metadata().getOrDefault(key, "");
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new InputException("the metadata %s is \"%s\", not a number".formatted(key, text));
    }
  }
}
