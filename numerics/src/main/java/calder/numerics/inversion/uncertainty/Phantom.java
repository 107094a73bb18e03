package calder.numerics.inversion.uncertainty;

import calder.numerics.dense.Vectors;
import calder.numerics.inversion.PixelGrid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random potential of a height near 1: up to four ellipsoids, of which some are cut by stripes,
 * now and then on a constant. Its lengths are shares of the domain, so it has no unit or origin.
 *
 * @param values at the centres of the cells
 * @param means over the cells, which give its data
 */
record Phantom(double[] values, double[] means) {
  /** The two kinds, with the least and greatest share of the domain that an ellipsoid takes. */
  enum Texture {
    SMOOTH(0.06, 0.8),
    JUMPS(0.02, 0.45);

    private final double least;
    private final double greatest;

    Texture(double least, double greatest) {
      this.least = least;
      this.greatest = greatest;
    }
  }

  /** Draws the phantoms of a lattice. Any thread may use it. */
  static final class Family {
    private static final int MOST_ELLIPSOIDS = 4;

    /** The greatest ratio of an ellipsoid's long half-axis to its radius. */
    private static final double STRETCH = 1.6;

    /** The shares of the ellipsoids that are cut by stripes, and that may cross the rim. */
    private static final double STRIPED = 0.3;

    private static final double AT_THE_RIM = 0.2;

    /** The share of the phantoms that lie on a constant. */
    private static final double RAISED = 0.125;

    /** The places that are tried for an ellipsoid, before it may cross the rim after all. */
    private static final int PLACES = 100;

    private final PixelGrid lattice;
    private final double negative;

    /** The centres of the cells, in an order that does not depend on their numbers. */
    private final double[][] centres;

    private final int[] cells;

    /** The family in which this share of the ellipsoids is negative. */
    Family(PixelGrid lattice, double negative) {
      this.lattice = lattice;
      this.negative = negative;
      cells =
          IntStream.range(0, lattice.size())
              .boxed()
              .sorted(Comparator.comparingInt(lattice::place))
              .mapToInt(Integer::intValue)
              .toArray();
      centres = new double[cells.length][3];
      for (int k = 0; k < cells.length; k++) {
        int cell = cells[k];
        Arrays.setAll(centres[k], axis -> lattice.centre(cell, axis));
      }
    }

    /** The same phantom for the same number. */
    Phantom draw(Texture texture, int number) {
      // Random's first values are alike for seeds that are close.
      long seed = 2L * number + (texture == Texture.SMOOTH ? 0 : 1);
      Random random = new Random(new SplittableRandom(seed).nextLong());
      double constant = random.nextDouble() < RAISED ? 2 * height(random) : 0;
      Phantom phantom =
          new Phantom(
              Vectors.constant(cells.length, constant), Vectors.constant(cells.length, constant));
      for (int left = 1 + random.nextInt(MOST_ELLIPSOIDS); left > 0; left--) {
        addEllipsoid(phantom, texture, random);
      }
      return phantom;
    }

    private double height(Random random) {
      return (random.nextDouble() < negative ? -1 : 1) * (0.3 + 0.7 * random.nextDouble());
    }

    private void addEllipsoid(Phantom phantom, Texture texture, Random random) {
      double share =
          texture.least * StrictMath.pow(texture.greatest / texture.least, random.nextDouble());
      double radius = Replica.diameter(lattice, share * cells.length * lattice.cellVolume()) / 2;
      double[] middle = middle(random.nextDouble() < AT_THE_RIM ? 0 : 0.9 * radius, random);
      double[] longAxis = direction(random);
      double stretch = StrictMath.pow(STRETCH, 2 * random.nextDouble());
      double height = height(random);
      int power = 1 + random.nextInt(4);
      // One or two stripes cross the ellipsoid.
      double waves = random.nextDouble() < STRIPED ? 3 + 3 * random.nextDouble() : 0;
      double[] across = direction(random);
      double phase = 2 * Math.PI * random.nextDouble();
      double[] x = new double[3];
      for (int k = 0; k < cells.length; k++) {
        for (int axis = 0; axis < 3; axis++) {
          x[axis] = (centres[k][axis] - middle[axis]) / radius;
        }
        double along = Vectors.dot(x, longAxis) * Vectors.dot(x, longAxis);
        // It is positive inside, and has a slope of about 2 at the edge.
        double level = 1 - along / stretch - (Vectors.dot(x, x) - along) * stretch;
        if (level < -1) {
          continue;
        }
        double stripe = waves > 0 ? StrictMath.cos(waves * Vectors.dot(x, across) + phase) : 1;
        if (texture == Texture.JUMPS) {
          level = Math.min(level, waves > 0 ? 0.1 + stripe / 2 : level);
          double depth = level * radius / 2 / lattice.side(lattice.cellVolume());
          phantom.values[cells[k]] += level > 0 ? height : 0;
          phantom.means[cells[k]] += height * Math.max(0, Math.min(1, 0.5 + depth));
        } else if (level > 0) {
          double value = height * StrictMath.pow(level * (1 + stripe) / 2, power);
          phantom.values[cells[k]] += value;
          phantom.means[cells[k]] += value;
        }
      }
    }

    /** A point of the domain, with so much room along every axis if it finds one. */
    private double[] middle(double room, Random random) {
      for (int tried = 1; ; tried++) {
        double[] point = centres[random.nextInt(cells.length)].clone();
        for (int axis = 0; axis < lattice.dimension(); axis++) {
          point[axis] += (random.nextDouble() - 0.5) * lattice.step(axis);
        }
        if (tried == PLACES || hasRoom(point, room)) {
          return point;
        }
      }
    }

    private boolean hasRoom(double[] point, double room) {
      // Towards the corners, edges and faces of a cube around the point.
      for (int way = 0; way < (lattice.dimension() == 2 ? 9 : 27); way++) {
        double[] to = {way % 3 - 1, way / 3 % 3 - 1, lattice.dimension() == 2 ? 0 : way / 9 - 1};
        Vectors.scale(to, room / Math.max(1, Vectors.norm(to)));
        Vectors.add(to, 1, point);
        if (lattice.cellAt(to[0], to[1], to[2]) == PixelGrid.NONE) {
          return false;
        }
      }
      return true;
    }

    private double[] direction(Random random) {
      double[] direction = new double[3];
      Arrays.setAll(direction, axis -> axis < lattice.dimension() ? random.nextGaussian() : 0);
      return Vectors.scaled(1 / Vectors.norm(direction), direction);
    }
  }
}
