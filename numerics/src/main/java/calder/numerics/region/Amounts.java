package calder.numerics.region;

import calder.numerics.Heap;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.region.LinearModel.Components;
import calder.numerics.region.Partition.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unknowns: for each function Bₙ of a partition, by how much ∫ q Bₙ dx passes the least that
 * the limits allow. Those of Re q come first, and then any of Im q.
 */
final class Amounts {
  /** The functions that are not 0 on the domain. */
  private final int[] nodes;

  private final int functions;
  private final double[] floor;
  private final double[] volume;
  private final double[] room;

  Amounts(Partition partition, ValueLimits limits) {
    functions = partition.size();
    double[] volumes = new double[functions];
    double[] floors = new double[functions];
    double[] rooms = new double[functions];
    for (int number = 0; number < partition.tiles(); number++) {
      Tile tile = partition.tile(number);
      ValueLimits own = limits.on(tile);
      for (int k = 0; k < tile.nodes().length; k++) {
        int node = tile.nodes()[k];
        double part = tile.volume() * tile.shares()[k];
        volumes[node] += part;
        floors[node] += part * own.min();
        rooms[node] += part * (own.max() - own.min());
      }
    }
    nodes = IntStream.range(0, functions).filter(node -> volumes[node] > 0).toArray();
    volume = Vectors.picked(volumes, nodes);
    double[] imaginary = limits.channels() == 2 ? volume : new double[0];
    floor =
        Vectors.joined(
            List.of(Vectors.picked(floors, nodes), Vectors.scaled(-limits.imaginary(), imaginary)));
    room =
        Vectors.joined(
            List.of(
                Vectors.picked(rooms, nodes), Vectors.scaled(2 * limits.imaginary(), imaginary)));
  }

  /** The most that the amounts of Re q can sum to. It may be infinite. */
  double capacity() {
    return Arrays.stream(room, 0, nodes.length).sum();
  }

  /** The most that ∫ |q| dx can be if the amounts of Re q are 0. */
  double floorMass() {
    return Vectors.sumAbs(floor);
  }

  /** The cost of each amount, from one for each function. Im q costs nothing. */
  double[] cost(double[] byFunction) {
    return Arrays.copyOf(Vectors.picked(byFunction, nodes), room.length);
  }

  /** The cost that is minus the sum of the amounts of Re q. */
  double[] lessTotal() {
    return cost(Vectors.constant(functions, -1));
  }

  /** The room of each amount, with none of Re q above a cap. */
  double[] room(double cap) {
    double[] capped = room.clone();
    Arrays.setAll(capped, n -> n < nodes.length ? Math.min(room[n], cap) : room[n]);
    return capped;
  }

  /**
   * Amounts well within their limits, of which those of Re q are even and sum to at most a total.
   */
  double[] even(double total) {
    double density = total / Vectors.sumAbs(volume);
    double[] x = Vectors.scaled(0.5, room);
    Arrays.setAll(x, n -> n < nodes.length ? Math.min(x[n], density * volume[n]) : x[n]);
    return x;
  }

  /**
   * The program of the components that carry signal: those that amounts of a likely total can move
   * by more than their errors, which are about 1. Leaving one out only discards what it says.
   *
   * @param likely about the sum of the amounts of Re q, or 0 to take it from the data
   */
  ConeProgram program(Components all, double likely, Crew crew) {
    double[] typical = even(Math.min(capacity(), likely > 0 ? likely : typicalTotal(all)));
    int[] kept =
        IntStream.range(0, all.target().length)
            .filter(k -> k == 0 || reach(row(all, k), typical) > 1)
            .toArray();
    // Both ends of an interval are solved for at once, each with some vectors and sums of its own.
    Heap.require(
        Double.BYTES * (kept.length + 90L) * (room.length + 40L * kept.length),
        "The set of potentials that these data allow",
        "Use fewer cells, or for a survey a coarser mesh");
    double[][] columns = new double[room.length][Panel.padded(kept.length)];
    double[] target = Vectors.picked(all.target(), kept);
    for (int k = 0; k < kept.length; k++) {
      double[] row = row(all, kept[k]);
      target[k] -= Vectors.dot(row, floor);
      for (int n = 0; n < room.length; n++) {
        columns[n][k] = row[n];
      }
    }
    return new ConeProgram(columns, target, room, crew);
  }

  private double[] row(Components all, int component) {
    double[] byFunction = all.row().apply(component);
    double[] row = new double[room.length];
    Arrays.setAll(row, n -> byFunction[n / nodes.length * functions + nodes[n % nodes.length]]);
    return row;
  }

  private static double reach(double[] row, double[] amounts) {
    double sum = 0;
    for (int n = 0; n < row.length; n++) {
      sum += Math.abs(row[n]) * amounts[n];
    }
    return sum;
  }

  /** The amount that would give data and errors of this size, at a place of median sensitivity. */
  private double typicalTotal(Components all) {
    double[] squares = new double[room.length];
    double[] signal = all.target().clone();
    for (int k = 0; k < signal.length; k++) {
      double[] row = row(all, k);
      Vectors.add(squares, 1, Vectors.times(row, row));
      signal[k] -= Vectors.dot(row, floor);
    }
    return (Vectors.norm(signal) + Math.sqrt(signal.length))
        / Math.sqrt(Quantiles.upperMedian(squares));
  }
}
