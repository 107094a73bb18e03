package calder.numerics.gaussnewton;

import calder.numerics.dense.Vectors;
import calder.numerics.fem.Space;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.Linearization;
import calder.numerics.inversion.operator.Responses;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The misfit of the data as a function of the image, for one {@link Scope}. */
final class Misfit {
  /** What an image of the present size may move a dropped component of the data by, in σ. */
  private static final double NEGLIGIBLE = 0.3;

  /**
   * At q = 0 the least part of a kernel that is kept, relative to the largest, is the p-th power of
   * this. The kernels of a probe's branches grow like uᵖ, and cancel down to a wave of size 1.
   */
  private static final double FIRST_CUT = 1e-2;

  /** The least part that is ever kept. */
  private static final double LEAST_CUT = 1e-7;

  /** The sweeps on which the model's error is measured. */
  private static final int SAMPLE = 48;

  /** The degree of the elements, and the rung of the {@link AmplitudeLadder} that is fitted. */
  record Scope(int degree, double amplitude) {}

  /** An image with its lattice. */
  record Image(PixelGrid lattice, double[] values) {}

  final Scope scope;
  final List<WeightedSweep> sweeps;

  /** The misfit of q = 0 in the samples, without the terms that stand in for others. */
  final double ofZero;

  private final Measured data;
  private final IntFunction<ModelElements> byDegree;
  private final ModelElements elements;
  private final int channels;
  private final Crew crew;
  private final Model model;

  Misfit(Measured data, Scope scope, IntFunction<ModelElements> byDegree, int channels, Crew crew) {
    this.data = data;
    this.scope = scope;
    this.byDegree = byDegree;
    this.channels = channels;
    this.crew = crew;
    Crew.Both<ModelElements, List<WeightedSweep>> parts =
        crew.both(
            () -> byDegree.apply(scope.degree), () -> data.upTo(scope.amplitude, channels == 2));
    elements = parts.first();
    double norm = Measured.norm(parts.second());
    ofZero = norm * norm;
    sweeps =
        Stream.concat(parts.second().stream(), data.standIns(parts.second()).stream()).toList();
    model = model(scope.degree, sweeps, Shortcuts.forDegree(scope.degree));
  }

  private Model model(int degree, List<WeightedSweep> some, Shortcuts shortcuts) {
    return new Model(byDegree.apply(degree).discretization, data, some, shortcuts, channels == 2);
  }

  private Mesh mesh() {
    return elements.discretization.space().mesh();
  }

  private double limit() {
    return scope.amplitude == data.ladder.top() ? Double.POSITIVE_INFINITY : scope.amplitude;
  }

  /** The least ε from which every sample is fitted, or 0. */
  double min() {
    return Math.max(data.min(), 0 - limit());
  }

  /** The greatest ε up to which every sample is fitted, or 0. */
  double max() {
    return Math.min(data.max(), limit());
  }

  /** The number of real values that are fitted. */
  int count() {
    return sweeps.stream().mapToInt(WeightedSweep::count).sum();
  }

  /**
   * Predicts the data, unless the image has no solution somewhere in the range of ε, or its misfit
   * passes a ceiling.
   */
  Prediction at(Image image, boolean differentiate, double ceiling) {
    double[] weights = elements.weights(image);
    if (!differentiate) {
      return model.predict(weights, null, ceiling);
    }
    // |∫ q g| is at most the root mean square of g times this.
    double size =
        Math.sqrt(
            Vectors.dot(image.values, image.values)
                * image.lattice.cellVolume()
                * mesh().measure());
    Space space = elements.discretization.space();
    return model.predict(
        weights,
        size == 0
            ? new WeightedJacobian(
                space,
                channels,
                0,
                Math.max(LEAST_CUT, StrictMath.pow(FIRST_CUT, data.equation.power())),
                crew)
            : new WeightedJacobian(space, channels, NEGLIGIBLE / size, LEAST_CUT, crew),
        ceiling);
  }

  /** The misfit, linearized at an image, as a function of the images on any lattice. */
  Observations observations(Image at, Prediction there, PixelGrid lattice) {
    Linearization linear = there.linearization();
    double rest = Math.max(0, there.misfit() - linear.removable()) + assumedMisfit(linear.rank());
    double bandwidth =
        data.bandwidth() > 0
            ? data.bandwidth()
            : Math.max(Responses.bandwidth(lattice), data.waveBandwidth(mesh()));
    return elements.observe(linear.around(elements.weights(at), rest), lattice, count(), bandwidth);
  }

  /** What the noise that the data are only assumed to have would add beyond a rank. */
  double assumedMisfit(int rank) {
    return data.assumedVariance * Math.max(0, count() - rank);
  }

  /**
   * The norm, in σ, of the model's error in all the data, from a sample of the sweeps. They are
   * solved again without shortcuts, with elements of the next degree. Where there are none, the
   * errors of the lower degrees are extrapolated. It is infinite for an image so near a fold that
   * other elements pass it.
   */
  double error(Image image, Prediction predicted) {
    int stride = sweeps.size() / SAMPLE + 1;
    // A place that wanders within each stride, since sweeps often repeat with a period.
    List<WeightedSweep> sample =
        IntStream.range(0, (sweeps.size() + stride - 1) / stride)
            .map(k -> k * stride + (int) (k * 0.618034 % 1 * stride))
            .filter(place -> place < sweeps.size())
            .mapToObj(sweeps::get)
            .toList();
    IntFunction<Prediction> exact =
        degree ->
            model(degree, sample, Shortcuts.forReference())
                .predict(byDegree.apply(degree).weights(image), null, Double.POSITIVE_INFINITY);
    double square;
    if (ModelElements.canRise(mesh(), scope.degree)) {
      square = exact.apply(scope.degree + 1).squaredDistance(predicted);
    } else {
      Prediction[] ladder = new Prediction[scope.degree];
      Arrays.setAll(ladder, lower -> exact.apply(scope.degree - lower));
      double last = ladder[0].squaredDistance(ladder[1]);
      double before = ladder.length > 2 ? ladder[1].squaredDistance(ladder[2]) : 0;
      square =
          ladder[0].squaredDistance(predicted)
              + (last < before && Double.isFinite(before) ? last * last / before : last);
    }
    return Math.sqrt(square * sweeps.size() / sample.size());
  }
}
