package calder.stages.probe;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stage {@code polar-probes}. */
public final class PolarProbesStage extends BuiltInStage<PolarProbesStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(value = Probes.RADII, or = "60", min = 1) int radii,
      @Param(value = "Number of angles, evenly spaced from 0", or = "30", min = 1) int angles,
      @Param(value = "Largest |ξ|", or = "5", positive = true, max = 1e30) double maxRadius,
      @Param(
              value = "Whether the angles cover only [0, π), which is enough for real q",
              or = "false")
          boolean halfPlane,
      @Param(value = Probes.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power,
      @Param(value = Probes.FAMILY, or = "polarization") Family family,
      @Param(value = Centre.ON_PROBES, min = -1e30, max = 1e30, added = true)
          @Nullable List<Double> centre) {
    public Parameters {
      Probes.requireRoomFor(radii, angles, "angles");
      Centre.of(centre, 2);
    }
  }

  public PolarProbesStage() {
    super(
        Declaration.of(
            "polar-probes",
            1,
            Parameters.class,
            Datasets.PROBES,
            "Puts a probe at each point of a polar grid of frequencies, radius by radius. Radius 0"
                + " has a probe for every angle."));
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return Map.of(Datasets.POWER, Integer.toString(parameters.power));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    List<Frequency> frequencies =
        Frequency.polar(
            parameters.radii, parameters.angles, parameters.maxRadius, parameters.halfPlane);
    return Probes.output(frequencies, parameters.family, parameters.power, 2, parameters.centre);
  }
}
