package calder.numerics.forward;

import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.discrete.Readout;
import calder.numerics.discrete.Sensing;
import calder.numerics.probe.Complex;
import calder.numerics.series.Expansion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Expands u = ε Σ εⁿ⁽ᵖ⁻¹⁾ uₙ for blocks of excitations: u₀ = h and uₙ₊₁ = G (uᵖ)ₙ. A column leaves
 * its block once the flux of each of its sensors is summed well enough.
 */
final class SeriesSolver {
  /** Beyond this many terms, rounding errors stall the Padé approximants. */
  static final int MAX_TERMS = 40;

  private final ForwardProblem problem;
  private final MediumOperators operators;

  SeriesSolver(ForwardProblem problem, MediumOperators operators) {
    this.problem = problem;
    this.operators = operators;
  }

  /** Fills the curves as far as the series allows. The caller checks their errors. */
  void solve(List<Excitation> excitations) {
    Deque<Excitation> waiting = new ArrayDeque<>(excitations);
    int terms = problem.workspace.leastHeld() - 2;
    while (!waiting.isEmpty()) {
      int most = room(terms, waiting.getFirst());
      List<Excitation> columns = new ArrayList<>();
      for (int c = problem.workspace.nextBlock(waiting.size(), most); c > 0; c--) {
        columns.add(waiting.removeFirst());
      }
      try (BlockSeries series = new BlockSeries(columns)) {
        series.run(waiting);
        terms = Math.max(terms, series.crowdedAt);
      }
    }
  }

  /**
   * The same for one block that has room for every term. No column leaves, so u can be used after.
   */
  BlockSeries solveWhole(List<Excitation> block) {
    BlockSeries series = new BlockSeries(block);
    series.run(null);
    return series;
  }

  /** How many columns like one fit in memory with this many terms. */
  private int room(int terms, Excitation like) {
    return problem.workspace.width(terms * problem.nonlinearity.heldPerTerm() + 2, like);
  }

  /** The sums of one excitation, one for each sensor. */
  private final class SensorSums {
    final Excitation excitation;
    final List<Summation> sums = new ArrayList<>();
    private final Complex[] linear;
    private final boolean[] finished;

    SensorSums(Excitation excitation, Complex[] linear) {
      this.excitation = excitation;
      this.linear = linear;
      finished = new boolean[linear.length];
    }

    /** Takes a term for each of the drive's sensors, and tells whether any wants more. */
    boolean add(Complex[] terms, double[] sizes) {
      boolean more = false;
      for (int place = 0; place < finished.length; place++) {
        int s = excitation.sensors[place];
        if (place == sums.size()) {
          sums.add(
              new Summation(
                  excitation.eps,
                  excitation.curves.get(place),
                  problem.nonlinearity.power(),
                  linear[place],
                  excitation.settle(place, terms[s], sizes[s])));
        }
        finished[place] = finished[place] || !sums.get(place).add(terms[s], sizes[s]);
        more |= !finished[place];
      }
      return more;
    }
  }

  /** The series of one block, for the drives times their {@link Summation#reach}. */
  final class BlockSeries implements AutoCloseable {
    private final Expansion expansion;
    private List<SensorSums> columns = new ArrayList<>();
    private Readout readout;
    private int crowdedAt;

    private BlockSeries(List<Excitation> excitations) {
      Sensing.Block block = problem.start(operators, excitations);
      readout = block.readout();
      Complex[] reach = new Complex[excitations.size()];
      for (int c = 0; c < reach.length; c++) {
        reach[c] = new Complex(Summation.reach(excitations.get(c).eps), 0);
        columns.add(column(excitations.get(c), c));
      }
      try (PointValues harmonic = block.harmonic()) {
        PointValues first = harmonic.zeros();
        first.add(reach, harmonic);
        expansion = problem.nonlinearity.expand(first, MAX_TERMS);
      }
    }

    private SensorSums column(Excitation excitation, int c) {
      Complex[] linear = new Complex[excitation.sensors.length];
      Arrays.setAll(linear, place -> readout.linear(c, excitation.sensors[place]));
      return new SensorSums(excitation, linear);
    }

    /**
     * Runs to the end.
     *
     * @param waiting takes the columns that memory has no room for, or is null if none may leave
     */
    private void run(@Nullable Deque<Excitation> waiting) {
      for (int n = 0; ; n++) {
        PointValues source = expansion.source();
        int[] open = sum(source);
        if (open.length == 0 || n + 1 == MAX_TERMS) {
          source.close();
          return;
        }
        Excitation like = columns.get(0).excitation;
        if (waiting != null
            && (2 * open.length <= columns.size() || columns.size() > room(n + 2, like))) {
          int kept = open.length;
          if (kept > room(n + 2, like)) {
            crowdedAt = Math.min(MAX_TERMS, n + 4);
            kept = room(crowdedAt, like);
          }
          Arrays.stream(open).skip(kept).forEach(c -> waiting.add(columns.get(c).excitation));
          source = keep(Arrays.copyOf(open, kept), source);
        }
        expansion.append(readout.respond(source));
        source.close();
      }
    }

    /** Hands each column its terms of the fluxes, and gives those that want more. */
    private int[] sum(PointValues source) {
      Readout.Sums sums = readout.read(source);
      IntStream.Builder open = IntStream.builder();
      for (int c = 0; c < columns.size(); c++) {
        if (columns.get(c).add(sums.values()[c], sums.sizes()[c])) {
          open.add(c);
        }
      }
      return open.build().toArray();
    }

    private PointValues keep(int[] kept, PointValues source) {
      columns = Arrays.stream(kept).mapToObj(columns::get).toList();
      readout = readout.keep(kept);
      expansion.keep(kept);
      return source.keep(kept);
    }

    /** The terms of u, which stay its own. */
    PointValues[] solution() {
      return expansion.terms();
    }

    /** The terms of the flux of a column, for the sensor at a place. */
    List<Complex> flux(int column, int place) {
      return columns.get(column).sums.get(place).terms();
    }

    @Override
    public void close() {
      readout.close();
      expansion.close();
    }
  }
}
