package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Method;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Probing;
import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.probe.Probes;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The tables of a forward stage's shards, and the one that they make together. Rows go by probe,
 * then ε, then branch. The whole table is filled in place, since it is the stage's largest object.
 */
final class FluxTables {
  private static final Schema SHARD =
      Schema.of(
          "forward-shard",
          Column.real("re", "Flux, real part"),
          Column.real("im", "Flux, imaginary part"),
          Column.real("error", "Estimated relative error"),
          Column.integer("method", "Number of the method"),
          Column.integer("steps", "Steps of the method"));

  private static final String[] METHODS =
      Arrays.stream(Method.values()).map(Probes::spelling).toArray(String[]::new);

  private final Probes probes;
  private final Probing probing;
  private final double[] eps;
  private final List<int[]> batches;
  private final int branches;
  private final int rowsEach;
  private final int rows;

  /**
   * Lays the rows out.
   *
   * @param batches the probes of each shard
   */
  FluxTables(Probes probes, Probing probing, double[] eps, List<int[]> batches) {
    this.probes = probes;
    this.probing = probing;
    this.eps = eps;
    this.batches = batches;
    branches = probing.branches();
    rowsEach = eps.length * branches;
    rows = rowsEach * probes.numbers().size();
  }

  /** The table of a shard, from the curves of its probes. */
  Table shard(List<List<Curve>> curves) {
    int count = curves.size() * rowsEach;
    double[] re = new double[count];
    double[] im = new double[count];
    double[] errors = new double[count];
    long[] methods = new long[count];
    long[] steps = new long[count];
    for (int row = 0; row < count; row++) {
      Curve curve = curves.get(row / rowsEach).get(row % branches);
      int k = row % rowsEach / branches;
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
  private static int number(Method method) {
    return method.ordinal();
  }

  Output merge(List<Table> stored, int threads) {
    // Each use of a stored shard would read and verify its file again.
    List<Table> shards = List.copyOf(stored);
    Tally tally = new Tally();
    for (int shard = 0; shard < shards.size(); shard++) {
      tally.add(shards.get(shard), batches.get(shard));
    }
    Table table =
        keys()
            .doubles("flux_re", rows, column -> placeDoubles(shards, "re", column))
            .doubles("flux_im", rows, column -> placeDoubles(shards, "im", column))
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

  /** The columns that need no solving. */
  private Table.Builder keys() {
    double[] amplitudes = new double[rowsEach];
    long[] branch = new long[rowsEach];
    Arrays.setAll(amplitudes, row -> eps[row / branches]);
    Arrays.setAll(branch, row -> row % branches);
    return probes
        .describe(Table.builder(ForwardStage.SCHEMA), rowsEach)
        .metadata(probes.metadata())
        .doubles("eps", rows, column -> probes.numbers().forEach(probe -> column.put(amplitudes)))
        .longs("branch", rows, column -> probes.numbers().forEach(probe -> column.put(branch)))
        .doubles("weight_re", rows, column -> placeWeights(Complex::re, column))
        .doubles("weight_im", rows, column -> placeWeights(Complex::im, column));
  }

  private void placeWeights(ToDoubleFunction<Complex> part, DoubleBuffer column) {
    double[] weights = new double[rowsEach];
    for (int probe = 0; probe < probes.numbers().size(); probe++) {
      for (int b = 0; b < branches; b++) {
        // Adding 0 turns −0 into 0.
        double weight =
            part.applyAsDouble(probing.weight(probes.frequencies().get(probe), b)) + 0.0;
        for (int row = b; row < rowsEach; row += branches) {
          weights[row] = weight;
        }
      }
      column.put(weights);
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
