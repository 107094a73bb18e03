package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Footprint;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is measured: on which domain, with which probes, at which amplitudes ε, and how. */
public final class Experiment {
  private final Equation equation;
  private final Mesh mesh;
  private final Probing probing;
  private final List<Frequency> frequencies;
  private final double[] eps;
  private final Settings settings;
  private final double exponent;

  /** An experiment on the paper's equation. */
  public Experiment(
      Mesh mesh, Probing probing, List<Frequency> frequencies, double[] eps, Settings settings) {
    this(Equation.paper(probing.power()), mesh, probing, frequencies, eps, settings);
  }

  /**
   * Checks an experiment.
   *
   * @param probing of the equation's power. It is given the equation's waves
   * @param eps ascending amplitudes
   * @throws InvalidProblemException if the equation has no probes, a frequency is too high, or the
   *     mesh too large for the heap
   */
  public Experiment(
      Equation equation,
      Mesh mesh,
      Probing probing,
      List<Frequency> frequencies,
      double[] eps,
      Settings settings) {
    this.equation = equation;
    this.mesh = mesh;
    this.probing = equation.adapt(probing);
    this.frequencies = List.copyOf(frequencies);
    this.eps = Excitation.checked(eps);
    this.settings = settings;
    if (settings.flux() == Settings.Flux.BOUNDARY && !equation.readsNormalDerivative()) {
      throw new InvalidProblemException(
          "flux: boundary is ∫ v₀ ν·∇u ds, which is the reading only with Dirichlet values, a"
              + " conductivity of 1 and no second harmonic. Leave flux out.");
    }
    exponent = ProbeGrowth.checked(mesh, this.probing, frequencies);
    Footprint.requireSpace(mesh, settings.degree());
  }

  public Mesh mesh() {
    return mesh;
  }

  public Equation equation() {
    return equation;
  }

  public Probing probing() {
    return probing;
  }

  public List<Frequency> frequencies() {
    return frequencies;
  }

  public double[] eps() {
    return eps.clone();
  }

  public Settings settings() {
    return settings;
  }

  /** The largest {@link Probing#exponent} of any frequency on the domain. */
  public double largestExponent() {
    return exponent;
  }

  /** Whether the fluxes at −ξ follow from those at ξ, if q is real. */
  boolean mirrors() {
    return settings.solver() == Settings.Solver.SERIES
        && equation.hasCalderonProbes()
        && probing.mirrors();
  }

  /**
   * Whether −ξ serves as a node even where it is no frequency of the experiment. It costs no solve,
   * and halves those on half a line.
   */
  boolean hasGhosts() {
    return mirrors() && isSymmetric();
  }

  /** Whether the amplitudes are symmetric about 0. */
  boolean isSymmetric() {
    return IntStream.range(0, eps.length).allMatch(k -> eps[k] == -eps[eps.length - 1 - k]);
  }

  /** Whether some of a line's fluxes are to come from the others. */
  boolean interpolates(FrequencyLine line) {
    return settings.solver() == Settings.Solver.SERIES
        && equation.hasCalderonProbes()
        && settings.interpolate()
        && settings.flux() == Settings.Flux.VOLUME
        && solves(line) > 3 * Interpolation.ROUND / 2;
  }

  private long solves(FrequencyLine line) {
    return mirrors()
        ? line.frequencies().stream().map(Frequency::radius).distinct().count()
        : line.frequencies().size();
  }

  /**
   * Splits the frequencies, by their indices, into batches that can be solved side by side. A batch
   * holds whole lines through 0, and enough of them to be worth a task. A small job is one batch.
   */
  public List<int[]> batches() {
    boolean series = settings.solver() == Settings.Solver.SERIES;
    List<FrequencyLine> lines =
        series
            ? FrequencyLine.through(frequencies)
            : frequencies.stream().distinct().map(xi -> new FrequencyLine(List.of(xi))).toList();
    long columnsEach = probing.branches() * (series ? 1 : 2L * eps.length);
    int expected = (hasGhosts() ? 1 : 2) * Interpolation.ROUND;
    long[] columns =
        lines.stream()
            .mapToLong(line -> columnsEach * (interpolates(line) ? expected : solves(line)))
            .toArray();
    // A solid's narrow blocks are slow, and in the later rounds it takes many lines to fill one.
    int fewest = (mesh.dimension() == 3 && hasGhosts() ? 4 : 1) * MediumOperators.WIDTH;
    int[] batchOf = Batches.assign(columns, fewest, Space.size(mesh, settings.degree()));
    Map<Frequency, Integer> numbers = new HashMap<>();
    int number = 0;
    for (int i = 0; i < lines.size(); i++) {
      number = batchOf[i];
      for (Frequency xi : lines.get(i).frequencies()) {
        numbers.put(xi, number);
      }
    }
    List<IntStream.Builder> batches =
        Stream.generate(IntStream::builder).limit(number + 1L).toList();
    for (int i = 0; i < frequencies.size(); i++) {
      batches.get(numbers.getOrDefault(frequencies.get(i), 0)).add(i);
    }
    return batches.stream().map(batch -> batch.build().toArray()).toList();
  }
}
