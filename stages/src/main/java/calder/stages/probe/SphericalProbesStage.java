package calder.stages.probe;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The stage {@code spherical-probes}. */
public final class SphericalProbesStage extends BuiltInStage<SphericalProbesStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(value = Probes.RADII, or = "16", min = 1) int radii,
      @Param(value = "Number of directions, on a Fibonacci spiral", or = "100", min = 1)
          int directions,
      @Param(value = "Largest |ξ|", or = "5", positive = true, max = 1e30) double maxRadius,
      @Param(
              value = "Whether the directions cover only z > 0, which is enough for real q",
              or = "false")
          boolean halfSpace,
      @Param(value = Probes.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power,
      @Param(value = Probes.FAMILY, or = "polarization") Family family,
      @Param(value = Centre.ON_PROBES, min = -1e30, max = 1e30, added = true)
          @Nullable List<Double> centre) {
    public Parameters {
      Probes.requireRoomFor(radii, directions, "directions");
      Centre.of(centre, 3);
    }
  }

  public SphericalProbesStage() {
    super(
        Declaration.of(
            "spherical-probes",
            1,
            Parameters.class,
            Variant.SOLID.of(Datasets.PROBES),
            "Puts a probe at each point of a spherical grid of frequencies for a solid, radius by radius. Radius 0"
                + " has a probe for every direction."));
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return Map.of(Datasets.POWER, Integer.toString(parameters.power));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    List<Frequency> frequencies =
        Frequency.spherical(
            parameters.radii, parameters.directions, parameters.maxRadius, parameters.halfSpace);
    return Probes.output(frequencies, parameters.family, parameters.power, 3, parameters.centre);
  }
}
