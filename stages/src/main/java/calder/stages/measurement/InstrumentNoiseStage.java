package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.noise.InstrumentFlaws;
import calder.numerics.noise.InstrumentNoise;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.Arrays;

/** The stage {@code instrument-noise}. */
public final class InstrumentNoiseStage extends BuiltInStage<InstrumentNoiseStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value = "Standard deviation as a share of each reading's own size",
              or = "0",
              min = 0,
              max = 100)
          double relative,
      @Param(
              value =
                  "Standard deviation as a share of the largest reading; the two add as squares",
              or = "0",
              min = 0,
              max = 100)
          double floor,
      @Param(value = "Seed of the random numbers", or = "1") long seed,
      @Param(
              value = "Standard deviation of the sensors' gains about 1",
              or = "0",
              min = 0,
              max = 1,
              added = true)
          double gain,
      @Param(
              value =
                  "Standard deviation of the sensors' offsets, as a share of the largest reading",
              or = "0",
              min = 0,
              max = 1,
              added = true)
          double offset,
      @Param(
              value =
                  "Standard deviation of the sensors' terms in reading², as a share of the largest reading",
              or = "0",
              min = 0,
              max = 1,
              added = true)
          double square,
      @Param(
              value =
                  "How many readings are off by 1 % to 100 % of the largest; below 1, their share",
              or = "0",
              min = 0,
              max = 1e9,
              added = true)
          double spikes) {}

  public InstrumentNoiseStage() {
    super(
        Declaration.of(
                "instrument-noise",
                1,
                Parameters.class,
                Datasets.READINGS,
                "Adds Gaussian noise and seeded flaws to a survey's simulated readings. Real readings stay real.")
            .reads(Datasets.SIMULATION));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table simulation = context.input("simulation");
    double[] re = simulation.doubles("re");
    double[] im = simulation.doubles("im");
    double[] sigma =
        new InstrumentNoise(parameters.relative, parameters.floor, parameters.seed).add(re, im);
    new InstrumentFlaws(
            parameters.gain,
            parameters.offset,
            parameters.square,
            parameters.spikes,
            parameters.seed)
        .apply(simulation.ints("sensor"), re, im);
    Table readings =
        Table.builder(Datasets.READINGS)
            .copy(simulation, "drive", "sensor", "eps")
            .column("re", re)
            .column("im", im)
            .column("sigma", sigma)
            .metadata(simulation.metadata())
            .build();
    return Output.of(readings).summary("largest_sigma", Arrays.stream(sigma).max().orElse(0));
  }
}
