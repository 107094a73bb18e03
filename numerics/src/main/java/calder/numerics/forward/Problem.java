package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Medium;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.Sensing;
import calder.numerics.discrete.Variation;
import calder.numerics.discrete.WeightedPoints;
import calder.numerics.fem.Forms;
import calder.numerics.fem.Quadrature;
import calder.numerics.fem.Space;
import calder.numerics.formula.Potential;
import calder.numerics.kernel.Panel;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Frequency;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.ProbeSurvey;
import calder.numerics.survey.Survey;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * One potential on one mesh, with the way in which solutions are read. As q is known beforehand,
 * the simulation is confined to its support. Any thread may use it.
 */
final class Problem {
  /** What a drive asks of the kernels at the least: a few terms of a few dozen sources. */
  private static final long WORK_PER_UNKNOWN = 100;

  final Medium medium;
  final int power;
  final double[] eps;
  final Settings settings;
  private final Sensing sensing;
  private final Crew crew;
  private final Semaphore room;
  private final Queue<MediumOperators> idle = new ConcurrentLinkedQueue<>();

  private Problem(
      Medium medium, Sensing sensing, int power, double[] eps, Settings settings, Crew crew) {
    this.medium = medium;
    this.sensing = sensing;
    this.power = power;
    this.eps = eps;
    this.settings = settings;
    this.crew = crew;
    room = new Semaphore(Workspace.workspaces(medium, power, sensing.sensors()));
  }

  /** For probes, whose variation is known, so that the rules and the factor come side by side. */
  static Problem ofProbes(Experiment experiment, Potential potential, Crew crew) {
    Settings settings = experiment.settings();
    int power = experiment.probing().power();
    double radius =
        experiment.frequencies().stream().mapToDouble(Frequency::radius).max().orElse(0);
    Variation variation = new Variation(power, power * radius / 2, reach(experiment.eps()));
    Space space = new Space(experiment.mesh(), settings.degree());
    DMatrixSparseCSC normal =
        settings.flux() == Settings.Flux.BOUNDARY ? Forms.normalDerivative(space) : null;
    Panel.foresee(WORK_PER_UNKNOWN * space.size() * experiment.frequencies().size());
    Crew.Both<Quadrature, DMatrixSparseCSC> forms = forms(space, potential, settings, crew);
    boolean[] support = support(space, forms.first(), normal);
    long reserved = Workspace.foreseen(space, support, power, 1);
    Crew.Both<Discretization, WeightedPoints> built =
        crew.both(
            () -> new Discretization(space, forms.second(), support, false, reserved, crew),
            () -> WeightedPoints.of(space, forms.first(), variation, crew));
    Sensing sensing = sensing(experiment, built.first(), normal);
    return new Problem(
        built.first().at(built.second()), sensing, power, experiment.eps(), settings, crew);
  }

  private static Sensing sensing(
      Experiment experiment, Discretization discretization, @Nullable DMatrixSparseCSC normal) {
    if (normal != null) {
      return Sensing.atBoundary(normal);
    }
    Survey survey = new ProbeSurvey(experiment.probing(), List.of(Frequency.ZERO));
    boolean constant = survey.sensors(0).equals(List.of(BoundaryFunction.ONE));
    return constant ? Sensing.total(discretization) : Sensing.inVolume();
  }

  /** For an instrument, whose variation shows only in the extensions of its functions. */
  static Problem of(
      Mesh mesh,
      Instrument instrument,
      double[] eps,
      Settings settings,
      Potential potential,
      Crew crew) {
    SurveySolver.requireRoom(mesh, instrument, eps.length, settings.degree());
    Space space = new Space(mesh, settings.degree());
    Panel.foresee(WORK_PER_UNKNOWN * space.size() * instrument.drives().size());
    Crew.Both<Quadrature, DMatrixSparseCSC> forms = forms(space, potential, settings, crew);
    boolean[] support = support(space, forms.first(), null);
    long reserved =
        Workspace.foreseen(space, support, instrument.power(), instrument.sensors().size());
    Discretization discretization =
        new Discretization(space, forms.second(), support, true, reserved, crew);
    Variation variation = Variation.of(discretization, instrument, reach(eps));
    Medium medium = discretization.at(WeightedPoints.of(space, forms.first(), variation, crew));
    Sensing sensing = Sensing.shared(discretization, instrument.sensors());
    return new Problem(medium, sensing, instrument.power(), eps, settings, crew);
  }

  private static Crew.Both<Quadrature, DMatrixSparseCSC> forms(
      Space space, Potential potential, Settings settings, Crew crew) {
    return crew.both(
        () -> new Quadrature(space.mesh(), potential, settings.tolerance()),
        () -> Forms.stiffness(space));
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

  private static double reach(double[] eps) {
    return Arrays.stream(eps).map(Math::abs).max().orElse(0);
  }

  /** A copy of some amplitudes without −0, if they are finite and ascending. */
  static double[] checked(double[] eps) {
    if (eps.length == 0
        || !IntStream.range(0, eps.length)
            .allMatch(k -> Double.isFinite(eps[k]) && (k == 0 || eps[k - 1] < eps[k]))) {
      throw new InvalidProblemException("the amplitudes ε must be finite, distinct and ascending");
    }
    return Arrays.stream(eps).map(e -> e + 0.0).toArray();
  }

  /** Lends solvers to a task, once the heap has room for their workspace. */
  <T> T solve(Function<Solvers, T> task) {
    room.acquireUninterruptibly();
    try {
      return crew.task(
          () -> {
            MediumOperators operators =
                Objects.requireNonNullElseGet(idle.poll(), () -> new MediumOperators(medium));
            T result = task.apply(new Solvers(this, operators));
            idle.add(operators);
            return result;
          });
    } finally {
      room.release();
    }
  }

  /** Starts a block with a column for each excitation. */
  Sensing.Block start(MediumOperators operators, List<Excitation> columns) {
    return sensing.start(
        operators,
        columns.stream().map(Excitation::drive).toList(),
        columns.stream().map(column -> column.survey.sensors(column.number).get(0)).toList());
  }

  /** How many columns of values at the points a workspace may hold at once. */
  int capacity() {
    return Workspace.capacity(medium.discretization().space(), medium.points(), power);
  }

  /** The most columns of a block that holds this many values of each. */
  int width(int held) {
    int most = Math.min(MediumOperators.WIDTH, Workspace.drives(sensing.sensors(), eps.length));
    return Math.max(1, Math.min(most, capacity() / held));
  }
}
