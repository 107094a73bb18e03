package calder.stages.probe;

import calder.engine.parameter.Shapes;
import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.equation.Equations;
import java.nio.DoubleBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The contents of a probes table, in the order of the probes' numbers.
 *
 * @param dimension 3 if the table has {@code xi_z}, and otherwise 2
 * @param centre null for the middle of whichever mesh they are used on
 */
public record Probes(
    List<Long> numbers,
    List<Frequency> frequencies,
    Family family,
    int power,
    int dimension,
    @Nullable Centre centre) {

  /** The most probes in a table. */
  static final int MAX_COUNT = 1_000_000;

  static final String RADII = "Number of radii, from 0 to max_radius with both ends";
  static final String POWER = "Power p of the nonlinearity q uᵖ";
  static final String FAMILY = "Which boundary functions and test function make up a probe";

  public Probes {
    if (dimension == 2 && frequencies.stream().anyMatch(xi -> xi.z() != 0)) {
      throw new IllegalArgumentException("planar probes cannot have a z component");
    }
  }

  /** Reads a table. One from a user's own stage may lack the metadata, and has the defaults. */
  public static Probes read(Table table) {
    if (table.rows() == 0 || table.rows() > MAX_COUNT) {
      throw new InputException(
          "there are " + table.rows() + " probes. There must be from 1 to " + MAX_COUNT + ".");
    }
    long[] numbers = table.longs("probe");
    List<Frequency> frequencies = frequencyOfEachRow(table);
    List<Integer> rows =
        IntStream.range(0, numbers.length)
            .boxed()
            .sorted(Comparator.comparingLong(row -> numbers[row]))
            .toList();
    for (int k = 1; k < numbers.length; k++) {
      if (numbers[rows.get(k)] == numbers[rows.get(k - 1)]) {
        throw new RowException(
            "probes",
            rows.get(k),
            "two probes have the number " + numbers[rows.get(k)] + ". Give each its own.");
      }
    }
    return new Probes(
        rows.stream().map(row -> numbers[row]).toList(),
        rows.stream().map(frequencies::get).toList(),
        family(table),
        power(table),
        Variant.dimension(table),
        Centre.recordedIn(table, "probes"));
  }

  /** The same for a stage that may have an equation, whose nonlinearity may set the power. */
  public static Probes read(Table table, Context context) {
    Probes given = read(table);
    return new Probes(
        given.numbers,
        given.frequencies,
        given.family,
        Equations.power(context, given.power),
        given.dimension,
        given.centre);
  }

  /** The frequencies of any table that has them, row by row. */
  public static List<Frequency> frequencyOfEachRow(Table table) {
    double[] x = table.doubles("xi_x");
    double[] y = table.doubles("xi_y");
    double[] z = Variant.dimension(table) == 3 ? table.doubles("xi_z") : new double[x.length];
    return IntStream.range(0, x.length)
        .mapToObj(row -> new Frequency(x[row], y[row], z[row]))
        .toList();
  }

  /** The power that a table's metadata name, or else 2. */
  public static int power(Table table) {
    String power = table.metadata().getOrDefault(Datasets.POWER, "2");
    if (!power.matches("[2-9]|[1-9][0-9]")) {
      throw new InputException(
          "the input's power is \"" + power + "\", not a whole number from 2 to 99.");
    }
    return Integer.parseInt(power);
  }

  /** The family that a table's metadata name, or else polarization. */
  public static Family family(Table table) {
    String name = table.metadata().getOrDefault(Datasets.FAMILY, Shapes.word(Family.POLARIZATION));
    return Arrays.stream(Family.values())
        .filter(family -> Shapes.word(family).equals(name))
        .findFirst()
        .orElseThrow(() -> unknownFamily(name));
  }

  /**
   * How a table of measurements was probed.
   *
   * @param given the parameter {@code family}, for measurements that do not name theirs
   */
  public static Probing probing(Table table, Mesh mesh, @Nullable Family given) {
    Family named = family(table);
    if (given != null && given != named && table.metadata().containsKey(Datasets.FAMILY)) {
      throw new ParameterException(
          "family",
          "differs from that of the measurements, which is "
              + Shapes.word(named)
              + ". Leave it out.");
    }
    Centre centre =
        Objects.requireNonNullElse(
            Centre.recordedIn(table, "measurements"), Centre.unrecorded(mesh.bounds()));
    return centre.probing(given == null ? named : given, power(table));
  }

  /** These probes on a mesh. */
  public Probing on(Mesh mesh) {
    return centre == null
        ? Probing.on(mesh.bounds(), family, power)
        : centre.probing(family, power);
  }

  /**
   * The metadata of what is simulated on a mesh. It records the centre unless that goes without
   * saying.
   */
  public Map<String, String> metadata(Mesh mesh) {
    Centre used = Centre.of(on(mesh));
    boolean plain = used.equals(Centre.ORIGIN) && used.equals(Centre.unrecorded(mesh.bounds()));
    return metadata(plain ? null : used, mesh.dimension());
  }

  /** Refuses a grid of too many frequencies, at the parameter that is the larger. */
  static void requireRoomFor(int radii, int directions, String name) {
    if ((long) radii * directions > MAX_COUNT) {
      throw new ParameterException(
          radii >= directions ? "radii" : name,
          "%s radii × %s %s are %s frequencies. The limit is %s."
              .formatted(radii, directions, name, (long) radii * directions, MAX_COUNT));
    }
  }

  private static InputException unknownFamily(String name) {
    List<String> known = Arrays.stream(Family.values()).map(Shapes::word).toList();
    return new InputException(
        "the input's family is \"%s\", not one of %s.".formatted(name, known));
  }

  private Map<String, String> metadata(@Nullable Centre recorded, int axes) {
    Map<String, String> metadata =
        new HashMap<>(
            Map.of(Datasets.POWER, Integer.toString(power), Datasets.FAMILY, Shapes.word(family)));
    if (recorded != null) {
      metadata.put(Datasets.CENTRE, recorded.text(axes));
    }
    return metadata;
  }

  /** Starts a table of a dataset, in the variant that has these probes' components. */
  public Table.Builder builder(Schema dataset) {
    return Variant.builder(dataset, Variant.ofDimension(dimension));
  }

  /** Adds the columns probe, xi_x, xi_y and a solid's xi_z, with this many rows for each probe. */
  public Table.Builder describe(Table.Builder table, int rowsEach) {
    int rows = numbers.size() * rowsEach;
    table.longs("probe", rows, column -> repeatNumbers(rowsEach, column));
    List<String> names = Axes.frequency(dimension);
    for (String name : names) {
      table.doubles(name, rows, column -> repeat(names.indexOf(name), rowsEach, column));
    }
    return table;
  }

  private void repeatNumbers(int times, LongBuffer column) {
    long[] run = new long[times];
    for (long number : numbers) {
      Arrays.fill(run, number);
      column.put(run);
    }
  }

  private void repeat(int axis, int times, DoubleBuffer column) {
    double[] run = new double[times];
    for (Frequency xi : frequencies) {
      Arrays.fill(run, xi.component(axis));
      column.put(run);
    }
  }

  /** What a probes stage gives: the frequencies numbered from 0. */
  static Output output(
      List<Frequency> frequencies,
      Family family,
      int power,
      int dimension,
      @Nullable List<Double> point) {
    Centre centre = Centre.of(point, dimension);
    List<Long> numbers = LongStream.range(0, frequencies.size()).boxed().toList();
    Probes probes = new Probes(numbers, frequencies, family, power, dimension, centre);
    Table table =
        probes
            .describe(probes.builder(Datasets.PROBES), 1)
            .metadata(probes.metadata(centre, dimension))
            .build();
    return Output.of(table)
        .summary("probes", frequencies.size())
        .summary("max_radius", frequencies.stream().mapToDouble(Frequency::radius).max().orElse(0));
  }
}
