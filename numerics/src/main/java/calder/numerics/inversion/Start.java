package calder.numerics.inversion;

/**
 * What is known near a minimizer, and saves an iterative method much of its time.
 *
 * @param degreesOfFreedom about those of the minimizer, or 0 if they are not known
 */
public record Start(double[] image, double degreesOfFreedom) {
  public static Start at(Solution near) {
    return new Start(near.image(), near.fit().degreesOfFreedom());
  }

  /** The same on another lattice of the region. */
  public Start moved(PixelGrid from, PixelGrid to) {
    return new Start(new Transfer(from, to).apply(image), degreesOfFreedom);
  }
}
