package calder.stages.forward;

import calder.engine.parameter.Shapes;
import calder.engine.stage.Output;
import calder.numerics.Heap;
import calder.numerics.forward.Curve;
import calder.numerics.forward.FluxMethod;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The tables of a campaign's shards, and the one that they make together. The whole table is filled
 * in place, since it is the stage's largest object.
 */
final class CurveTables {
  private static final Schema SHARD =
      Schema.of(
          "forward-shard",
          Column.real("re", "Flux, real part"),
          Column.real("im", "Flux, imaginary part"),
          Column.real("error", "Estimated relative error"),
          Column.integer("method", "Number of the method"),
          Column.integer("steps", "Steps of the method"));

  private static final String[] METHODS =
      Arrays.stream(FluxMethod.values()).map(Shapes::word).toArray(String[]::new);

  /**
   * The rows, which go by probe or drive first.
   *
   * @param curves the branches of a probe, or the sensors of a drive
   * @param byAmplitude whether they then go by ε and then by curve, or the other way round
   */
  record RowOrder(int units, int curves, int amplitudes, boolean byAmplitude) {
    private static final long MAX_ROWS = 20_000_000;
    private static final int HEAP_BYTES_PER_ROW = 128;

    /** Refuses too many rows, in the words for its units, its curves and its rows. */
    void requireRoom(String unitName, String curveName, String rowName) {
      long rows = (long) units * amplitudes * curves;
      long fitting = Heap.bytes() / HEAP_BYTES_PER_ROW;
      if (rows > Math.min(MAX_ROWS, fitting)) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%,d %s × %,d values of ε × %,d %s are %,d %s. The limit is %,d%s.",
                units,
                unitName,
                amplitudes,
                curves,
                curveName,
                rows,
                rowName,
                Math.min(MAX_ROWS, fitting),
                fitting < MAX_ROWS
                    ? " with this Java heap memory: raise it with -Xmx in CALDER_JAVA_OPTS"
                    : ": use fewer " + unitName + " or values of ε"));
      }
    }

    int rows() {
      return units * curves * amplitudes;
    }

    /** Adds the column eps, and the number of each row's curve under a name. */
    Table.Builder describe(Table.Builder table, double[] eps, String curveName) {
      double[] amplitude = new double[curves * amplitudes];
      long[] curve = new long[amplitude.length];
      Arrays.setAll(amplitude, row -> eps[amplitude(row)]);
      Arrays.setAll(curve, this::curve);
      return table
          .doubles(
              "eps",
              rows(),
              column -> IntStream.range(0, units).forEach(unit -> column.put(amplitude)))
          .longs(
              curveName,
              rows(),
              column -> IntStream.range(0, units).forEach(unit -> column.put(curve)));
    }

    int curve(int row) {
      return byAmplitude ? row % curves : row / amplitudes % curves;
    }

    int amplitude(int row) {
      return byAmplitude ? row / curves % amplitudes : row % amplitudes;
    }
  }

  private final RowOrder order;
  private final List<int[]> batches;
  private final int rowsEach;
  private final int rows;

  CurveTables(RowOrder order, List<int[]> batches) {
    this.order = order;
    this.batches = batches;
    rowsEach = order.amplitudes * order.curves;
    rows = order.rows();
  }

  /** The probes or drives of each shard. */
  List<int[]> batches() {
    return batches;
  }

  /** The table of a shard, from its curves. */
  Table shard(List<List<Curve>> curves) {
    int count = curves.size() * rowsEach;
    double[] re = new double[count];
    double[] im = new double[count];
    double[] errors = new double[count];
    long[] methods = new long[count];
    long[] steps = new long[count];
    for (int row = 0; row < count; row++) {
      Curve curve = curves.get(row / rowsEach).get(order.curve(row));
      int k = order.amplitude(row);
      re[row] = curve.flux(k).re();
      im[row] = curve.flux(k).im();
      errors[row] = curve.error(k);
      methods[row] = number(curve.method(k));
      steps[row] = curve.steps(k);
    }
    return Table.builder(SHARD)
        .column("re", re)
        .column("im", im)
        .column("error", errors)
        .column("method", methods)
        .column("steps", steps)
        .build();
  }

  @SuppressWarnings("EnumOrdinal") // A shard is read only by the stage version that wrote it.
  private static int number(FluxMethod method) {
    return method.ordinal();
  }

  /**
   * Joins the shards.
   *
   * @param keys the columns that need no solving
   * @param prefix what comes before re and im in the names of the columns
   */
  Output merge(Table.Builder keys, String prefix, List<Table> stored, int threads) {
    // Each use of a stored shard would read and verify its file again.
    List<Table> shards = List.copyOf(stored);
    Tally tally = new Tally();
    for (int shard = 0; shard < shards.size(); shard++) {
      tally.add(shards.get(shard), batches.get(shard));
    }
    Table table =
        keys.doubles(prefix + "re", rows, column -> placeDoubles(shards, "re", column))
            .doubles(prefix + "im", rows, column -> placeDoubles(shards, "im", column))
            .column("method", tally.methods)
            .doubles("error_estimate", rows, column -> placeDoubles(shards, "error", column))
            .longs("iterations", rows, column -> placeLongs(shards, "steps", column))
            .build(threads);
    return tally.summarize(Output.of(table));
  }

  private void placeDoubles(List<Table> shards, String name, DoubleBuffer column) {
    for (int shard = 0; shard < shards.size(); shard++) {
      double[] part = shards.get(shard).doubles(name);
      int[] batch = batches.get(shard);
      for (int i = 0; i < batch.length; i++) {
        column.put(batch[i] * rowsEach, part, i * rowsEach, rowsEach);
      }
    }
  }

  private void placeLongs(List<Table> shards, String name, LongBuffer column) {
    for (int shard = 0; shard < shards.size(); shard++) {
      long[] part = shards.get(shard).longs(name);
      int[] batch = batches.get(shard);
      for (int i = 0; i < batch.length; i++) {
        column.put(batch[i] * rowsEach, part, i * rowsEach, rowsEach);
      }
    }
  }

  /** The method of each row, and the figures of the summary. */
  private final class Tally {
    final String[] methods = new String[rows];
    private final long[] byMethod = new long[METHODS.length];
    private double largestError;
    private long mostSteps;
    private long allSteps;

    void add(Table shard, int[] batch) {
      long[] method = shard.longs("method");
      long[] steps = shard.longs("steps");
      double[] errors = shard.doubles("error");
      for (int i = 0; i < batch.length; i++) {
        add(batch[i] * rowsEach, i * rowsEach, method, steps, errors);
      }
    }

    private void add(int to, int from, long[] method, long[] steps, double[] errors) {
      for (int row = from; row < from + rowsEach; row++) {
        methods[to + row - from] = METHODS[(int) method[row]];
        byMethod[(int) method[row]]++;
        largestError = Math.max(largestError, errors[row]);
        mostSteps = Math.max(mostSteps, steps[row]);
        allSteps += steps[row];
      }
    }

    Output summarize(Output output) {
      output
          .summary("max_error_estimate", largestError)
          .summary("mean_iterations", (double) allSteps / rows)
          .summary("max_iterations", mostSteps);
      for (int m = 0; m < METHODS.length; m++) {
        if (byMethod[m] > 0) {
          output.summary("by_" + METHODS[m].replace('-', '_'), byMethod[m]);
        }
      }
      return output;
    }
  }
}
