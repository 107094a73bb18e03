package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.DataTerm;
import calder.numerics.inversion.Stopping;
import calder.numerics.inversion.uncertainty.LookAlikes.LookAlike;
import calder.numerics.inversion.uncertainty.QuantileFit.Miss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A band around the real part of an image, which holds 90 % of the support of potentials whose data
 * are like the measured ones, on average over those potentials.
 *
 * <p>Such {@link LookAlikes} are imaged with the same operator, noise, prior and λ. The 90 %
 * quantile of their errors is then fitted as a sum of two terms: the size of the image nearby, and
 * the error that is usual at that place.
 */
public record Band(double[] low, double[] high) {
  private static final double HELD = 0.9;

  /** The support is where a potential exceeds this share of its peak. */
  private static final double SUPPORT = 0.1;

  /** An error is far larger than what this tolerance leaves. */
  private static final Stopping LOOSELY = new Stopping(3e-3, 200);

  /** The band around an image on the original's cells, from so many phantoms on the replica's. */
  static Band of(Replica replica, int count, DataNoise.Source noise, double[] image) {
    List<LookAlike> phantoms = new LookAlikes(replica, noise).pick(count);
    DataTerm term = replica.inversion.term();
    double[][] images = new double[phantoms.size()][];
    term.crew()
        .forEach(
            images.length,
            k -> {
              double[] potential = phantoms.get(k).phantom().means();
              double[] data = term.apply(potential);
              Vectors.add(data, 1, noise.draw(phantoms.get(k).number()));
              images[k] = replica.solve(data, LOOSELY, potential).re();
            });

    double[] margin = replica.refined(margin(replica, phantoms, images));
    Bounds bounds = replica.inversion.prior().bounds();
    Band band = new Band(new double[image.length], new double[image.length]);
    Arrays.setAll(band.low, cell -> bounds.clamp(image[cell] - margin[cell]));
    Arrays.setAll(band.high, cell -> bounds.clamp(image[cell] + margin[cell]));
    return band;
  }

  private static double[] margin(Replica replica, List<LookAlike> phantoms, double[][] images) {
    if (phantoms.size() < 2) {
      return new double[replica.lattice.size()];
    }
    double[][] errors = new double[images.length][];
    double[][] squares = new double[images.length][];
    double[] total = new double[replica.lattice.size()];
    for (int k = 0; k < images.length; k++) {
      errors[k] = images[k].clone();
      Vectors.add(errors[k], -1, phantoms.get(k).phantom().values());
      squares[k] = replica.blurred(Vectors.times(errors[k], errors[k]));
      Vectors.add(total, phantoms.get(k).weight(), squares[k]);
    }
    double weights = phantoms.stream().mapToDouble(LookAlike::weight).sum();
    List<Miss> misses = new ArrayList<>();
    for (int k = 0; k < images.length; k++) {
      double weight = phantoms.get(k).weight();
      double[] size = replica.sizeNearby(images[k]);
      int[] support = support(replica.relief(phantoms.get(k).phantom().values()));
      for (int cell : support) {
        // The measured potential has no part in the usual error, so neither has a phantom's own.
        double others = Math.max(0, total[cell] - weight * squares[k][cell]);
        double usual = Math.sqrt(others / (weights - weight));
        misses.add(new Miss(Math.abs(errors[k][cell]), size[cell], usual, weight / support.length));
      }
    }
    QuantileFit fit = QuantileFit.of(misses, HELD);
    double[] margin = replica.sizeNearby(replica.solution.re());
    Arrays.setAll(margin, cell -> fit.at(margin[cell], Math.sqrt(total[cell] / weights)));
    return margin;
  }

  private static int[] support(double[] relief) {
    double least = SUPPORT * Vectors.maxAbs(relief);
    return IntStream.range(0, relief.length)
        .filter(cell -> Math.abs(relief[cell]) > least)
        .toArray();
  }
}
