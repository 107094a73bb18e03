package calder.numerics.equation;

import calder.numerics.block.PointValues;
import java.util.Arrays;

/**
 * The derivative of a {@link Nonlinearity} at a series u: δ ↦ p uᵖ⁻¹ δ, or for a Kerr term δ ↦ 2
 * |u|² δ + u² conj(δ). Its transpose in the pairing Re ∫ a b dx has conj(u²) in place of u².
 */
public final class Tangent implements AutoCloseable {
  private final int factor;

  /** The terms of what multiplies conj(δ), or none. */
  private final PointValues[] mirror;

  Tangent(Nonlinearity nonlinearity, PointValues[] u, boolean transposed) {
    boolean analytic = nonlinearity.isAnalytic();
    factor = analytic ? nonlinearity.power() : 2;
    mirror = new PointValues[analytic ? 0 : u.length];
    for (int n = 0; n < mirror.length; n++) {
      mirror[n] = PointValues.convolution(u, u, n);
      if (transposed) {
        mirror[n].conjugate();
      }
    }
  }

  /**
   * Term n of the image of a series δ. The caller closes it.
   *
   * @param product term n of δ N(u)/u
   */
  public PointValues apply(PointValues[] delta, PointValues product, int n) {
    PointValues image =
        mirror.length == 0
            ? product.zeros()
            : PointValues.convolutionWithConjugate(mirror, delta, n);
    image.add(factor, product);
    return image;
  }

  /** Whether it is linear over the complex numbers. */
  public boolean isComplex() {
    return mirror.length == 0;
  }

  @Override
  public void close() {
    Arrays.stream(mirror).forEach(PointValues::close);
  }
}
