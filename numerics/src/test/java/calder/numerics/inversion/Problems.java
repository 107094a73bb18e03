package calder.numerics.inversion;

import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.inversion.operator.NoiseWeights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/** Grids and data for tests, and the Fourier matrix written out entry by entry. */
final class Problems {
  private Problems() {}

  static PixelGrid disk(int cells) {
    Axis axis = new Axis(0, 2.0 / cells, cells);
    return PixelGrid.of(axis, axis, (x, y) -> x * x + y * y < 1);
  }

  /** An L of oblong pixels away from the origin, with an odd and an even count of cells. */
  static PixelGrid lopsided() {
    return PixelGrid.of(new Axis(3, 0.2, 9), new Axis(-1, 0.15, 8), (x, y) -> x < 3.3 || y < -1);
  }

  static FourierData reference(String name) throws IOException {
    return read("reference/" + name);
  }

  /** A resource with the columns xi_x, xi_y, re, im and perhaps sigma. */
  static FourierData read(String path) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources", path));
    double[][] columns = new double[5][lines.size() - 1];
    for (int row = 1; row < lines.size(); row++) {
      String[] cells = lines.get(row).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        columns[column][row - 1] = Double.parseDouble(cells[column]);
      }
    }
    FourierData data = FourierData.of(columns[0], columns[1], columns[2], columns[3]);
    return data.weighted(
        NoiseWeights.of(columns[4], new double[data.size()], data.re(), data.im(), data::scales));
  }

  /** Random values and weights at random frequencies, with no symmetry. */
  static FourierData random(int size, long seed) {
    Random random = new Random(seed);
    return new FourierData(
        new double[][] {
          random.doubles(size, -4, 6).toArray(), random.doubles(size, -3, 5).toArray()
        },
        random.doubles(size, -1, 1).toArray(),
        random.doubles(size, -1, 1).toArray(),
        random.doubles(size, 0.5, 2).toArray());
  }

  /** The transform of a·exp(−|x − c|²/w) in closed form, on a polar grid, with white noise. */
  static FourierData gaussian(double amplitude, double noise, long seed) {
    Random random = new Random(seed);
    int size = 20 * 16;
    double[][] columns = new double[4][size];
    for (int k = 0; k < size; k++) {
      int ring = k / 16;
      double radius = 5.0 * ring / 19;
      double x = radius * Math.cos(k * Math.PI / 8);
      double y = radius * Math.sin(k * Math.PI / 8);
      double modulus = 0.06 * Math.PI * Math.exp(-0.06 * radius * radius / 4);
      double phase = -0.1 * x + 0.05 * y;
      columns[0][k] = x;
      columns[1][k] = y;
      columns[2][k] = amplitude * (modulus * Math.cos(phase) + noise * random.nextGaussian());
      columns[3][k] = amplitude * (modulus * Math.sin(phase) + noise * random.nextGaussian());
    }
    return FourierData.of(columns[0], columns[1], columns[2], columns[3]);
  }

  /** The potential of {@link #gaussian} for a = 1. */
  static double gaussianAt(double x, double y) {
    return Math.exp(-((x - 0.1) * (x - 0.1) + (y + 0.05) * (y + 0.05)) / 0.06);
  }

  static double l2Error(PixelGrid grid, double[] image, DoubleBinaryOperator truth) {
    return Math.sqrt(
        grid.cellVolume()
            * IntStream.range(0, grid.size())
                .mapToDouble(
                    i ->
                        Math.pow(
                            image[i] - truth.applyAsDouble(grid.centre(i, 0), grid.centre(i, 1)),
                            2))
                .sum());
  }

  /** W E as a real matrix from (Re q, Im q) to (Re F, Im F). */
  static SimpleMatrix matrix(PixelGrid grid, FourierData data, int channels) {
    int size = data.size();
    SimpleMatrix matrix = new SimpleMatrix(2 * size, channels * grid.size());
    for (int k = 0; k < size; k++) {
      double modulus =
          data.weight()[k]
              * grid.cellVolume()
              * sinc(data.component(0)[k] * grid.step(0) / 2)
              * sinc(data.component(1)[k] * grid.step(1) / 2);
      for (int pixel = 0; pixel < grid.size(); pixel++) {
        double phase =
            -data.component(0)[k] * grid.centre(pixel, 0)
                - data.component(1)[k] * grid.centre(pixel, 1);
        for (int channel = 0; channel < channels; channel++) {
          double turned = phase + channel * Math.PI / 2;
          matrix.set(k, channel * grid.size() + pixel, modulus * Math.cos(turned));
          matrix.set(size + k, channel * grid.size() + pixel, modulus * Math.sin(turned));
        }
      }
    }
    return matrix;
  }

  /** W F as (Re, Im). */
  static SimpleMatrix target(FourierData data) {
    double[] values = new double[2 * data.size()];
    Arrays.setAll(
        values,
        k ->
            data.weight()[k % data.size()]
                * (k < data.size() ? data.re() : data.im())[k % data.size()]);
    return new SimpleMatrix(values);
  }

  /**
   * Scaled differences. Row 2u is from unknown u to the right and row 2u + 1 upwards; a row with no
   * neighbour is zero.
   */
  static SimpleMatrix differences(PixelGrid grid, int channels, double inX, double inY) {
    int unknowns = channels * grid.size();
    SimpleMatrix matrix = new SimpleMatrix(2 * unknowns, unknowns);
    for (int from = 0; from < unknowns; from++) {
      int pixel = from % grid.size();
      for (int other = 0; other < grid.size(); other++) {
        long right = Math.round((grid.centre(other, 0) - grid.centre(pixel, 0)) / grid.step(0));
        long up = Math.round((grid.centre(other, 1) - grid.centre(pixel, 1)) / grid.step(1));
        if (right >= 0 && up >= 0 && right + up == 1) {
          matrix.set(2 * from + (int) up, from - pixel + other, up == 0 ? inX : inY);
          matrix.set(2 * from + (int) up, from, up == 0 ? -inX : -inY);
        }
      }
    }
    return matrix;
  }

  private static double sinc(double t) {
    return t == 0 ? 1 : Math.sin(t) / t;
  }
}
