package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.DenseObservations;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The misfit of the data as a function of the image, for one {@link Scope}. */
final class Misfit {
  /** What an image of the present size may move a dropped component of the data by, in σ. */
  private static final double NEGLIGIBLE = 0.3;

  /** The least part of a kernel that is kept, relative to the largest: at q = 0, and elsewhere. */
  private static final double FIRST_CUT = 1e-4;

  private static final double LEAST_CUT = 1e-7;

  /** The traces on which the model's error is measured. */
  private static final int SAMPLE = 48;

  /** The degree of the elements, and the range of ε that is fitted. */
  record Scope(int degree, double min, double max) {}

  /** An image with its lattice. */
  record Image(PixelGrid lattice, double[] values) {}

  final Scope scope;
  final List<Trace> traces;

  private final Measured data;
  private final IntFunction<Elements> byDegree;
  private final Elements elements;
  private final int channels;
  private final Crew crew;
  private final Model model;

  Misfit(Measured data, Scope scope, IntFunction<Elements> byDegree, int channels, Crew crew) {
    this.data = data;
    this.scope = scope;
    this.byDegree = byDegree;
    this.channels = channels;
    this.crew = crew;
    Crew.Both<Elements, List<Trace>> parts =
        crew.both(
            () -> byDegree.apply(scope.degree),
            () -> data.traces(scope.min, scope.max, channels == 2));
    elements = parts.first();
    traces = parts.second();
    model = model(scope.degree, traces, Shortcuts.forDegree(scope.degree));
  }

  private Model model(int degree, List<Trace> some, Shortcuts shortcuts) {
    return new Model(byDegree.apply(degree).discretization, data, some, shortcuts, channels, crew);
  }

  private Mesh mesh() {
    return elements.discretization.space().mesh();
  }

  /** The number of real values that are fitted. */
  int count() {
    return traces.stream().mapToInt(Trace::count).sum();
  }

  /**
   * Predicts the data.
   *
   * @throws FoldException if the image has no solution somewhere in the range of ε
   */
  Prediction at(Image image, boolean differentiate) {
    double[] weights = elements.on(image.lattice).apply(image.values);
    if (!differentiate) {
      return model.predict(weights, null);
    }
    // |∫ q g| is at most the norm of g at the nodes times this.
    int nodes = elements.discretization.space().size();
    double square = Vectors.dot(image.values, image.values) * image.lattice.cellVolume();
    double size = Math.sqrt(square * mesh().measure() / nodes);
    return model.predict(
        weights,
        size == 0
            ? new RowSpace(nodes, 0, FIRST_CUT, crew)
            : new RowSpace(nodes, NEGLIGIBLE / size, LEAST_CUT, crew));
  }

  /** The misfit, linearized at an image, as a function of the images on any lattice. */
  Observations observations(Image at, Prediction there, PixelGrid lattice) {
    Linearization linear = there.linearization();
    double[] weights = elements.on(at.lattice).apply(at.values);
    CellWeights cells = elements.on(lattice);
    double[][] rows = new double[linear.rank()][];
    double[] target = linear.residual().clone();
    crew.forEach(
        rows.length,
        r -> {
          rows[r] = cells.transposed(linear.kernels()[r]);
          target[r] += Vectors.dot(linear.kernels()[r], weights);
        });
    double rest = Math.max(0, there.misfit() - linear.misfit()) + assumedMisfit(rows.length);
    double bandwidth =
        data.layout.bandwidth() > 0 ? data.layout.bandwidth() : Responses.bandwidth(lattice);
    return new DenseObservations(lattice, channels, rows, target, rest, count(), bandwidth);
  }

  /** What the noise that the data are only assumed to have would add beyond a rank. */
  double assumedMisfit(int rank) {
    return data.assumedVariance * Math.max(0, count() - rank);
  }

  /**
   * The norm, in σ, of the model's error in all the data, from a sample of the traces. They are
   * solved again without shortcuts, with elements of the next degree. Where there are none, the
   * errors of the lower degrees are extrapolated.
   */
  double error(Image image, Prediction predicted) {
    int stride = traces.size() / SAMPLE + 1;
    // A place that wanders within each stride, since traces often repeat with a period.
    List<Trace> sample =
        IntStream.range(0, (traces.size() + stride - 1) / stride)
            .map(k -> k * stride + (int) (k * 0.618034 % 1 * stride))
            .filter(place -> place < traces.size())
            .mapToObj(traces::get)
            .toList();
    IntFunction<Prediction> exact =
        degree ->
            model(degree, sample, Shortcuts.forReference())
                .predict(byDegree.apply(degree).on(image.lattice).apply(image.values), null);
    double square;
    if (Elements.canRise(mesh(), scope.degree)) {
      square = exact.apply(scope.degree + 1).squaredDistance(predicted);
    } else {
      Prediction[] ladder = new Prediction[scope.degree];
      Arrays.setAll(ladder, lower -> exact.apply(scope.degree - lower));
      double last = ladder[0].squaredDistance(ladder[1]);
      double before = ladder.length > 2 ? ladder[1].squaredDistance(ladder[2]) : 0;
      square = ladder[0].squaredDistance(predicted) + (last < before ? last * last / before : last);
    }
    return Math.sqrt(square * traces.size() / sample.size());
  }
}
