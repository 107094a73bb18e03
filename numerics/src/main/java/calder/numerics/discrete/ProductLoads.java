package calder.numerics.discrete;

import static calder.numerics.kernel.Panel.HEIGHT;

import calder.numerics.fem.Element;
import calder.numerics.fem.Quadrature.Cell;
import calder.numerics.fem.Rule;
import calder.numerics.kernel.Panel;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * For each cell, the matrix −∫ q φᵢ ψⱼ dx between the element's basis φ and that of the {@link
 * ProductNodes}, ψ. A row has the real parts, and then the imaginary parts if q has any.
 */
final class ProductLoads {
  /** The cells that are worth handing to another thread. */
  private static final int SHORTEST_RANGE = 64;

  /** The length of a row. */
  final int stride;

  /** For each cell and each four rows, the factors of a {@link Panel}. */
  final double[][][] panels;

  private final Element element;
  private final ProductNodes product;

  ProductLoads(Element element, ProductNodes product, List<Cell> cells, Crew crew) {
    this.element = element;
    this.product = product;
    stride = (cells.stream().allMatch(ProductLoads::isReal) ? 1 : 2) * product.each;
    panels = new double[cells.size()][][];
    Map<Rule, double[][]> tables = new HashMap<>();
    cells.forEach(cell -> tables.computeIfAbsent(cell.rule(), this::products));
    crew.inRanges(
        cells.size(),
        SHORTEST_RANGE,
        (from, to) -> {
          for (int c = from; c < to; c++) {
            Cell cell = cells.get(c);
            panels[c] = matrix(cell, Objects.requireNonNull(tables.get(cell.rule())));
          }
        });
  }

  private static boolean isReal(Cell cell) {
    return IntStream.range(0, cell.rule().size()).allMatch(k -> cell.im(k) == 0);
  }

  boolean isReal() {
    return stride == product.each;
  }

  double at(int cell, int i, int j) {
    return panels[cell][i / HEIGHT][HEIGHT * j + i % HEIGHT];
  }

  /** For each point of a rule, φᵢ ψⱼ at i·each + j. */
  private double[][] products(Rule rule) {
    double[][] basis = product.basis(rule);
    int each = product.each;
    double[][] products = new double[rule.size()][element.size() * each];
    for (int k = 0; k < rule.size(); k++) {
      double[] lambda = rule.point(k);
      double[] psi = basis[k];
      Arrays.setAll(products[k], e -> element.value(e / each, lambda) * psi[e % each]);
    }
    return products;
  }

  private double[][] matrix(Cell cell, double[][] products) {
    int each = product.each;
    double[][] matrix = new double[(element.size() + HEIGHT - 1) / HEIGHT][HEIGHT * stride];
    for (int first = 0; first < stride; first += each) {
      double[] part = new double[element.size() * each];
      for (int k = 0; k < products.length; k++) {
        Sampling.subtract(part, first == 0 ? cell.re(k) : cell.im(k), products[k]);
      }
      for (int i = 0; i < element.size(); i++) {
        for (int j = 0; j < each; j++) {
          matrix[i / HEIGHT][HEIGHT * (first + j) + i % HEIGHT] = part[i * each + j];
        }
      }
    }
    return matrix;
  }
}
