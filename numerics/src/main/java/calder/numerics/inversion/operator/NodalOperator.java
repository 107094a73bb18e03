package calder.numerics.inversion.operator;

import calder.numerics.Heap;
import calder.numerics.dense.Products;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.DenseOperator;
import calder.numerics.inversion.Operator;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Transfer;
import calder.numerics.inversion.transfer.NodeWeights;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A = C B P, for the coefficients C and the basis B of a {@link Linearization}, and some {@link
 * NodeWeights} P. It is applied factor by factor. Rows are written out only when a solver asks for
 * them, and most ask for the first few.
 */
final class NodalOperator implements Operator {
  /** The rows that are written out at once. */
  private static final int PIECE = 32;

  private final Linearization misfit;
  private final NodeWeights weights;
  private final int cells;
  private final Crew writers;
  private final List<double[]> rows = new ArrayList<>();

  private NodalOperator(Linearization misfit, NodeWeights weights, int cells, Crew writers) {
    this.misfit = misfit;
    this.weights = weights;
    this.cells = cells;
    this.writers = writers;
  }

  /** With fewer cells than nodes, the rows are smaller than the basis, and are all written out. */
  static Operator of(Linearization misfit, NodeWeights weights, int cells, Crew crew) {
    int nodes = misfit.basis()[0].length;
    boolean fewCells = cells < nodes;
    Heap.require(
        (long) Double.BYTES * misfit.rank() * misfit.coefficients().size() * cells * 5 / 4
            + (long) Double.BYTES * misfit.basis().length * (nodes + (fewCells ? cells : 0)),
        "The operator of these data on this grid",
        "Use fewer cells");
    return fewCells
        ? dense(misfit, weights, crew)
        : new NodalOperator(misfit, weights, cells, crew);
  }

  /** C (B P). */
  private static Operator dense(Linearization misfit, NodeWeights weights, Crew crew) {
    double[][] onCells = new double[misfit.basis().length][];
    crew.forEach(onCells.length, k -> onCells[k] = weights.transposed(misfit.basis()[k]));
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < misfit.rank()) {
      rows.addAll(List.of(piece(misfit, rows.size(), onCells, crew)));
    }
    return new DenseOperator(rows.toArray(double[][]::new));
  }

  /** A piece of the rows of C times some functions, with the channels one after another. */
  private static double[][] piece(Linearization misfit, int from, double[][] functions, Crew crew) {
    int to = Math.min(misfit.rank(), from + PIECE);
    List<double[][]> channels =
        misfit.coefficients().stream()
            .map(part -> Products.of(Arrays.copyOfRange(part, from, to), functions, crew))
            .toList();
    return IntStream.range(0, to - from)
        .mapToObj(row -> Vectors.joined(channels.stream().map(part -> part[row]).toList()))
        .toArray(double[][]::new);
  }

  @Override
  public int rank() {
    return misfit.rank();
  }

  @Override
  public synchronized Operator leading(int count) {
    while (rows.size() < Math.min(count, rank())) {
      double[][] more = piece(misfit, rows.size(), misfit.basis(), writers);
      writers.forEach(more.length, row -> more[row] = weights.transposed(more[row]));
      rows.addAll(List.of(more));
    }
    return new DenseOperator(rows.subList(0, count).toArray(double[][]::new));
  }

  @Override
  public Operator on(PixelGrid own, PixelGrid coarser, Crew crew) {
    return dense(misfit, weights.after(new Transfer(coarser, own)), crew);
  }

  @Override
  public long entries() {
    return (long) rank() * misfit.coefficients().size() * cells;
  }

  @Override
  public double[] apply(double[] image, Crew crew) {
    return misfit.apply(weights.apply(image), crew);
  }

  @Override
  public double[] applyTransposed(double[] y, Crew crew) {
    return weights.transposed(misfit.applyTransposed(y, crew));
  }

  @Override
  public void load(int from, double[][] images, int width, Crew crew) {
    leading(rank()).load(from, images, width, crew);
  }

  @Override
  public void project(double[][] images, int width, int from, double[] kernel, Crew crew) {
    leading(rank()).project(images, width, from, kernel, crew);
  }
}
