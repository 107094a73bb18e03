package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.Method;
import calder.numerics.forward.Settings;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Probing;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.mesh.Meshes;
import calder.stages.probe.Probes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The shards of a forward stage, and where their rows go: by probe, then ε, then branch. */
final class Job {
  private static final long MAX_ROWS = 20_000_000;
  private static final int HEAP_BYTES_PER_ROW = 128;

  private static final Schema SHARD =
      Schema.of(
          "forward-shard",
          Column.real("re", "Flux, real part"),
          Column.real("im", "Flux, imaginary part"),
          Column.real("error", "Estimated relative error"),
          Column.integer("method", "Number of the method"),
          Column.integer("steps", "Steps of the method"));

  private final Probes probes;
  private final Experiment experiment;
  private final List<int[]> batches;
  private final double[] eps;
  private final int branches;
  private final int rowsEach;
  private final int rows;

  Job(ForwardStage.Parameters parameters, Table meshTable, Table probesTable) {
    probes = Probes.read(probesTable);
    Mesh mesh = Meshes.read(meshTable);
    Probing probing = Probing.on(mesh.bounds(), probes.family(), probes.power());
    eps = parameters.eps().ascending();
    branches = probing.branches();
    rowsEach = eps.length * branches;
    rows = checkedRows(probes.numbers().size());
    Settings settings =
        new Settings(
            parameters.degree(),
            parameters.solver(),
            parameters.flux(),
            parameters.tolerance(),
            parameters.interpolate());
    experiment = new Experiment(mesh, probing, probes.frequencies(), eps, settings);
    batches = experiment.batches();
  }

  private int checkedRows(long count) {
    long fitting = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ROW;
    if (count * rowsEach > Math.min(MAX_ROWS, fitting)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d probes × %,d values of ε × %,d branches are %,d fluxes. The limit is %,d%s.",
              count,
              eps.length,
              branches,
              count * rowsEach,
              Math.min(MAX_ROWS, fitting),
              fitting < MAX_ROWS ? " with this Java heap memory: raise it with -Xmx" : ""));
    }
    return (int) (count * rowsEach);
  }

  Experiment experiment() {
    return experiment;
  }

  int shards() {
    return batches.size();
  }

  int[] batch(int shard) {
    return batches.get(shard);
  }

  /** The table of a shard. */
  Table table(List<List<Curve>> curves) {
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

  Output merge(List<Table> shards) {
    double[] re = new double[rows];
    double[] im = new double[rows];
    double[] errors = new double[rows];
    long[] methods = new long[rows];
    long[] steps = new long[rows];
    for (int shard = 0; shard < shards.size(); shard++) {
      Table part = shards.get(shard);
      place(shard, part.doubles("re"), re);
      place(shard, part.doubles("im"), im);
      place(shard, part.doubles("error"), errors);
      place(shard, part.longs("method"), methods);
      place(shard, part.longs("steps"), steps);
    }
    String[] names = Arrays.stream(Method.values()).map(Probes::spelling).toArray(String[]::new);
    long[] counts = new long[names.length];
    String[] texts = new String[rows];
    for (int row = 0; row < rows; row++) {
      texts[row] = names[(int) methods[row]];
      counts[(int) methods[row]]++;
    }
    Table table =
        keys()
            .column("flux_re", re)
            .column("flux_im", im)
            .column("method", texts)
            .column("error_estimate", errors)
            .column("iterations", steps)
            .build();
    Output output =
        Output.of(table)
            .summary("max_error_estimate", Arrays.stream(errors).max().orElseThrow())
            .summary("mean_iterations", Arrays.stream(steps).average().orElseThrow())
            .summary("max_iterations", Arrays.stream(steps).max().orElseThrow());
    for (int m = 0; m < names.length; m++) {
      if (counts[m] > 0) {
        output.summary("by_" + names[m].replace('-', '_'), counts[m]);
      }
    }
    return warn(output);
  }

  /** Copies a column of a shard to the rows of its probes. */
  private <T> void place(int shard, T part, T whole) {
    int[] batch = batches.get(shard);
    for (int i = 0; i < batch.length; i++) {
      System.arraycopy(part, i * rowsEach, whole, batch[i] * rowsEach, rowsEach);
    }
  }

  /** The columns that need no solving. */
  private Table.Builder keys() {
    double[] amplitudes = new double[rows];
    long[] branch = new long[rows];
    double[] re = new double[rows];
    double[] im = new double[rows];
    for (int probe = 0; probe < probes.numbers().size(); probe++) {
      for (int b = 0; b < branches; b++) {
        Complex weight = experiment.probing().weight(probes.frequencies().get(probe), b);
        for (int k = 0, row = probe * rowsEach + b; k < eps.length; k++, row += branches) {
          amplitudes[row] = eps[k];
          branch[row] = b;
          re[row] = weight.re() + 0.0;
          im[row] = weight.im() + 0.0;
        }
      }
    }
    return probes
        .describe(Table.builder(ForwardStage.SCHEMA), rowsEach)
        .metadata(probes.metadata())
        .column("eps", amplitudes)
        .column("branch", branch)
        .column("weight_re", re)
        .column("weight_im", im);
  }

  private Output warn(Output output) {
    if (experiment.largestExponent() <= Probing.LARGE_EXPONENT) {
      return output;
    }
    return output.warn(
        String.format(
            Locale.ROOT,
            "|ζ·x| reaches %.3g on the domain. Past %.0f the probes grow so fast that cancellation"
                + " magnifies the errors of the mesh and the noise. Consider lower frequencies.",
            experiment.largestExponent(),
            Probing.LARGE_EXPONENT));
  }
}
