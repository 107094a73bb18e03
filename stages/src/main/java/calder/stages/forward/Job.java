package calder.stages.forward;

import calder.engine.stage.Output;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.Settings;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Probing;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.mesh.Meshes;
import calder.stages.probe.Probes;
import java.util.List;
import java.util.Locale;

/** The experiment that a forward stage's parameters and inputs describe, in shards. */
final class Job {
  private static final long MAX_ROWS = 20_000_000;
  private static final int HEAP_BYTES_PER_ROW = 128;

  private final Experiment experiment;
  private final List<int[]> batches;
  private final FluxTables tables;

  Job(ForwardStage.Parameters parameters, Table meshTable, Table probesTable) {
    Probes probes = Probes.read(probesTable);
    Mesh mesh = Meshes.read(meshTable);
    Probing probing = Probing.on(mesh.bounds(), probes.family(), probes.power());
    double[] eps = parameters.eps().ascending();
    requireRoom(probes.numbers().size(), eps.length, probing.branches());
    Settings settings =
        new Settings(
            parameters.degree(),
            parameters.solver(),
            parameters.flux(),
            parameters.tolerance(),
            parameters.interpolate());
    experiment = new Experiment(mesh, probing, probes.frequencies(), eps, settings);
    batches = experiment.batches();
    tables = new FluxTables(probes, probing, eps, batches);
  }

  private static void requireRoom(int probes, int amplitudes, int branches) {
    long rows = (long) probes * amplitudes * branches;
    long fitting = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ROW;
    if (rows > Math.min(MAX_ROWS, fitting)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%,d probes × %,d values of ε × %,d branches are %,d fluxes. The limit is %,d%s.",
              probes,
              amplitudes,
              branches,
              rows,
              Math.min(MAX_ROWS, fitting),
              fitting < MAX_ROWS
                  ? " with this Java heap memory: raise it with -Xmx in CALDER_JAVA_OPTS"
                  : ": use fewer probes or values of ε"));
    }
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
    return tables.shard(curves);
  }

  Output merge(List<Table> shards, int threads) {
    Output output = tables.merge(shards, threads);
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
