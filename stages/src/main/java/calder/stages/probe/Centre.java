package calder.stages.probe;

import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.dense.Vectors;
import calder.numerics.mesh.Box;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The point from which probes measure x, and how tables record it: as metadata, and in measurements
 * as columns too, since CSV has no metadata.
 *
 * <p>Fluxes and measurements that record none have the convention of files: the origin, or the
 * middle of a domain that is far from it.
 */
public record Centre(double x, double y, double z) {
  /** The description of the parameter, on a type of probes. */
  static final String ON_PROBES =
      "The point from which the probes measure x; the middle of the mesh's bounding box if absent";

  public static final Centre ORIGIN = new Centre(0, 0, 0);

  private static final List<String> COLUMNS = List.of("centre_x", "centre_y", "centre_z");

  /** Turns −0 into 0, so that equal points are equal records. */
  public Centre {
    x += 0.0;
    y += 0.0;
    z += 0.0;
  }

  /** The parameter {@code centre}, or null if that is. */
  public static @Nullable Centre of(@Nullable List<Double> point, int dimension) {
    if (point == null) {
      return null;
    }
    if (point.size() != dimension) {
      throw new ParameterException(
          "centre",
          "is a list of length %s, but the frequencies have %s components. Write it as %s."
              .formatted(point.size(), dimension, dimension == 3 ? "[x, y, z]" : "[x, y]"));
    }
    return new Centre(point.get(0), point.get(1), dimension == 3 ? point.get(2) : 0);
  }

  public static Centre of(Probing probing) {
    return new Centre(probing.centerX(), probing.centerY(), probing.centerZ());
  }

  /** That of fluxes or measurements on a domain, if their table records none. */
  public static Centre unrecorded(Box domain) {
    Centre middle = new Centre(domain.center(0), domain.center(1), domain.center(2));
    return new Frequency(middle.x, middle.y, middle.z).radius() > domain.diagonal()
        ? middle
        : ORIGIN;
  }

  /**
   * The one that a table records, or null.
   *
   * @param input the table's name in a message
   */
  public static @Nullable Centre recordedIn(Table table, String input) {
    if (table.rows() > 0 && COLUMNS.stream().anyMatch(table::has)) {
      double[] point = new double[3];
      for (int axis = 0; axis < (table.has("xi_z") ? 3 : 2); axis++) {
        point[axis] = constant(table, COLUMNS.get(axis), input);
      }
      return new Centre(point[0], point[1], point[2]);
    }
    String text = table.metadata().get(Datasets.CENTRE);
    return text == null ? null : parse(text);
  }

  private static double constant(Table table, String column, String input) {
    if (!table.has(column)) {
      throw new InputException(
          "%s has a part of the probes' centre, but no column %s.".formatted(input, column));
    }
    double[] values = table.doubles(column);
    for (int row = 0; row < values.length; row++) {
      if (values[row] != values[0]) {
        throw new RowException(
            input,
            row,
            "%s is %s here and %s in another row. All probes must have one centre."
                .formatted(column, Decimal.format(values[row]), Decimal.format(values[0])));
      }
    }
    return values[0];
  }

  /** Reads the metadata {@link Datasets#CENTRE}. */
  public static Centre parse(String text) {
    if (!text.matches("(-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]{1,3})?( |$)){2,3}")) {
      throw new InputException("the input's centre is \"" + text + "\", not two or three numbers.");
    }
    double[] point =
        Arrays.copyOf(Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray(), 3);
    return new Centre(point[0], point[1], point[2]);
  }

  public Probing probing(Family family, int power) {
    return new Probing(family, power, x, y, z);
  }

  /** The factor that it puts in the weights at a frequency. */
  public Complex phase(Frequency xi) {
    return probing(Family.POLARIZATION, 2).phase(xi);
  }

  private List<Double> coordinates(int dimension) {
    return List.of(x, y, z).subList(0, dimension);
  }

  /** As the metadata {@link Datasets#CENTRE}. */
  public String text(int dimension) {
    return coordinates(dimension).stream().map(Decimal::format).collect(Collectors.joining(" "));
  }

  /** As the parameter is written. */
  public String yaml(int dimension) {
    return "[" + text(dimension).replace(" ", ", ") + "]";
  }

  /** Records it in a table of measurements. */
  public Table.Builder record(Table.Builder measurements, int rows, int dimension) {
    for (int axis = 0; axis < dimension; axis++) {
      measurements.column(
          COLUMNS.get(axis), Vectors.constant(rows, coordinates(dimension).get(axis)));
    }
    return measurements.metadata(Datasets.CENTRE, text(dimension));
  }

  /** Its coordinates by the names of their columns, for a summary. */
  public Map<String, Double> figures(int dimension) {
    Map<String, Double> figures = new LinkedHashMap<>();
    IntStream.range(0, dimension)
        .forEach(axis -> figures.put(COLUMNS.get(axis), coordinates(dimension).get(axis)));
    return figures;
  }
}
