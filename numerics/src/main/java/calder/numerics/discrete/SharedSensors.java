package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sensors that all drives share. The dual function v of a sensor is a function of the space, so
 * that ∫ q s v dx = Σ vᵢ ∫ q s φᵢ dx: every sensor reads the loads that the next solve needs
 * anyway. The linear term is Σ fᵢ cᵢ over the nodes of the boundary, with the {@link
 * BoundaryProblem#currents currents} c of v. A second harmonic has none.
 */
final class SharedSensors implements Sensing {
  /** The extensions on the region. */
  private final NodalFunctionals extensions;

  /** Their currents on the boundary. */
  private final NodalFunctionals currents;

  /** The nodes of the region, in the order of their rows. */
  private final int[] region;

  private SharedSensors(Discretization discretization, int count) {
    BoundaryProblem problem = discretization.problem;
    region = problem.sorted(discretization.regionNodes());
    extensions = new NodalFunctionals(problem.rowsOf(region), count, discretization.crew);
    currents =
        new NodalFunctionals(
            discretization.driven.rowsOf(discretization.boundary), count, discretization.crew);
  }

  /** With the linear term of each reading, or else with zero in its place. */
  static SharedSensors of(
      Discretization discretization, List<? extends BoundaryFunction> sensors, boolean linear) {
    SharedSensors shared = new SharedSensors(discretization, sensors.size());
    for (int from = 0; from < sensors.size(); from += 2 * MediumOperators.WIDTH) {
      int to = Math.min(sensors.size(), from + 2 * MediumOperators.WIDTH);
      NodalValues v = discretization.duals(sensors.subList(from, to));
      shared.extensions.set(from, to, i -> v.rows.get(shared.region[i]), v.isReal());
      if (linear && discretization.equation.nonlinearity().feedsBack()) {
        double[][] rim = discretization.problem.currents(v.rows);
        shared.currents.set(from, to, i -> rim[i], v.isReal());
      }
    }
    return shared;
  }

  /** As {@link Discretization#linearTerms}. */
  static Complex[][] linearTerms(
      Discretization discretization,
      List<? extends BoundaryFunction> drives,
      List<? extends BoundaryFunction> sensors) {
    NodalFunctionals currents = of(discretization, sensors, true).currents;
    List<Complex[]> terms = new ArrayList<>();
    NodeRows rows = discretization.driven.rows(2 * MediumOperators.WIDTH);
    for (int from = 0; from < drives.size(); from += MediumOperators.WIDTH) {
      int to = Math.min(drives.size(), from + MediumOperators.WIDTH);
      double[][] rim = discretization.driven.data.of(drives.subList(from, to), 1);
      for (int i = 0; i < rim.length; i++) {
        rows.set(discretization.boundary[i], rim[i]);
      }
      terms.addAll(List.of(currents.of(rows.flat(), to - from).values()));
    }
    return terms.toArray(Complex[][]::new);
  }

  /**
   * The one sensor v = 1, for an equation that {@link
   * calder.numerics.equation.Equation#keepsConstants}.
   */
  static SharedSensors ofOne(Discretization discretization) {
    SharedSensors shared = new SharedSensors(discretization, 1);
    double[] one = {1};
    shared.extensions.set(0, 1, i -> one, true);
    return shared;
  }

  @Override
  public int sensors() {
    return currents.count();
  }

  @Override
  public Block start(
      MediumOperators operators, List<BoundaryFunction> drives, List<BoundaryFunction> tests) {
    operators.prescribe(drives);
    Complex[][] linear = currents.of(operators.rows.flat(), drives.size()).values();
    return new Block(operators.extend(drives.size()), new Attached(operators, linear));
  }

  private final class Attached implements Readout {
    private final MediumOperators operators;
    private final Complex[][] linear;

    /** The values whose loads are in the rows. */
    private @Nullable PointValues loaded;

    Attached(MediumOperators operators, Complex[][] linear) {
      this.operators = operators;
      this.linear = linear;
    }

    @Override
    public Complex linear(int column, int sensor) {
      return linear[column][sensor];
    }

    @Override
    public Sums read(PointValues s) {
      operators.load(s);
      loaded = s;
      Sums sums = extensions.of(operators.rows.flat(), s.columns);
      for (Complex[] column : sums.values()) {
        Arrays.setAll(column, sensor -> column[sensor].times(-1));
      }
      return sums;
    }

    @Override
    public PointValues respond(PointValues s) {
      boolean ready = s.equals(loaded);
      loaded = null;
      return ready ? operators.respondToLoads(s) : operators.respond(s);
    }

    @Override
    public double[][] bound(PointValues a, PointValues b) {
      loaded = null;
      try (PointValues product = a.times(b)) {
        operators.load(product);
        return extensions.of(operators.rows.flat(), product.columns).sizes();
      }
    }

    @Override
    public Readout keep(int[] columns) {
      return new Attached(
          operators, Arrays.stream(columns).mapToObj(c -> linear[c]).toArray(Complex[][]::new));
    }

    @Override
    public void close() {}
  }
}
