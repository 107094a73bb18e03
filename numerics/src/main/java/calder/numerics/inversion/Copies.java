package calder.numerics.inversion;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;

/**
 * The copies B q = (√α q, D q) of an image that a {@link Splitting} works on, and the part of the
 * objective that they carry: λ/2 times the penalty, and the bounds. It is immutable.
 *
 * <p>They are kept on all the places of the lattice, so that BᵀB is a {@link BoxLaplacian}. A copy
 * that touches a place which is not retained costs nothing. Copies are held as {@code [channel * (d
 * + 1) + part][place]}: part 0 is the value, and part a + 1 the difference to the next place along
 * axis a, or 0 if there is none.
 */
final class Copies {
  private final PixelGrid lattice;
  private final Prior prior;

  /** The weight of Σ |q|² in the penalty. */
  private final double mass;

  private final int parts;
  private final int[] strides;
  private final int[] runs;

  /** By part: the factor of the value or the difference. */
  private final double[] scales;

  /** By part and place: 1 if the copy has a cost, and otherwise 0. */
  private final double[][] charged;

  private final BoxLaplacian laplacian;

  Copies(PixelGrid lattice, Prior prior) {
    this.lattice = lattice;
    this.prior = prior;
    mass = prior.penalty().mass(lattice);
    int dimension = lattice.dimension();
    parts = dimension + 1;
    runs = lattice.runs();
    int across = lattice.axis(0).cells();
    strides = new int[] {0, 1, across, across * lattice.axis(1).cells()};
    double side = lattice.side(lattice.cellVolume());
    double[] jumps = Differences.jumpScales(lattice);
    double unit = prior.penalty().isQuadratic() ? 1 / side : 1;
    double[] slopes = Vectors.scaled(prior.penalty() == Penalty.L2 ? 0 : unit, jumps);
    scales = new double[parts];
    scales[0] =
        prior.penalty() == Penalty.L2 ? 1 : unit / (reach(prior) * lattice.side(lattice.size()));
    System.arraycopy(slopes, 0, scales, 1, dimension);
    charged = new double[parts][lattice.places()];
    for (int cell = 0; cell < lattice.size(); cell++) {
      for (int part = 0; part < parts; part++) {
        boolean kept = part == 0 || lattice.neighbour(cell, part - 1) != PixelGrid.NONE;
        charged[part][lattice.place(cell)] = kept ? 1 : 0;
      }
    }
    laplacian = new BoxLaplacian(lattice, scales[0] * scales[0], slopes);
  }

  /**
   * BᵀB weighs a value as much as a slope over this share of the domain's width. It sets only the
   * speed. Without bounds, the copy of the values is no more than a drag.
   */
  private static double reach(Prior prior) {
    return prior.bounds().equals(Bounds.NONE) ? 0.2 : prior.penalty().isQuadratic() ? 0.02 : 0.03;
  }

  BoxLaplacian laplacian() {
    return laplacian;
  }

  double[][] zeros() {
    return new double[prior.channels() * parts][lattice.places()];
  }

  /** An image by channel and place, with 0 where none is retained. */
  double[][] spread(double[] image) {
    double[][] values = new double[prior.channels()][lattice.places()];
    for (int channel = 0; channel < values.length; channel++) {
      for (int run = 0; run + 1 < runs.length; run++) {
        int cell = runs[run];
        System.arraycopy(
            image,
            channel * lattice.size() + cell,
            values[channel],
            lattice.place(cell),
            runs[run + 1] - cell);
      }
    }
    return values;
  }

  /** The retained values, as an image. */
  double[] gather(double[][] values) {
    double[] image = new double[values.length * lattice.size()];
    for (int channel = 0; channel < values.length; channel++) {
      for (int run = 0; run + 1 < runs.length; run++) {
        int cell = runs[run];
        System.arraycopy(
            values[channel],
            lattice.place(cell),
            image,
            channel * lattice.size() + cell,
            runs[run + 1] - cell);
      }
    }
    return image;
  }

  /** Overwrites the copies with B q. */
  void copy(double[][] values, double[][] copies) {
    for (int row = 0; row < copies.length; row++) {
      int part = row % parts;
      double[] q = values[row / parts];
      double[] out = copies[row];
      double scale = scales[part];
      int stride = strides[part];
      int period = period(part);
      for (int from = 0; from < q.length; from += period) {
        for (int place = from; place < from + period - stride; place++) {
          out[place] = scale * (part == 0 ? q[place] : q[place + stride] - q[place]);
        }
        Arrays.fill(out, from + period - stride, from + period, 0);
      }
    }
  }

  /** Bᵀ c, by channel and place. */
  double[][] transposed(double[][] copies) {
    double[][] values = new double[prior.channels()][lattice.places()];
    for (int row = 0; row < copies.length; row++) {
      int part = row % parts;
      double[] q = values[row / parts];
      double[] in = copies[row];
      double scale = scales[part];
      int stride = strides[part];
      Vectors.add(q, part == 0 ? scale : -scale, in);
      // A difference that leaves the box is 0, so it may wrap around.
      for (int place = stride; part > 0 && place < q.length; place++) {
        q[place] += scale * in[place - stride];
      }
    }
    return values;
  }

  /** The places after which the index along a part's axis starts again. */
  private int period(int part) {
    return part == 0 ? lattice.places() : strides[part] * lattice.axis(part - 1).cells();
  }

