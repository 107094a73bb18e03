package calder.numerics.derivative;

import java.util.function.DoubleUnaryOperator;

/** The fit of one probe's I(ε), and the range of ε that it was fitted on. */
public record Curve(double min, double max, DoubleUnaryOperator re, DoubleUnaryOperator im) {
  static Curve over(Design design, DoubleUnaryOperator re, DoubleUnaryOperator im) {
    double[] values = design.values();
    return new Curve(values[0], values[values.length - 1], re, im);
  }
}
