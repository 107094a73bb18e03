package calder.stages.potential;

import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.Heap;
import calder.numerics.formula.CellField;
import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.grid.Grids;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The table of a potential by cells: a row for each pixel or voxel, and 0 where there is none. */
final class CellTables {
  /** 4096² pixels, or 256³ voxels. */
  static final long MAX_CELLS = 1 << 24;

  private static final long HEAP_BYTES_PER_CELL = 120;

  /** How far, in cells, a centre may lie from the lattice. */
  private static final double OFF_LATTICE = 1e-3;

  private CellTables() {}

  /** Refuses more cells than the limit, or than fit the heap. */
  static void requireRoomFor(double cells, String what) {
    long limit = Math.min(MAX_CELLS, Heap.bytes() / HEAP_BYTES_PER_CELL);
    if (!(cells <= limit)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s has %,.0f cells, and the limit%s is %,d. Use fewer.",
              what,
              cells,
              limit < MAX_CELLS ? " that this Java heap sets" : "",
              limit));
    }
  }

  /** Starts a table of cells that have these sides. */
  static Table.Builder builder(double[] steps) {
    Set<Variant> variants = Variant.ofDimension(steps.length);
    variants.add(Variant.CELLS);
    Table.Builder table = Variant.builder(Datasets.POTENTIAL, variants);
    for (int axis = 0; axis < steps.length; axis++) {
      table.metadata(Axes.cellSize(steps.length).get(axis), Decimal.format(steps[axis]));
    }
    return table;
  }

  /** What a stage gives: the table and its summary. */
  static Output output(Table table) {
    DoubleSummaryStatistics values = Arrays.stream(table.doubles("re")).summaryStatistics();
    return Output.of(table)
        .summary("cells", table.rows())
        .summary("min", values.getMin())
        .summary("max", values.getMax());
  }

  /** The potential of a table, on the smallest box that holds its cells. */
  static Potential read(Table table) {
    if (table.rows() == 0) {
      throw new InputException("the potential has no cells.");
    }
    double[] steps = Grids.steps(table);
    List<String> axes = Axes.position(steps.length);
    double[] min = new double[steps.length];
    double[] max = new double[steps.length];
    int[] counts = new int[steps.length];
    int[] places = new int[table.rows()];
    int stride = 1;
    for (int axis = 0; axis < steps.length; axis++) {
      double[] centres = table.doubles(axes.get(axis));
      DoubleSummaryStatistics range = Arrays.stream(centres).summaryStatistics();
      min[axis] = range.getMin() - steps[axis] / 2;
      max[axis] = range.getMax() + steps[axis] / 2;
      if (!(steps[axis] > 1e-11 * Math.max(Math.abs(min[axis]), Math.abs(max[axis])))) {
        throw new InputException(
            "the potential's cells have the size %s in %s, which is too small for their place."
                .formatted(steps[axis], axes.get(axis)));
      }
      double count = Math.rint((max[axis] - min[axis]) / steps[axis]);
      requireRoomFor(stride * count, "the box around the potential");
      counts[axis] = (int) count;
      for (int row = 0; row < places.length; row++) {
        places[row] += stride * index(centres, row, range.getMin(), steps[axis]);
      }
      stride *= counts[axis];
    }
    requireDistinct(places);
    Box box = Box.of(min, max);
    double[] im = table.doubles("im");
    return new Potential(
        new CellField(box, counts, scatter(table.doubles("re"), places, stride)),
        Arrays.stream(im).allMatch(value -> value == 0)
            ? Field.ZERO
            : new CellField(box, counts, scatter(im, places, stride)));
  }

  private static int index(double[] centres, int row, double first, double step) {
    double position = (centres[row] - first) / step;
    if (!(Math.abs(position - Math.rint(position)) < OFF_LATTICE)) {
      throw new RowException(
          "potential",
          row,
          "the centre %s is not on a lattice of spacing %s.".formatted(centres[row], step));
    }
    return (int) Math.rint(position);
  }

  private static void requireDistinct(int[] places) {
    BitSet seen = new BitSet();
    for (int row = 0; row < places.length; row++) {
      if (seen.get(places[row])) {
        throw new RowException("potential", row, "this cell is listed twice.");
      }
      seen.set(places[row]);
    }
  }

  private static double[] scatter(double[] values, int[] places, int size) {
    double[] all = new double[size];
    for (int row = 0; row < places.length; row++) {
      all[places[row]] = values[row];
    }
    return all;
  }
}
