package calder.stages.probe;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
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

/** The stage {@code listed-probes}. */
public final class ListedProbesStage extends BuiltInStage<ListedProbesStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param(
              value =
                  "The frequencies ξ as pairs, such as [[3, 1], [0, 2]], or as triples for a solid",
              min = -1e30,
              max = 1e30)
          List<List<Double>> frequencies,
      @Param(value = Probes.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power,
      @Param(value = Probes.FAMILY, or = "polarization") Family family,
      @Param(value = Centre.ON_PROBES, min = -1e30, max = 1e30, added = true)
          @Nullable List<Double> centre) {
    public Parameters {
      if (frequencies.isEmpty() || frequencies.size() > Probes.MAX_COUNT) {
        throw new ParameterException(
            "frequencies",
            "there are %s frequencies. There must be from 1 to %s."
                .formatted(frequencies.size(), Probes.MAX_COUNT));
      }
      for (int i = 0; i < frequencies.size(); i++) {
        int size = frequencies.get(i).size();
        if (size < 2 || size > 3 || size != frequencies.get(0).size()) {
          throw new ParameterException(
              "frequencies",
              "frequency %s is a list of length %s. Write each as a pair [xi_x, xi_y], or for a solid each as [xi_x, xi_y, xi_z]."
                  .formatted(i + 1, size));
        }
      }
      Centre.of(centre, frequencies.get(0).size());
    }
  }

  public ListedProbesStage() {
    super(
        Declaration.of(
            "listed-probes",
            1,
            Parameters.class,
            Datasets.PROBES,
            "Puts a probe at each frequency of a list. A frequency may repeat."));
  }

  @Override
  public Map<String, String> foresee(
      Parameters parameters, Function<String, Map<String, String>> inputs) {
    return Map.of(Datasets.POWER, Integer.toString(parameters.power));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    int dimension = parameters.frequencies.get(0).size();
    List<Frequency> frequencies =
        parameters.frequencies.stream()
            .map(xi -> new Frequency(xi.get(0), xi.get(1), dimension == 3 ? xi.get(2) : 0))
            .toList();
    return Probes.output(
        frequencies, parameters.family, parameters.power, dimension, parameters.centre);
  }
}
