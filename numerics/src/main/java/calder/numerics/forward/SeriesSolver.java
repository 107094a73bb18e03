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

/**
 * Expands u = ε Σ εⁿ⁽ᵖ⁻¹⁾ uₙ for blocks of excitations: u₀ = h and uₙ₊₁ = G (uᵖ)ₙ. A column leaves
 * its block once the flux of each of its sensors is summed well enough.
 */
final class SeriesSolver {
  /** Beyond this many terms, rounding errors stall the Padé approximants. */
  static final int MAX_TERMS = 40;

  private final Problem problem;
  private final MediumOperators operators;
  private final Accuracy accuracy;
  private final double aim;

  SeriesSolver(Problem problem, MediumOperators operators, Accuracy accuracy, double aim) {
    this.problem = problem;
    this.operators = operators;
    this.accuracy = accuracy;
    this.aim = aim;
  }

  /** Fills the curves as far as the series allows. The caller checks their errors. */
  void solve(List<Excitation> excitations) {
    Deque<Excitation> waiting = new ArrayDeque<>(excitations);
    int terms = Workspace.leastHeld(problem.medium.discretization().space()) - 2;
    while (!waiting.isEmpty()) {
      int most = room(terms);
      int blocks = (waiting.size() + most - 1) / most;
      List<Excitation> columns = new ArrayList<>();
      for (int c = (waiting.size() + blocks - 1) / blocks; c > 0; c--) {
        columns.add(waiting.removeFirst());
      }
      Pass pass = new Pass(columns);
      pass.run(waiting);
      terms = Math.max(terms, pass.crowdedAt);
    }
  }

  /** How many columns fit in memory with this many terms. */
  private int room(int terms) {
    return problem.width(terms * Expansion.products(problem.power) + 2);
  }

  /** The sums of one excitation, one for each sensor. */
  private static final class Column {
    final Excitation excitation;
    private final Summation[] sums;
    private final boolean[] finished;

    Column(Excitation excitation, Summation[] sums) {
      this.excitation = excitation;
      this.sums = sums;
      finished = new boolean[sums.length];
    }

    /** Takes a term for each sensor, and tells whether any wants more. */
    boolean add(Complex[] terms, double[] sizes) {
      boolean more = false;
      for (int s = 0; s < sums.length; s++) {
        finished[s] = finished[s] || !sums[s].add(terms[s], sizes[s]);
        more |= !finished[s];
      }
      return more;
    }
  }

  /** The series of one block. */
  private final class Pass {
    private final Expansion expansion;
    private List<Column> columns = new ArrayList<>();
    private Readout readout;
    private int crowdedAt;

    Pass(List<Excitation> excitations) {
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
        expansion = new Expansion(problem.power, first, MAX_TERMS);
      }
    }

    private Column column(Excitation excitation, int c) {
      Summation[] sums = new Summation[excitation.curves.size()];
      for (int s = 0; s < sums.length; s++) {
        Curve curve = excitation.curves.get(s);
        sums[s] =
            new Summation(
                excitation.eps, curve, problem.power, readout.linear(c, s), accuracy, aim);
      }
      return new Column(excitation, sums);
    }

    /** Runs to the end. Columns that memory has no room for go back to wait for a later block. */
    void run(Deque<Excitation> waiting) {
      for (int n = 0; ; n++) {
        PointValues source = expansion.source();
        int[] open = sum(source);
        if (open.length == 0 || n + 1 == MAX_TERMS) {
          source.close();
          break;
        }
        if (2 * open.length <= columns.size() || columns.size() > room(n + 2)) {
          int kept = open.length;
          if (kept > room(n + 2)) {
            crowdedAt = Math.min(MAX_TERMS, n + 4);
            kept = room(crowdedAt);
          }
          Arrays.stream(open).skip(kept).forEach(c -> waiting.add(columns.get(c).excitation));
          source = keep(Arrays.copyOf(open, kept), source);
        }
        expansion.append(readout.respond(source));
        source.close();
      }
      readout.close();
      expansion.close();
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
  }
}
