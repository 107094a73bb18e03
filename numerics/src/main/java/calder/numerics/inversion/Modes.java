package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import calder.numerics.dense.Vectors;
import java.util.Arrays;

/**
 * The products Pᵢ(x) Pⱼ(y) Pₖ(z) of {@link AxisPolynomials} that span every row of the Fourier
 * matrix E to a tolerance. With Φ the matrix of their values at the retained cells, E = C Φᵀ for a
 * small C. On a plane k is 0 and P₀(z) = 1.
 *
 * <p>Modes are numbered by i, j and then k. Φ is applied one axis at a time, and is never stored.
 * An unknown is {@code channel * cells + cell} and a moment is {@code channel * modes + mode},
 * where channel 0 is the real part of q and channel 1, if there is one, the imaginary part.
 */
final class Modes {
  private static final int MAX_PLANAR_MODES = 6000;
  private static final int MAX_SOLID_MODES = 12_000;

  private final PixelGrid lattice;
  private final int channels;
  private final AxisPolynomials horizontal;
  private final AxisPolynomials vertical;
  private final AxisPolynomials deep;
  private final LineTransform lines;

  /** The first pair (i, j) of each i, and lastly their number. */
  private final int[] pairs;

  /** The first mode of each pair, and lastly their number. */
  private final int[] starts;

  Modes(PixelGrid lattice, FourierData data, int channels, double tolerance) {
    this.lattice = lattice;
    this.channels = channels;
    double[] phases = new double[data.size()];
    int[] counts = new int[3];
    for (int a = 0; a < 3; a++) {
      double[] xi = data.component(a);
      double half = lattice.axis(a).halfLength();
      for (int k = 0; k < xi.length; k++) {
        phases[k] += Math.abs(xi[k]) * half;
      }
      counts[a] = terms(Vectors.maxAbs(xi) * half, tolerance, lattice.axis(a).cells());
    }
    double phase = Vectors.maxAbs(phases);
    int total = terms(phase, tolerance, lattice.dimension() * PixelGrid.MAX_CELLS);
    pairs = new int[counts[0] + 1];
    for (int i = 0; i < counts[0]; i++) {
      pairs[i + 1] = pairs[i] + Math.min(counts[1], total - i);
    }
    starts = new int[pairs[counts[0]] + 1];
    for (int i = 0; i < counts[0]; i++) {
      for (int j = 0; j < countWith(i); j++) {
        starts[pairs[i] + j + 1] = starts[pairs[i] + j] + Math.min(counts[2], total - i - j);
      }
    }
    int limit = lattice.dimension() == 2 ? MAX_PLANAR_MODES : MAX_SOLID_MODES;
    if (count() > limit) {
      throw new InvalidProblemException(
          ("The frequencies are too high for a domain of this size: ξ·x reaches %s from its middle,"
                  + " which takes %s basis functions. The limit is %s. Check the units of ξ, or"
                  + " leave out the highest frequencies.")
              .formatted(Math.round(phase), count(), limit));
    }
    horizontal = new AxisPolynomials(lattice.axis(0), counts[0]);
    lines = new LineTransform(horizontal, lattice.axis(0).cells());
    vertical = new AxisPolynomials(lattice.axis(1), counts[1]);
    deep = new AxisPolynomials(lattice.axis(2), counts[2]);
  }

  /** How many polynomials e^(izt) takes on [−1, 1]: its coefficients are below (z/2)ⁿ/n!. */
  private static int terms(double z, double tolerance, int most) {
    int count = 1;
    for (double bound = z / 2; bound > tolerance && count < most; bound *= z / 2 / count) {
      count++;
    }
    return count;
  }

  PixelGrid lattice() {
    return lattice;
  }

  int channels() {
    return channels;
  }

  AxisPolynomials polynomials(int axis) {
    return axis == 0 ? horizontal : axis == 1 ? vertical : deep;
  }

  int count() {
    return starts[starts.length - 1];
  }

  int moments() {
    return channels * count();
  }

  /** The number of degrees in y that go with degree i in x. */
  int countWith(int i) {
    return pairs[i + 1] - pairs[i];
  }

  /** The number of degrees in z that go with these in x and y. */
  int countWith(int i, int j) {
    return starts[pairs[i] + j + 1] - starts[pairs[i] + j];
  }

  int moment(int channel, int i, int j, int k) {
    return channel * count() + starts[pairs[i] + j] + k;
  }

