package calder.numerics.inversion;

import calder.numerics.InvalidProblemException;
import java.util.Arrays;

/**
 * The products Pᵢ(x) Pⱼ(y) of {@link AxisPolynomials} that span every row of the Fourier matrix E
 * to a tolerance. With Φ the matrix of their values at the retained pixels, E = C Φᵀ for a small C.
 *
 * <p>Modes are numbered by i and then by j. Φ is applied one axis at a time, and is never stored.
 * An unknown is {@code channel * pixels + pixel} and a moment is {@code channel * modes + mode},
 * where channel 0 is the real part of q and channel 1, if there is one, the imaginary part.
 */
final class Modes {
  static final int MAX_MODES = 6000;

  private final PixelGrid grid;
  private final int channels;
  private final AxisPolynomials horizontal;
  private final AxisPolynomials vertical;

  /** The first mode of each i, and lastly their number. */
  private final int[] starts;

  Modes(PixelGrid grid, FourierData data, int channels, double tolerance) {
    this.grid = grid;
    this.channels = channels;
    double halfWidth = grid.horizontal().halfLength();
    double halfHeight = grid.vertical().halfLength();
    double phase = 0;
    for (int k = 0; k < data.size(); k++) {
      phase =
          Math.max(
              phase, Math.abs(data.xiX()[k]) * halfWidth + Math.abs(data.xiY()[k]) * halfHeight);
    }
    int total = terms(phase, tolerance, 2 * PixelGrid.MAX_CELLS);
    int across =
        terms(Vectors.maxAbs(data.xiX()) * halfWidth, tolerance, grid.horizontal().cells());
    int up = terms(Vectors.maxAbs(data.xiY()) * halfHeight, tolerance, grid.vertical().cells());
    starts = new int[across + 1];
    for (int i = 0; i < across; i++) {
      starts[i + 1] = starts[i] + Math.min(up, total - i);
    }
    if (count() > MAX_MODES) {
      throw new InvalidProblemException(
          ("The frequencies are too high for a domain of this size: ξ·x reaches %s from its middle,"
                  + " which takes %s basis functions. The limit is %s. Check the units of ξ, or"
                  + " leave out the highest frequencies.")
              .formatted(Math.round(phase), count(), MAX_MODES));
    }
    horizontal = new AxisPolynomials(grid.horizontal(), across);
    vertical = new AxisPolynomials(grid.vertical(), up);
  }

  /** How many polynomials e^(izt) takes on [−1, 1]: its coefficients are below (z/2)ⁿ/n!. */
  private static int terms(double z, double tolerance, int most) {
    int count = 1;
    for (double bound = z / 2; bound > tolerance && count < most; bound *= z / 2 / count) {
      count++;
    }
    return count;
  }

  PixelGrid grid() {
    return grid;
  }

  int channels() {
    return channels;
  }

  AxisPolynomials horizontal() {
    return horizontal;
  }

  AxisPolynomials vertical() {
    return vertical;
  }

  int count() {
    return starts[starts.length - 1];
  }

  int moments() {
    return channels * count();
  }

  int unknowns() {
    return channels * grid.size();
  }

  /** The number of modes whose degree in x is i. */
  int countWith(int i) {
    return starts[i + 1] - starts[i];
  }

  int moment(int channel, int i, int j) {
    return channel * count() + starts[i] + j;
  }

  /** Φᵀ q. */
  double[] analyse(double[] image) {
    double[] moments = new double[moments()];
    double[] line = new double[grid.horizontal().cells()];
    for (int channel = 0; channel < channels; channel++) {
      for (int row = 0; row < grid.vertical().cells(); row++) {
        for (int column = 0; column < line.length; column++) {
          int pixel = grid.at(column, row);
          line[column] = pixel == PixelGrid.NONE ? 0 : image[channel * grid.size() + pixel];
        }
        for (int i = 0; i < horizontal.count(); i++) {
          double sum = Vectors.dot(line, horizontal.values(i));
          for (int j = 0; j < countWith(i); j++) {
            moments[moment(channel, i, j)] += sum * vertical.at(j, row);
          }
        }
      }
    }
    return moments;
  }

  /** Φ c. */
  double[] synthesize(double[] coefficients) {
    double[] image = new double[unknowns()];
    double[] line = new double[grid.horizontal().cells()];
    for (int channel = 0; channel < channels; channel++) {
      for (int row = 0; row < grid.vertical().cells(); row++) {
        Arrays.fill(line, 0);
        for (int i = 0; i < horizontal.count(); i++) {
          double sum = 0;
          for (int j = 0; j < countWith(i); j++) {
            sum += coefficients[moment(channel, i, j)] * vertical.at(j, row);
          }
          Vectors.add(line, sum, horizontal.values(i));
        }
        for (int column = 0; column < line.length; column++) {
          int pixel = grid.at(column, row);
          if (pixel != PixelGrid.NONE) {
            image[channel * grid.size() + pixel] = line[column];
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
      for (int row = 0; row < grid.vertical().cells(); row++) {
        double[][] sums = new double[horizontal.count()][width];
        for (int column = 0; column < grid.horizontal().cells(); column++) {
          int pixel = grid.at(column, row);
          for (int i = 0; pixel != PixelGrid.NONE && i < sums.length; i++) {
            Vectors.add(sums[i], horizontal.at(i, column), images[channel * grid.size() + pixel]);
          }
        }
        for (int i = 0; i < sums.length; i++) {
          for (int j = 0; j < countWith(i); j++) {
            Vectors.add(moments[moment(channel, i, j)], vertical.at(j, row), sums[i]);
          }
        }
      }
    }
    return moments;
  }

  /** Overwrites Q with Φ C, where C has a row for each moment. */
  void synthesize(double[][] coefficients, double[][] images) {
    for (int channel = 0; channel < channels; channel++) {
      for (int row = 0; row < grid.vertical().cells(); row++) {
        double[][] sums = new double[horizontal.count()][images[0].length];
        for (int i = 0; i < sums.length; i++) {
          for (int j = 0; j < countWith(i); j++) {
            Vectors.add(sums[i], vertical.at(j, row), coefficients[moment(channel, i, j)]);
          }
        }
        for (int column = 0; column < grid.horizontal().cells(); column++) {
          int pixel = grid.at(column, row);
          if (pixel != PixelGrid.NONE) {
            double[] values = images[channel * grid.size() + pixel];
            Arrays.fill(values, 0);
            for (int i = 0; i < sums.length; i++) {
              Vectors.add(values, horizontal.at(i, column), sums[i]);
            }
          }
        }
      }
    }
  }
}
