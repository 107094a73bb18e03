package calder.numerics.gaussnewton;

import calder.numerics.discrete.Discretization;
import calder.numerics.forward.Curve;
import calder.numerics.forward.PredictedReading;
import calder.numerics.forward.ReadingRequest;
import calder.numerics.forward.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Predicts some sweeps from the readings of a {@link Simulation}, and linearizes their misfit. */
final class Model {
  /** A reading by its group and its place there. */
  private record GroupReading(SweepGroup group, int place) {}

  private final Simulation simulation;
  private final CurvedAmplifiers amplifiers;
  private final List<ReadingRequest> requests = new ArrayList<>();
  private final List<GroupReading> owners = new ArrayList<>();

  Model(
      Discretization discretization,
      Measured data,
      List<WeightedSweep> sweeps,
      Shortcuts shortcuts,
      boolean complex) {
    Grouping grouping = new Grouping(data, sweeps, shortcuts, complex);
    simulation = new Simulation(discretization, grouping.survey());
    amplifiers = new CurvedAmplifiers(data.curvatures, data.equation.power(), sweeps);
    for (SweepGroup group : grouping.groups(discretization.crew())) {
      requests.addAll(group.requests(shortcuts.error()));
      IntStream.range(0, group.size()).forEach(place -> owners.add(new GroupReading(group, place)));
    }
  }

  /**
   * Predicts.
   *
   * @param weights ∫ q φᵢ dx, by channel and then by node
   * @param jacobian an empty one to fill, or null if none is wanted
   * @param ceiling a misfit past which the image is of no use, and counts as having an infinite one
   */
  Prediction predict(double[] weights, @Nullable WeightedJacobian jacobian, double ceiling) {
    GroupComparison comparison = new GroupComparison(jacobian);
    OptionalDouble unreached =
        simulation
            .at(weights)
            .predict(
                requests,
                jacobian != null,
                block -> {
                  comparison.take(block);
                  // What amplifiers take shows only at the end.
                  return comparison.misfit <= ceiling || !amplifiers.isEmpty();
                });
    double misfit =
        unreached.isPresent()
            ? Double.POSITIVE_INFINITY
            : comparison.misfit - amplifiers.explained(comparison.residuals);
    return unreached.isPresent() || !(misfit <= ceiling)
        ? new Prediction(Double.POSITIVE_INFINITY, Map.of(), null, unreached.orElse(0))
        : new Prediction(
            misfit,
            comparison.residuals,
            jacobian == null
                ? null
                : jacobian.reduce(amplifiers.among(jacobian.rowCount(), comparison.leadingRows)),
            0);
  }

  /** Compares one group after another with its data, as its readings arrive. */
  private final class GroupComparison {
    private final @Nullable WeightedJacobian jacobian;
    private final Map<WeightedSweep, double[][]> residuals = new LinkedHashMap<>();
    private final Map<WeightedSweep, int[]> leadingRows = new HashMap<>();
    private final List<Curve> curves = new ArrayList<>();
    private final List<double[][]> kernels = new ArrayList<>();
    private int taken;
    private double misfit;

    GroupComparison(@Nullable WeightedJacobian jacobian) {
      this.jacobian = jacobian;
    }

    void take(List<PredictedReading> block) {
      List<GroupReading> own = owners.subList(taken, taken + block.size());
      taken += block.size();
      List<double[][]> absorbed =
          jacobian == null
              ? block.stream().map(PredictedReading::kernels).toList()
              : jacobian.absorb(
                  block, own.stream().mapToDouble(r -> r.group.precision(r.place)).toArray());
      for (int r = 0; r < block.size(); r++) {
        curves.add(block.get(r).curve());
        kernels.add(absorbed.get(r));
        if (curves.size() == own.get(r).group.size()) {
          finish(own.get(r).group);
        }
      }
    }

    private void finish(SweepGroup group) {
      double[][][] left = group.residuals(curves);
      for (int t = 0; t < left.length; t++) {
        residuals.put(group.sweeps.get(t), left[t]);
        misfit += WeightedSweep.squares(left[t]);
      }
      if (jacobian != null) {
        leadingRows.put(group.sweeps.get(0), group.addTo(jacobian, kernels, left));
      }
      curves.clear();
      kernels.clear();
    }
  }
}
