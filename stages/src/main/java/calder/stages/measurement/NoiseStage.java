package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.noise.GaussianNoise;
import calder.numerics.probe.Complex;
import calder.numerics.sweep.SweepKey;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.probe.Centre;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;

/** The stage {@code noise}. */
public final class NoiseStage extends BuiltInStage<NoiseStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "Standard deviation of re and of im, as a share of the probe's largest |I(ε)|; 0.01 is 1 %",
              or = "0.01",
              min = 0,
              max = 100)
          double level,
      @Param(value = "Seed of the random numbers", or = "1") long seed) {}

  public NoiseStage() {
    super(
        Declaration.of(
                "noise",
                2,
                Parameters.class,
                Datasets.MEASUREMENTS,
                "Sums the branches of each probe into the measurement I(ε) and adds complex Gaussian noise.")
            .reads(Datasets.FORWARD)
            .accepts(Variant.SOLID));
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return inputs.apply("forward");
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table forward = context.input("forward");
    BranchSums sums = new BranchSums(forward, "forward");
    GaussianNoise noise = new GaussianNoise(parameters.level, parameters.seed);
    Centre centre = Centre.recordedIn(forward, "forward");
    int rows = sums.eps.length;
    SweepKey[] probe = new SweepKey[rows];
    double[] sigma = new double[rows];
    double snrSum = 0;
    int noisy = 0;
    for (int j = 0; j < sums.probes.count(); j++) {
      int first = sums.starts[j];
      int end = sums.starts[j + 1];
      // The noise turns with the weights, so that a seed gives the same image wherever the domain
      // lies.
      Complex phase =
          centre == null ? Complex.ONE : centre.phase(((SweepKey.Probe) sums.probes.key(j)).xi());
      GaussianNoise.Added added = noise.add(sums.re, sums.im, first, end, phase);
      Arrays.fill(probe, first, end, sums.probes.key(j));
      Arrays.fill(sigma, first, end, added.sigma());
      if (added.sigma() > 0) {
        snrSum += added.snrDb();
        noisy++;
      }
    }
    Table.Builder table =
        KeyColumns.withFrequencies(
                Datasets.MEASUREMENTS, Arrays.asList(probe), Variant.dimension(forward))
            .column("eps", sums.eps)
            .column("re", sums.re)
            .column("im", sums.im)
            .column("sigma", sigma)
            .metadata(forward.metadata());
    if (centre != null) {
      centre.record(table, rows, Variant.dimension(forward));
    }
    return Output.of(table.build())
        .summary("snr_db", noisy == 0 ? Double.POSITIVE_INFINITY : snrSum / noisy);
  }
}
