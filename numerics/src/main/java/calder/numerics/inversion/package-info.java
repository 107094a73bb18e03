/**
 * From data to an image at one λ. Start at {@link calder.numerics.inversion.Inversion}. It reduces
 * {@link calder.numerics.inversion.Observations} on a {@link calder.numerics.inversion.PixelGrid}
 * to a {@link calder.numerics.inversion.DataTerm}, and hands that to a solver: direct, active-set,
 * interior-point or splitting. The Fourier operator is here too, since an inversion can be made of
 * Fourier data alone.
 *
 * <p>The packages below build on this one: {@code operator} has the operators of surveys, {@code
 * lambda} chooses λ, {@code uncertainty} says how far to trust an image, {@code diagnosis} why
 * there is none, and {@code transfer} moves it to other grids.
 */
package calder.numerics.inversion;
