package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.fem.Element;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Rule;
import calder.numerics.fem.Space;
import calder.numerics.kernel.FlatRows;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import calder.numerics.parallel.Schedule;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The same sums as {@link CellSampling}, from far fewer points in a solid.
 *
 * <p>On a cell, a product s of p functions of degree k is a polynomial of degree pk, so it is Σ sⱼ
 * ψⱼ for its values sⱼ at the Lagrange nodes of that degree, which neighbours share. The cell's
 * rule is applied once, to ∫ q φᵢ ψⱼ dx, and a load is then that matrix times the values.
 */
final class ProductSampling extends Sampling {
  /** Past this degree, equally spaced nodes magnify rounding errors. */
  private static final int MOST_DEGREE = 6;

  private final Space space;
  private final Crew crew;
  private final Schedule schedule;
  private final int[] scheduled;
  private final int[] cells;
  private final ProductNodes product;

  private final CellPoints points;

  /** For each place, the element's node that lies there, or −1. */
  private final int[] nodeAt;

  private final ProductLoads loads;
  private final PointRuns runs;

  /** Whether it applies, and takes less work than the rules' own points. */
  static boolean pays(Space space, List<Cell> cells, int power) {
    int degree = power * space.element().degree();
    return space.mesh().dimension() == 3
        && degree <= MOST_DEGREE
        && (long) ProductNodes.count(3, degree) * cells.size()
            < 2 * cells.stream().mapToLong(cell -> cell.rule().size()).sum();
  }

  ProductSampling(Space space, List<Cell> quadrature, int power, Crew crew) {
    this.space = space;
    this.crew = crew;
    Element element = space.element();
    Tiles tiles =
        new Tiles(
            space,
            quadrature.stream().mapToInt(Cell::index).toArray(),
            quadrature.stream().map(Cell::rule).toArray(Rule[]::new));
    schedule = tiles.schedule;
    scheduled = schedule.order();
    cells = tiles.cells;
    product = new ProductNodes(space.mesh(), cells, power * element.degree());
    nodeAt = IntStream.range(0, product.each).map(this::nodeAt).toArray();
    Map<List<Integer>, BasisTable> tables = new HashMap<>();
    BasisTable[] bases = new BasisTable[cells.length];
    Arrays.setAll(bases, c -> tables.computeIfAbsent(product.ownPlaces(c), this::table));
    points = new CellPoints(Tiles.nodes(space, cells, 0, cells.length), product.firsts, bases);
    List<Cell> ordered = Arrays.stream(tiles.order).mapToObj(quadrature::get).toList();
    loads = new ProductLoads(element, product, ordered, crew);
    runs = new PointRuns(product, cells.length, tiles.size);
  }

  private int nodeAt(int place) {
    double[] lambda = product.lambda(place);
    int[] acting =
        IntStream.range(0, space.element().size())
            .filter(i -> Math.abs(space.element().value(i, lambda)) > 1e-12)
            .toArray();
    return acting.length == 1 ? acting[0] : -1;
  }

  private BasisTable table(List<Integer> places) {
    return new BasisTable(space.element(), places.stream().map(product::lambda).toList());
  }

  boolean isReal() {
    return loads.isReal();
  }

  @Override
  public int size() {
    return product.places.length;
  }

  @Override
  void evaluate(NodeRows rows, PointValues target) {
    points.evaluate(rows, target, crew);
  }

  @Override
  void load(WeightedPoints q, PointValues s, NodeRows rows) {
    schedule.run(
        crew,
        (from, to) -> {
          FlatRows gathered = FlatRows.zeros((loads.isReal() ? 1 : 2) * runs.most, rows.width());
          Panel panel = new Panel().read(gathered);
          for (int step = from; step < to; step++) {
            int[] run = runs.points[scheduled[step]];
            if (step == from || run != runs.points[scheduled[step - 1]]) {
              gather(run, s, gathered);
            }
            subtract(scheduled[step], rows, panel);
          }
        });
  }

  /** The values at some points, and for a complex q then i times them. */
  private void gather(int[] run, PointValues s, FlatRows gathered) {
    for (int k = 0; k < run.length; k++) {
      s.get(run[k], gathered.values(), gathered.start(k));
    }
    for (int k = 0; k < run.length && !loads.isReal(); k++) {
      timesI(
          gathered.values(),
          gathered.start(k),
          s.columns,
          gathered.values(),
          gathered.start(run.length + k));
    }
  }

  private void subtract(int c, NodeRows rows, Panel panel) {
    int[] targets = new int[space.element().size()];
    rows.locate(points.nodes(), c * targets.length, targets);
    for (int i = 0; i < targets.length; i += Panel.HEIGHT) {
      panel
          .aim(rows.flat(), targets, i, Math.min(Panel.HEIGHT, targets.length - i))
          .add(runs.places[c], loads.panels[c][i / Panel.HEIGHT], 0, loads.stride, rows.width());
    }
  }

  /** Gives point j the value ∫ q v ψⱼ dx. The nodes of v are among the points. */
  @Override
  void weigh(WeightedPoints q, PointValues v, Crew helpers) {
    double[][] nodal = new double[space.size()][];
    double[] zeros = new double[2 * v.columns];
    for (int c = 0; c < cells.length; c++) {
      for (int point = product.firsts[c]; point < product.firsts[c + 1]; point++) {
        int local = nodeAt[product.places[point]];
        if (local >= 0) {
          nodal[space.node(cells[c], local)] = new double[zeros.length];
          v.get(point, nodal[space.node(cells[c], local)]);
        }
      }
    }
    IntStream.range(0, size()).forEach(point -> v.set(point, zeros));
    schedule.run(
        crew,
        (from, to) -> {
          for (int step = from; step < to; step++) {
            addTransposed(scheduled[step], nodal, v);
          }
        });
  }

  private void addTransposed(int c, double[][] nodal, PointValues sums) {
    double[] row = new double[2 * sums.columns];
    double[] turned = new double[row.length];
    for (int j = 0; j < product.each; j++) {
      int point = product.points[c * product.each + j];
      sums.get(point, row);
      for (int i = 0; i < space.element().size(); i++) {
        double[] v = nodal[space.node(cells[c], i)];
        subtract(row, loads.at(c, i, j), v);
        if (!loads.isReal()) {
          timesI(v, 0, sums.columns, turned, 0);
          subtract(row, loads.at(c, i, product.each + j), turned);
        }
      }
      sums.set(point, row);
    }
  }

  private static void timesI(double[] row, int from, int columns, double[] result, int to) {
    System.arraycopy(row, from, result, to + columns, columns);
    for (int c = 0; c < columns; c++) {
      result[to + c] = -row[from + columns + c];
    }
  }
}
