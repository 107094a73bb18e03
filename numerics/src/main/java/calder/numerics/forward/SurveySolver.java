package calder.numerics.forward;

import calder.numerics.discrete.Footprint;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives an instrument's readings ∫ g ∂u/∂ν ds = ε ∫ ∇v_f·∇v_g + ∫ q uᵖ v_g, where v_f and v_g are
 * the harmonic extensions of a drive and a sensor. Threads may solve batches side by side.
 */
public final class SurveySolver {
  private final Instrument instrument;
  private final Problem problem;

  /**
   * Integrates the potential, factors the Laplacian and extends the sensors.
   *
   * @param eps ascending amplitudes
   * @param settings its {@code flux} and {@code interpolate} concern probes alone
   */
  public SurveySolver(
      Mesh mesh,
      Instrument instrument,
      double[] eps,
      Settings settings,
      Potential potential,
      Crew crew) {
    this.instrument = instrument;
    double[] amplitudes = Problem.checked(eps);
    problem = crew.task(() -> Problem.of(mesh, instrument, amplitudes, settings, potential, crew));
  }

  /**
   * Refuses what cannot fit in the heap, as far as that shows without solving.
   *
   * @throws calder.numerics.InvalidProblemException with the memory that it would need
   */
  public static void requireRoom(Mesh mesh, Instrument instrument, int amplitudes, int degree) {
    Workspace.requireSums(instrument.sensors().size(), amplitudes);
    Footprint.requireSpace(mesh, degree);
  }

  /** Splits the drives into runs that can be solved side by side. */
  public static List<int[]> batches(Mesh mesh, Instrument instrument, int degree) {
    long[] columns = new long[instrument.drives().size()];
    Arrays.fill(columns, 1);
    int[] batchOf = Batches.assign(columns, Space.size(mesh, degree));
    return IntStream.rangeClosed(0, batchOf[columns.length - 1])
        .mapToObj(b -> IntStream.range(0, columns.length).filter(d -> batchOf[d] == b).toArray())
        .toList();
  }

  /**
   * For each of some drives, the curve of each sensor.
   *
   * @throws calder.numerics.NumericalException if a reading misses the tolerance
   */
  public List<List<Curve>> solve(int[] drives) {
    List<Excitation> excitations =
        Arrays.stream(drives).mapToObj(d -> new Excitation(instrument, d, problem.eps)).toList();
    return problem.solve(
        solvers -> {
          solvers.solve(excitations, problem.settings.tolerance());
          return excitations.stream().map(excitation -> excitation.curves).toList();
        });
  }
}