  /** Overwrites z with the minimizer of cost(z) + (ρ/2) |z − v|², for a ratio λ/ρ. */
  void shrink(double[][] v, double ratio, double[][] z) {
    boolean quadratic = prior.penalty().isQuadratic();
    for (int row = 0; row < v.length; row++) {
      int part = row % parts;
      if (quadratic || part == 0) {
        double weight = part == 0 ? ratio * mass / (scales[0] * scales[0]) : ratio;
        double loss = weight / (1 + weight);
        for (int place = 0; place < z[row].length; place++) {
          z[row][place] = v[row][place] * (1 - loss * charged[part][place]);
        }
      }
    }
    double least = scales[0] * prior.bounds().min();
    double greatest = scales[0] * prior.bounds().max();
    for (int cell = 0; cell < lattice.size(); cell++) {
      int place = lattice.place(cell);
      z[0][place] = Math.max(least, Math.min(greatest, z[0][place]));
    }
    int together = prior.penalty() == Penalty.ISOTROPIC_TV ? parts - 1 : 1;
    for (int first = 1; !quadratic && first < parts; first += together) {
      shorten(v, first, first + together, ratio / 2, z);
    }
  }

  /** Overwrites p with the multipliers of a total variation that are nearest to v. */
  void project(double[][] v, double lambda, double[][] p) {
    shrink(v, lambda, p);
    for (int row = 0; row < p.length; row++) {
      double kept = row % parts == 0 ? 0 : 1;
      Vectors.combine(kept, v[row], -kept, p[row], p[row]);
    }
  }

  /** A bound on the largest eigenvalue of DᵀD. */
  double steepest() {
    return 4 * Vectors.dot(scales, scales, 1);
  }

  /** Shortens by a length the vector that some parts make at each place, over all channels. */
  private void shorten(double[][] v, int first, int end, double length, double[][] z) {
    double[] loss = new double[lattice.places()];
    for (int row = 0; row < v.length; row++) {
      if (row % parts >= first && row % parts < end) {
        double[] mask = charged[row % parts];
        double[] in = v[row];
        for (int place = 0; place < loss.length; place++) {
          loss[place] += mask[place] * in[place] * in[place];
        }
      }
    }
    for (int place = 0; place < loss.length; place++) {
      loss[place] = length / Math.max(length, Math.sqrt(loss[place]));
    }
    for (int row = 0; row < v.length; row++) {
      if (row % parts >= first && row % parts < end) {
        double[] mask = charged[row % parts];
        double[] in = v[row];
        double[] out = z[row];
        for (int place = 0; place < loss.length; place++) {
          out[place] = in[place] * (1 - mask[place] * loss[place]);
        }
      }
    }
  }

  /** The image whose values the copies hold, within the bounds. */
  double[] image(double[][] copies) {
    double[][] values = new double[prior.channels()][];
    Arrays.setAll(values, channel -> Vectors.scaled(1 / scales[0], copies[channel * parts]));
    return clamped(gather(values));
  }

  /** Moves an image within the bounds, in place. */
  double[] clamped(double[] image) {
    for (int cell = 0; cell < lattice.size(); cell++) {
      image[cell] = prior.bounds().clamp(image[cell]);
    }
    return image;
  }

  /** The two parts of a Fenchel gap, in the units of misfit + λ · penalty. */
  record Gap(double differences, double values) {
    double sum() {
      return differences + values;
    }
  }

  /**
   * The Fenchel gap of the copies' cost at an image.
   *
   * @param multipliers a subgradient of that cost somewhere. Those of the values are overwritten
   * @param force Aᵀ y. The multipliers of the values are taken to be what balances it
   */
  Gap gap(double[] image, double penalty, double lambda, double[][] multipliers, double[] force) {
    boolean quadratic = prior.penalty().isQuadratic();
    double[][] copies = zeros();
    copy(spread(image), copies);
    double differences = 0;
    for (int row = 0; row < copies.length; row++) {
      if (row % parts == 0) {
        Arrays.fill(multipliers[row], 0);
      }
      double[] dual = multipliers[row];
      differences += quadratic ? Vectors.dot(dual, dual) / (2 * lambda) : 0;
      differences -= Vectors.dot(dual, copies[row]);
    }
    double[] pull = gather(transposed(multipliers));
    // Without a term in |q|², only the size of q limits what an unbalanced force can gain.
    double size = Vectors.maxAbs(image);
    double values = 0;
    for (int unknown = 0; unknown < image.length; unknown++) {
      double slope = pull[unknown] + force[unknown];
      double best = quadratic ? -slope / (lambda * mass) : Math.copySign(size, -slope);
      best = unknown < lattice.size() ? prior.bounds().clamp(best) : best;
      double mean = (image[unknown] + best) / 2;
      values += (image[unknown] - best) * (slope + lambda * mass * mean);
    }
    differences += lambda / 2 * (penalty - mass * Vectors.dot(image, image));
    return new Gap(Math.max(0, 2 * differences), Math.max(0, 2 * values));
  }

  /** Overwrites a block of images, with a row for each unknown, by (BᵀB)⁻¹ times it. */
  void solve(double[][] images, Crew crew) {
    crew.inRanges(
        images[0].length,
        8,
        (from, to) -> {
          BoxLaplacian.Room room = laplacian.new Room();
          double[][] columns = new double[to - from][images.length];
          for (int unknown = 0; unknown < images.length; unknown++) {
            for (int column = from; column < to; column++) {
              columns[column - from][unknown] = images[unknown][column];
            }
          }
          for (int column = 0; column < columns.length; column++) {
            double[][] values = spread(columns[column]);
            Arrays.stream(values).forEach(room::solve);
            columns[column] = gather(values);
          }
          for (int unknown = 0; unknown < images.length; unknown++) {
            for (int column = from; column < to; column++) {
              images[unknown][column] = columns[column - from][unknown];
            }
          }
        });
  }
}
