package calder.numerics.gaussnewton;

import calder.numerics.Heap;
import calder.numerics.discrete.Discretization;
import calder.numerics.discrete.Medium;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.forward.FluxSum;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Complex;
import calder.numerics.series.Expansion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Predicts some traces from the weights w = ∫ q φᵢ dx of the nodes, and differentiates them. The
 * nodes serve as quadrature points, so a term of a series costs little more than its solve.
 *
 * <p>Blocks of columns are solved side by side and then taken in their order, so neither the
 * threads nor the heap change a bit of the result.
 */
final class Model {
  /** What the series of one block may take, unless it is already as narrow as is efficient. */
  private static final long BLOCK_BYTES = 320L << 20;

  private static final int NARROWEST = 4;

  private record Place(int group, int column) {}

  /** The fluxes of a block, and their {@link AdjointSeries#kernels} if those are wanted. */
  private record Solved(List<Flux> fluxes, Complex[][] values, double[][] kernels) {}

  private final Discretization discretization;
  private final List<Group> groups;
  private final Shortcuts shortcuts;
  private final int channels;
  private final Crew crew;
  private final List<List<Place>> blocks = new ArrayList<>();

  /** How many blocks are in memory at once. */
  private final int wave;

  Model(
      Discretization discretization,
      Measured data,
      List<Trace> traces,
      Shortcuts shortcuts,
      int channels,
      Crew crew) {
    this.discretization = discretization;
    this.shortcuts = shortcuts;
    this.channels = channels;
    this.crew = crew;
    List<Supplier<Group>> planned = data.layout.groups(traces, shortcuts, channels == 2);
    Group[] made = new Group[planned.size()];
    crew.forEach(made.length, g -> made[g] = planned.get(g).get());
    groups = List.of(made);
    long column = bytesOfColumn(discretization.space().size(), data.layout.power());
    int width = (int) Math.max(NARROWEST, Math.min(MediumOperators.WIDTH, BLOCK_BYTES / column));
    cut(width);
    Runtime runtime = Runtime.getRuntime();
    long room = Heap.bytes() / 2 / (column * width);
    wave = (int) Math.max(1, Math.min(4L * runtime.availableProcessors(), room));
  }

  /** The least memory that a model on so many nodes works in. */
  static long leastBytes(int nodes, int power) {
    return NARROWEST * bytesOfColumn(nodes, power);
  }

  private static long bytesOfColumn(int nodes, int power) {
    return 16L * nodes * (FluxSum.MAX_TERMS * Expansion.products(power) + 36);
  }

  /** Keeps a group in one block where it fits, and else cuts it evenly. */
  private void cut(int width) {
    List<Place> block = new ArrayList<>();
    for (int g = 0; g < groups.size(); g++) {
      int columns = groups.get(g).columns.size();
      int pieces = (columns + width - 1) / width;
      int piece = (columns + pieces - 1) / pieces;
      for (int c = 0; c < columns; c++) {
        if (c % piece == 0 && block.size() + Math.min(piece, columns - c) > width) {
          blocks.add(block);
          block = new ArrayList<>();
        }
        block.add(new Place(g, c));
      }
    }
    blocks.add(block);
  }

  /**
   * Predicts.
   *
   * @param weights by channel, then by node
   * @param space an empty space for the Jacobian, or null if that is not wanted
   * @throws FoldException if a flux cannot be summed
   */
  Prediction predict(double[] weights, @Nullable RowSpace space) {
    int nodes = discretization.space().size();
    Medium medium =
        discretization.at(
            discretization.nodes(),
            Arrays.copyOf(weights, nodes),
            Arrays.copyOfRange(weights, nodes, 2 * nodes));
    Queue<MediumOperators> idle = new ConcurrentLinkedQueue<>();
    Assembly assembly = new Assembly(space);
    for (int first = 0; first < blocks.size(); first += wave) {
      int start = first;
      crew.forEach(
          Math.min(wave, blocks.size() - first),
          b -> {
            MediumOperators operators =
                Objects.requireNonNullElseGet(idle.poll(), () -> new MediumOperators(medium));
            Solved solved = solve(operators, blocks.get(start + b), space != null);
            idle.add(operators);
            assembly.take(start + b, solved);
          });
    }
    return assembly.prediction();
  }

  private Solved solve(MediumOperators operators, List<Place> block, boolean differentiate) {
    List<Flux> fluxes =
        block.stream()
            .map(place -> new Flux(groups.get(place.group), place.column, shortcuts.error()))
            .toList();
    try (AdjointSeries series = new AdjointSeries(operators, fluxes)) {
      Complex[][] values = fluxes.stream().map(Flux::values).toArray(Complex[][]::new);
      return new Solved(fluxes, values, differentiate ? series.kernels() : new double[0][]);
    }
  }

  /** Collects the columns of one group after another. */
  private final class Assembly {
    private final @Nullable RowSpace space;
    private final @Nullable NormalEquations equations;
    private final Map<Integer, double[][]> residuals = new LinkedHashMap<>();
    private final List<Complex[]> values = new ArrayList<>();
    private final List<Derivative> derivatives = new ArrayList<>();
    private final Map<Integer, Solved> waiting = new HashMap<>();
    private int added;
    private double misfit;

    Assembly(@Nullable RowSpace space) {
      this.space = space;
      equations = space == null ? null : new NormalEquations(space, channels, crew);
    }

    /**
     * Takes blocks in any order. The one whose turn it is gets added at once, with those that
     * waited for it, while the other threads go on solving.
     */
    void take(int block, Solved solved) {
      for (Solved due = leave(block, solved); due != null; due = takeNext()) {
        add(blocks.get(added), due);
      }
    }

    private synchronized @Nullable Solved leave(int block, Solved solved) {
      waiting.put(block, solved);
      return block == added ? waiting.remove(block) : null;
    }

    private synchronized @Nullable Solved takeNext() {
      return waiting.remove(++added);
    }

    private void add(List<Place> block, Solved solved) {
      int columns = block.size();
      double[][] coordinates = space == null ? new double[0][] : absorb(space, solved);
      for (int c = 0; c < columns; c++) {
        values.add(solved.values[c]);
        derivatives.add(
            new Derivative(
                every(coordinates, c, 2 * columns), every(coordinates, columns + c, 2 * columns)));
        Group group = groups.get(block.get(c).group);
        if (values.size() == group.columns.size()) {
          finish(group);
        }
      }
    }

    private void finish(Group group) {
      double[][][] left = group.residuals(values.toArray(Complex[][]::new));
      for (int t = 0; t < left.length; t++) {
        residuals.put(group.traces.get(t).number, left[t]);
        misfit += Trace.squares(left[t]);
      }
      if (equations != null) {
        group.addTo(equations, derivatives.toArray(Derivative[]::new), left);
      }
      values.clear();
      derivatives.clear();
    }

    Prediction prediction() {
      return new Prediction(misfit, residuals, equations == null ? null : equations.reduce());
    }
  }

  private static double[][] absorb(RowSpace space, Solved solved) {
    double[] weights = new double[solved.kernels[0].length];
    Arrays.setAll(weights, k -> solved.fluxes.get(k % solved.fluxes.size()).weightOfCoordinate());
    return space.absorb(solved.kernels, weights);
  }

  private static double[][] every(double[][] all, int first, int stride) {
    double[][] some = new double[all.length / stride][];
    Arrays.setAll(some, k -> all[first + k * stride]);
    return some;
  }
}
