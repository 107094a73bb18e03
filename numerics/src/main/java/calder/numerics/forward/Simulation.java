package calder.numerics.forward;

import calder.numerics.dense.Vectors;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Footprint;
import calder.numerics.discrete.LinearSystem;
import calder.numerics.discrete.Medium;
import calder.numerics.discrete.NodalValues;
import calder.numerics.discrete.Sensing;
import calder.numerics.discrete.Variation;
import calder.numerics.discrete.WeightedPoints;
import calder.numerics.equation.Equation;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.fem.Forms;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.kernel.Panel;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * A survey of an equation on a mesh. At a potential it is a {@link ForwardProblem}, which predicts
 * the readings and gives their Jacobian. A reading is
 *
 * <pre>L ε + ∫ q N(u) v_g dx,   where ±v_g solves the linear equation for the sensor g.</pre>
 *
 * Any thread may use it.
 */
public final class Simulation {
  /** What a drive asks of the kernels at the least: a few terms of a few dozen sources. */
  private static final long WORK_PER_UNKNOWN = 100;

  /** The relative error of a reading whose request allows it none. */
  private static final double FINEST = 1e-10;

  private final Discretization discretization;
  private final Survey survey;
  private @Nullable Sensing sensing;

  /** For any potential. Many surveys may share a discretization. */
  public Simulation(Discretization discretization, Survey survey) {
    this.discretization = discretization;
    this.survey = survey;
  }

  /** The Jacobian at q = 0, for a survey whose drives share their sensors. */
  public LeadingJacobian jacobianAtZero() {
    Nonlinearity nonlinearity = discretization.equation().nonlinearity();
    int nodes = discretization.space().size();
    return new LeadingJacobian(
        Factors.of(nodes, discretization::extend, survey.drives(), nonlinearity::of),
        Factors.of(nodes, discretization::duals, survey.sensors(0), v -> v));
  }

  /**
   * At an image, which is the potential that has a Jacobian. The readings leave out L ε.
   *
   * @param weights ∫ q φᵢ dx for each node i: the real parts, and then the imaginary parts if any
   */
  public ForwardProblem at(double[] weights) {
    Space space = discretization.space();
    return new ForwardProblem(
        discretization.at(weights),
        survey,
        sensing(),
        new Settings(
            space.element().degree(), Settings.Solver.SERIES, Settings.Flux.VOLUME, FINEST, false),
        SolverMemory.forAdjoint(space, discretization.equation().nonlinearity()));
  }

  private synchronized Sensing sensing() {
    if (sensing == null) {
      sensing = Sensing.inVolume(discretization, survey);
    }
    return sensing;
  }

  /**
   * At one potential that is known beforehand, so that the solves are confined to its support. An
   * instrument gives whole readings, and probes the flux of the settings.
   *
   * @param eps the amplitudes that the quadrature must serve
   */
  public static ForwardProblem at(
      Potential potential,
      Equation equation,
      Mesh mesh,
      Survey survey,
      double[] eps,
      Settings settings,
      Crew crew) {
    int sensors = survey.sensors(0).size();
    requireRoom(mesh, settings.degree(), sensors, eps.length);
    Space space = new Space(mesh, settings.degree());
    Panel.foresee(WORK_PER_UNKNOWN * space.size() * (survey.drives().size() / survey.branches()));
    Crew.Both<Quadrature, List<LinearSystem>> forms =
        crew.both(
            () -> new Quadrature(mesh, potential, settings.tolerance()),
            () -> LinearSystem.of(equation, space));
    DMatrixSparseCSC normal =
        survey instanceof ProbeSurvey && settings.flux() == Settings.Flux.BOUNDARY
            ? Forms.normalDerivative(space)
            : null;
    boolean[] support = support(space, forms.first(), normal);
    long reserved = SolverMemory.foreseen(space, support, equation.nonlinearity(), sensors);
    Supplier<Discretization> factored =
        () ->
            new Discretization(
                equation,
                space,
                forms.second(),
                support,
                survey instanceof Instrument,
                reserved,
                crew);
    Medium medium =
        medium(
            factored,
            variation -> WeightedPoints.of(space, forms.first(), variation, crew),
            survey,
            Vectors.maxAbs(eps),
            crew);
    Discretization discretization = medium.discretization();
    Sensing sensing =
        survey instanceof Instrument instrument
            ? Sensing.whole(discretization, instrument)
            : normal != null
                ? Sensing.atBoundary(normal)
                : Sensing.inVolume(discretization, survey);
    return new ForwardProblem(
        medium,
        survey,
        sensing,
        settings,
        SolverMemory.forSeries(space, medium.points(), equation.nonlinearity()));
  }

  /**
   * The rules of quadrature depend on how fast the solutions vary. That is known of probes, so
   * their rules and the factor come side by side. Of an instrument it shows only in the extensions.
   */
  private static Medium medium(
      Supplier<Discretization> factored,
      Function<Variation, WeightedPoints> rules,
      Survey survey,
      double reach,
      Crew crew) {
    if (survey instanceof ProbeSurvey probes) {
      int power = probes.power();
      Variation variation = new Variation(power, power * probes.bandwidth() / 2, reach);
      Crew.Both<Discretization, WeightedPoints> built =
          crew.both(factored, () -> rules.apply(variation));
      return built.first().at(built.second());
    }
    Discretization discretization = factored.get();
    return discretization.at(rules.apply(Variation.of(discretization, (Instrument) survey, reach)));
  }

  /** The nodes of the cells on which q does not vanish, and those that a boundary flux reads. */
  private static boolean[] support(
      Space space, Quadrature quadrature, @Nullable DMatrixSparseCSC normal) {
    boolean[] support = Discretization.support(space, quadrature);
    if (normal != null) {
      for (int node = 0; node < support.length; node++) {
        support[node] |= normal.col_idx[node + 1] > normal.col_idx[node];
      }
    }
    return support;
  }

  /**
   * The small solution u itself, for one drive and amplitude, by Newton's method.
   *
   * @throws calder.numerics.NumericalException if the branch of solutions folds before it
   */
  public static NodalValues field(
      Potential potential,
      Equation equation,
      Mesh mesh,
      Survey survey,
      int drive,
      double eps,
      Settings settings,
      Crew crew) {
    double[] amplitude = Excitation.checked(new double[] {eps});
    Excitation excitation = new Excitation(survey, drive, amplitude, settings.accuracy());
    Instrument alone =
        new Instrument(survey.power(), List.of(excitation.drive()), survey.sensors(drive));
    return at(potential, equation, mesh, alone, amplitude, settings, crew)
        .task(solvers -> solvers.solution(excitation));
  }

  /**
   * Refuses what cannot fit in the heap, as far as that shows without solving.
   *
   * @throws calder.numerics.InvalidProblemException with the memory that it would need
   */
  public static void requireRoom(Mesh mesh, int degree, int sensors, int amplitudes) {
    SolverMemory.requireSums(sensors, amplitudes);
    Footprint.requireSpace(mesh, degree);
  }
}