  /** Φᵀ q. */
  double[] analyse(double[] image) {
    double[] moments = new double[moments()];
    double[] line = new double[lattice.axis(0).cells()];
    for (int channel = 0; channel < channels; channel++) {
      for (int layer = 0; layer < lattice.axis(2).cells(); layer++) {
        double[] plane = new double[starts.length - 1];
        for (int row = 0; row < lattice.axis(1).cells(); row++) {
          for (int column = 0; column < line.length; column++) {
            int cell = lattice.at(column, row, layer);
            line[column] = cell == PixelGrid.NONE ? 0 : image[channel * lattice.size() + cell];
          }
          for (int i = 0; i < horizontal.count(); i++) {
            double sum = Vectors.dot(line, horizontal.values(i));
            for (int j = 0; j < countWith(i); j++) {
              plane[pairs[i] + j] += sum * vertical.at(j, row);
            }
          }
        }
        for (int pair = 0; pair < plane.length; pair++) {
          for (int mode = starts[pair]; mode < starts[pair + 1]; mode++) {
            moments[channel * count() + mode] += plane[pair] * deep.at(mode - starts[pair], layer);
          }
        }
      }
    }
    return moments;
  }

  /** Φ c. */
  double[] synthesize(double[] coefficients) {
    double[] image = new double[channels * lattice.size()];
    double[] line = new double[lattice.axis(0).cells()];
    for (int channel = 0; channel < channels; channel++) {
      for (int layer = 0; layer < lattice.axis(2).cells(); layer++) {
        double[] plane = new double[starts.length - 1];
        for (int pair = 0; pair < plane.length; pair++) {
          for (int mode = starts[pair]; mode < starts[pair + 1]; mode++) {
            plane[pair] +=
                coefficients[channel * count() + mode] * deep.at(mode - starts[pair], layer);
          }
        }
        for (int row = 0; row < lattice.axis(1).cells(); row++) {
          Arrays.fill(line, 0);
          for (int i = 0; i < horizontal.count(); i++) {
            double sum = 0;
            for (int j = 0; j < countWith(i); j++) {
              sum += plane[pairs[i] + j] * vertical.at(j, row);
            }
            Vectors.add(line, sum, horizontal.values(i));
          }
          for (int column = 0; column < line.length; column++) {
            int cell = lattice.at(column, row, layer);
            if (cell != PixelGrid.NONE) {
              image[channel * lattice.size() + cell] = line[column];
            }
          }
        }
      }
    }
    return image;
  }

  /** Φᵀ Q for many images, with a row of Q for each unknown. */
  double[][] analyse(double[][] images) {
    int width = images[0].length;
    double[][] moments = new double[moments()][width];
    for (int channel = 0; channel < channels; channel++) {
      for (int layer = 0; layer < lattice.axis(2).cells(); layer++) {
        double[][] plane = analyse(images, channel * lattice.size(), layer);
        for (int pair = 0; pair < plane.length; pair++) {
          for (int mode = starts[pair]; mode < starts[pair + 1]; mode++) {
            double factor = deep.at(mode - starts[pair], layer);
            Vectors.add(moments[channel * count() + mode], factor, plane[pair]);
          }
        }
      }
    }
    return moments;
  }

  /** The moments in x and y of one layer of the channel that starts at an unknown. */
  private double[][] analyse(double[][] images, int first, int layer) {
    int width = images[0].length;
    double[][] plane = new double[starts.length - 1][width];
    for (int row = 0; row < lattice.axis(1).cells(); row++) {
      double[][] sums = lines.analyse(images, line(first, row, layer));
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j < countWith(i); j++) {
          Vectors.add(plane[pairs[i] + j], vertical.at(j, row), sums[i]);
        }
      }
    }
    return plane;
  }

  /** Overwrites Q with Φ C, where C has a row for each moment. */
  void synthesize(double[][] coefficients, double[][] images) {
    for (int channel = 0; channel < channels; channel++) {
      for (int layer = 0; layer < lattice.axis(2).cells(); layer++) {
        double[][] plane = new double[starts.length - 1][images[0].length];
        for (int pair = 0; pair < plane.length; pair++) {
          for (int mode = starts[pair]; mode < starts[pair + 1]; mode++) {
            double factor = deep.at(mode - starts[pair], layer);
            Vectors.add(plane[pair], factor, coefficients[channel * count() + mode]);
          }
        }
        synthesize(plane, images, channel * lattice.size(), layer);
      }
    }
  }

  private void synthesize(double[][] plane, double[][] images, int first, int layer) {
    for (int row = 0; row < lattice.axis(1).cells(); row++) {
      double[][] sums = new double[horizontal.count()][images[0].length];
      for (int i = 0; i < sums.length; i++) {
        for (int j = 0; j < countWith(i); j++) {
          Vectors.add(sums[i], vertical.at(j, row), plane[pairs[i] + j]);
        }
      }
      lines.synthesize(sums, images, line(first, row, layer));
    }
  }

  /** The unknown at each column of a line, for the channel that starts at {@code first}. */
  private int[] line(int first, int row, int layer) {
    int[] line = new int[lattice.axis(0).cells()];
    for (int column = 0; column < line.length; column++) {
      int cell = lattice.at(column, row, layer);
      line[column] = cell == PixelGrid.NONE ? cell : first + cell;
    }
    return line;
  }
}
