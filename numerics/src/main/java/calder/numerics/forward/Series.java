package calder.numerics.forward;

import calder.numerics.probe.Complex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Expands u = ε Σ εⁿ⁽ᵖ⁻¹⁾ uₙ for blocks of excitations: u₀ = h and uₙ₊₁ = G (uᵖ)ₙ. A column leaves
 * its block once its flux is summed well enough.
 */
final class Series {
  /** Beyond this many terms, rounding errors stall the Padé approximants. */
  static final int MAX_TERMS = 40;

  /** The {@link Values} that a block is first given room for. */
  static final int LEAST_HELD = 8;

  private final Workspace workspace;
  private final Accuracy accuracy;
  private final double aim;

  /** How uᵖ is built from u: at each step the last power is squared, or else multiplied by u. */
  private final boolean[] squarings;

  Series(Workspace workspace, Accuracy accuracy, double aim) {
    this.workspace = workspace;
    this.accuracy = accuracy;
    this.aim = aim;

    int power = workspace.power();
    squarings = new boolean[products(power)];
    for (int step = squarings.length - 1; step >= 0; step--) {
      squarings[step] = power % 2 == 0;
      power = squarings[step] ? power / 2 : power - 1;
    }
  }

  /** The number of products that give uᵖ, and so of series that are kept. */
  static int products(int power) {
    return 30 - Integer.numberOfLeadingZeros(power) + Integer.bitCount(power);
  }

  /** Fills the curves as far as the series allows. The caller checks their errors. */
  void solve(List<Excitation> excitations) {
    Deque<Excitation> waiting = new ArrayDeque<>(excitations);
    int terms = LEAST_HELD - 2;
    while (!waiting.isEmpty()) {
      int most = room(terms);
      int blocks = (waiting.size() + most - 1) / most;
      List<Excitation> columns = new ArrayList<>();
      for (int c = (waiting.size() + blocks - 1) / blocks; c > 0; c--) {
        columns.add(waiting.removeFirst());
      }
      Expansion expansion = new Expansion(columns);
      expansion.run(waiting);
      terms = Math.max(terms, expansion.crowdedAt);
    }
  }

  /** How many columns fit in memory with this many terms. */
  private int room(int terms) {
    return workspace.width(terms * squarings.length + 2);
  }

  private final class Expansion {
    /** The terms of u, and of each of its powers before the last. */
    private final Values[][] powers = new Values[squarings.length][MAX_TERMS];

    private List<Summation> sums = new ArrayList<>();
    private Values dual;
    private int crowdedAt;

    Expansion(List<Excitation> columns) {
      Workspace.Block block = workspace.start(columns);
      dual = block.dual;
      Complex[] reach = new Complex[columns.size()];
      for (int c = 0; c < reach.length; c++) {
        reach[c] = new Complex(Summation.reach(columns.get(c)), 0);
        sums.add(new Summation(columns.get(c), workspace.power(), block.linear[c], accuracy, aim));
      }
      try (Values harmonic = block.harmonic) {
        powers[0][0] = harmonic.zeros();
        powers[0][0].add(reach, harmonic);
      }
    }

    /** Runs to the end. Columns that memory has no room for go back to wait for a later block. */
    void run(Deque<Excitation> waiting) {
      boolean[] finished = new boolean[sums.size()];
      for (int n = 0; ; n++) {
        Values source = source(n);
        int[] open = sum(source, finished);
        if (open.length == 0 || n + 1 == MAX_TERMS) {
          source.close();
          break;
        }
        if (2 * open.length <= sums.size() || sums.size() > room(n + 2)) {
          int kept = open.length;
          if (kept > room(n + 2)) {
            crowdedAt = Math.min(MAX_TERMS, n + 4);
            kept = room(crowdedAt);
          }
          Arrays.stream(open).skip(kept).forEach(c -> waiting.add(sums.get(c).excitation()));
          source = keep(Arrays.copyOf(open, kept), source);
          finished = new boolean[kept];
        }
        powers[0][n + 1] = workspace.respond(source);
        source.close();
      }
      dual.close();
      Arrays.stream(powers).flatMap(Arrays::stream).filter(Objects::nonNull).forEach(Values::close);
    }

    /** Term n of uᵖ. */
    private Values source(int n) {
      for (int step = 0; ; step++) {
        Values term = Values.convolution(powers[step], powers[squarings[step] ? step : 0], n);
        if (step + 1 == squarings.length) {
          return term;
        }
        powers[step + 1][n] = term;
      }
    }

    /** Hands each column its term of the flux, and gives those that want more. */
    private int[] sum(Values source, boolean[] finished) {
      Complex[] terms = dual.dot(source);
      double[] sizes = dual.absoluteDot(source);
      for (int c = 0; c < finished.length; c++) {
        finished[c] = finished[c] || !sums.get(c).add(terms[c], sizes[c]);
      }
      return IntStream.range(0, finished.length).filter(c -> !finished[c]).toArray();
    }

    private Values keep(int[] columns, Values source) {
      sums = Arrays.stream(columns).mapToObj(sums::get).toList();
      dual = dual.keep(columns);
      for (Values[] series : powers) {
        for (int n = 0; n < series.length && series[n] != null; n++) {
          series[n] = series[n].keep(columns);
        }
      }
      return source.keep(columns);
    }
  }
}
