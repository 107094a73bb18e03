package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.ShiftedKernel;
import calder.numerics.inversion.uncertainty.Phantom.Texture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Picks the phantoms whose data are most like the measured ones, and makes them as strong. It is
 * rejection sampling, as in approximate Bayesian computation.
 *
 * <p>Data are compared by their outlines Aᵀ (A Aᵀ + μ)⁻¹ d: the part of a potential that the
 * instrument sees well. The data themselves would compare little but what lies next to a sensor.
 */
final class LookAlikes {
  /** So many phantoms are drawn for each that is kept. */
  private static final int DRAWN = 8;

  /** μ is this share of what A Aᵀ does to the image, and more in so far as the data are noise. */
  private static final double SEEN_WELL = 1e-3;

  private final DataTerm term;
  private final Bounds bounds;
  private final int cells;

  /** What the phantoms stand on: the bounds' value nearest to 0, and the image's imaginary part. */
  private final double[] ground;

  private final Phantom.Family family;
  private final ShiftedKernel kernel;
  private final double[] measured;

  /** The norm that the measured outline would have without noise. */
  private final double strength;

  LookAlikes(Replica replica, DataNoise.Source noise) {
    term = replica.inversion.term();
    bounds = replica.inversion.prior().bounds();
    cells = replica.lattice.size();
    ground = replica.solution.image().clone();
    Arrays.fill(ground, 0, cells, replica.ground());
    double[] data = Vectors.scaled(-1, term.residual(ground));
    double[] image = replica.relief(replica.solution.re());
    double square = Vectors.dot(image, image);
    double below = Arrays.stream(image).filter(v -> v < 0).map(v -> v * v).sum();
    boolean noRoomAbove = bounds.max() == replica.ground();
    family = new Phantom.Family(replica.lattice, noRoomAbove ? 1 : below > 0 ? below / square : 0);
    double power = SEEN_WELL * Vectors.dot(data, data) + noise.meanSquare(draw -> draw);
    // A large λ can shrink the image to nothing, but no potential with these data is that small.
    double least = term.withTarget(data).typicalValue();
    double shift =
        power > 0 ? power / Math.max(square, cells * least * least) : Double.POSITIVE_INFINITY;
    kernel = new ShiftedKernel(term.kernel(images -> {}, term.workspace()), term.rank(), shift);
    measured = outline(data);
    // Data that are all noise can hide a potential of about its strength.
    double ofNoise = noise.meanSquare(this::outline);
    strength = Math.sqrt(Math.max(Vectors.dot(measured, measured) - ofNoise, ofNoise));
  }

  /**
   * A phantom within the bounds, whose means have every channel.
   *
   * @param weight falls to 0 towards the least alike that is kept, so that the band does not jump
   *     when rounding lets another take its place
   */
  record LookAlike(Phantom phantom, int number, double weight) {}

  /** So many, half of each texture. If the data are zero, none is like them. */
  List<LookAlike> pick(int count) {
    List<LookAlike> picked = new ArrayList<>();
    for (Texture texture : Texture.values()) {
      double[] likeness = new double[DRAWN * count / 2];
      double[] scale = new double[likeness.length];
      term.crew()
          .forEach(
              likeness.length,
              k -> {
                double[] means = Arrays.copyOf(family.draw(texture, k).means(), term.unknowns());
                double[] outline = outline(term.apply(means));
                double norm = Vectors.norm(outline);
                likeness[k] = norm > 0 ? Vectors.dot(outline, measured) / norm : 0;
                scale[k] = norm > 0 ? strength / norm : 0;
              });
      double[] sorted = Arrays.stream(likeness).map(value -> -value).sorted().toArray();
      double cut = -sorted[count / 2];
      double whole = -sorted[3 * count / 8];
      for (int k = 0; k < likeness.length; k++) {
        if (likeness[k] > cut) {
          double weight = Math.min(1, (likeness[k] - cut) / (whole - cut));
          picked.add(new LookAlike(scaled(family.draw(texture, k), scale[k]), k, weight));
        }
      }
    }
    return picked;
  }

  private double[] outline(double[] data) {
    return Arrays.copyOf(term.applyTransposed(kernel.solve(data)), cells);
  }

  private Phantom scaled(Phantom phantom, double scale) {
    double[] values = new double[cells];
    double[] means = ground.clone();
    for (int cell = 0; cell < cells; cell++) {
      values[cell] = bounds.clamp(ground[cell] + scale * phantom.values()[cell]);
      means[cell] = bounds.clamp(ground[cell] + scale * phantom.means()[cell]);
    }
    return new Phantom(values, means);
  }
}
