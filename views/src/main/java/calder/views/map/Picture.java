package calder.views.map;

import calder.cli.figure.Selection;
import calder.numerics.dense.Quantiles;
import calder.numerics.mesh.Box;
import calder.views.geometry.ComplexColumn;
import calder.views.plot.PlotAxis;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A complex function on a plane or a solid, which can be sliced and cut. */
public interface Picture {
  Box box();

  /** The point of the strongest feature. */
  double[] focus();

  Maps on(List<Section> sections);

  /** The values along a line; NaN outside the domain. */
  ComplexColumn along(CutLine line);

  default List<Section> sections(Selection selection) {
    return Section.of(box(), selection, this::focus);
  }

  /**
   * The point whose value is furthest from the median, so that a void in a background counts too.
   * Of several, as on a plateau, it is the one nearest to their middle.
   */
  static double[] strongest(ComplexColumn values, IntFunction<double[]> pointOfRow) {
    double re = median(values.re());
    double im = median(values.im());
    double[] strength = new double[values.re().length];
    Arrays.setAll(strength, row -> Math.hypot(values.re()[row] - re, values.im()[row] - im));
    double peak = PlotAxis.finite(strength).getMax();
    List<double[]> top =
        IntStream.range(0, strength.length)
            .filter(row -> strength[row] >= 0.999 * peak)
            .mapToObj(pointOfRow)
            .toList();
    double[] middle = new double[3];
    Arrays.setAll(middle, axis -> top.stream().mapToDouble(p -> p[axis]).average().orElse(0));
    return top.stream()
        .min(Comparator.comparingDouble(point -> CutLine.distance(point, middle)))
        .orElse(middle);
  }

  private static double median(double[] values) {
    return Quantiles.upperMedian(Arrays.stream(values).filter(Double::isFinite).toArray());
  }
}
