package calder.numerics.forward;

import calder.numerics.InvalidProblemException;
import calder.numerics.discrete.Footprint;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is measured: on which domain, with which probes, at which amplitudes ε, and how. */
public final class Experiment {
  private final Mesh mesh;
  private final Probing probing;
  private final List<Frequency> frequencies;
  private final double[] eps;
  private final Settings settings;
  private final double exponent;

  /**
   * Checks an experiment.
   *
   * @param eps ascending amplitudes
   * @throws InvalidProblemException if a frequency is too high for the domain, or the mesh too
   *     large for the heap
   */
  public Experiment(
      Mesh mesh, Probing probing, List<Frequency> frequencies, double[] eps, Settings settings) {
    this.mesh = mesh;
    this.probing = probing;
    this.frequencies = List.copyOf(frequencies);
    this.eps = Excitation.checked(eps);
    this.settings = settings;
    if (mesh.dimension() == 2 && frequencies.stream().anyMatch(xi -> xi.z() != 0)) {
      throw new InvalidProblemException("a frequency has a z component, but the mesh is planar");
    }
    exponent = checkedExponent();
    Footprint.requireSpace(mesh, settings.degree());
  }

  private double checkedExponent() {
    int[] rim = boundaryVertices();
    double largest = 0;
    double allowed = Double.POSITIVE_INFINITY;
    Frequency worst = Frequency.ZERO;
    for (Frequency xi : frequencies) {
      double size = exponent(probing, xi, rim);
      if (size > 0) {
        allowed = Math.min(allowed, xi.radius() * Probing.MAX_EXPONENT / size);
      }
      if (!(size <= largest)) {
        largest = size;
        worst = xi;
      }
    }
    if (!(largest <= Probing.MAX_EXPONENT)) {
      requireNearCentre(worst, largest, rim);
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the frequency ξ = %s is too high for this domain: |ζ·x| reaches %.4g, and the limit"
                  + " is %s, past which the probe cancels to rounding error. Keep |ξ| below %.3g.",
              worst,
              largest,
              Probing.MAX_EXPONENT,
              0.995 * allowed));
    }
    return largest;
  }

  /**
   * Blames the centre for an exponent that the middle of the domain would bring within the limit.
   */
  private void requireNearCentre(Frequency xi, double size, int[] rim) {
    Probing middle = Probing.on(mesh.bounds(), probing.family(), probing.power());
    if (exponent(middle, xi, rim) <= Probing.MAX_EXPONENT) {
      throw new InvalidProblemException(
          String.format(
              Locale.ROOT,
              "the probes measure x from %s, which is too far from the domain: at ξ = %s, |ζ·x| reaches %.4g, and the limit is %s."
                  + " The middle of the domain is %s. Check centre, and the position of the mesh.",
              centre(probing),
              xi,
              size,
              Probing.MAX_EXPONENT,
              centre(middle)));
    }
  }

  /** A point prints as a frequency does. */
  private static Frequency centre(Probing of) {
    return new Frequency(of.centerX(), of.centerY(), of.centerZ());
  }

  private int[] boundaryVertices() {
    int corners = mesh.cornerCount();
    BitSet rim = new BitSet();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < corners; side++) {
        for (int k = 1; k < corners && mesh.isBoundary(cell, side); k++) {
          rim.set(mesh.vertex(cell, (side + k) % corners));
        }
      }
    }
    return rim.stream().toArray();
  }

  private double exponent(Probing from, Frequency xi, int[] vertices) {
    double size = 0;
    for (int v : vertices) {
      size = Math.max(size, Math.abs(from.exponent(xi, mesh.x(v), mesh.y(v), mesh.z(v))));
    }
    return size;
  }

  public Mesh mesh() {
    return mesh;
  }

  public Equation equation() {
    return Equation.paper(probing.power());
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

  /** The largest |ζ·x| of any frequency on the domain. */
  public double largestExponent() {
    return exponent;
  }

  /** Whether the fluxes at −ξ follow from those at ξ, if q is real. */
  boolean mirrors() {
    return settings.solver() == Settings.Solver.SERIES
        && equation().hasCalderonProbes()
        && probing.mirrors();
  }

  /**
   * Whether −ξ serves as a node even where it is no frequency of the experiment. It costs no solve,
   * and halves those on half a line.
   */
  boolean hasGhosts() {
    return mirrors() && isSymmetric() && mesh.dimension() == 3;
  }

  /** Whether the amplitudes are symmetric about 0. */
  boolean isSymmetric() {
    return IntStream.range(0, eps.length).allMatch(k -> eps[k] == -eps[eps.length - 1 - k]);
  }

  /** Whether some of a line's fluxes are to come from the others. */
  boolean interpolates(FrequencyLine line) {
    return settings.solver() == Settings.Solver.SERIES
        && equation().hasCalderonProbes()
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
    int[] batchOf = Batches.assign(columns, Space.size(mesh, settings.degree()));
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
