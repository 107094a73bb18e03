package calder.stages.survey;

import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.formula.Formula;
import calder.numerics.formula.FormulaException;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Facets;
import calder.numerics.survey.FormulaFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Mixture;
import calder.numerics.survey.Patch;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.probe.Probes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Converts between an instrument and its table. A row is one term of a drive or a sensor: a weight
 * times a patch or a formula.
 */
public final class Surveys {
  static final int MAX_DRIVES = 10_000;
  static final int MAX_SENSORS = 1_024;
  static final int MAX_PAIRS = 1_000_000;

  static final String POWER = "Power p of the nonlinearity q uᵖ. A Kerr term has 3 by itself";

  private static final String DRIVE = "drive";
  private static final String SENSOR = "sensor";

  /** The patch of a term that is a formula. */
  private static final int NONE = -1;

  private static final Patch NOWHERE = new Patch(0, 0, 0, 0);

  private Surveys() {}

  /** A row of the table. */
  record Term(String role, int number, int patch, Complex weight, BoundaryFunction shape) {
    static Term drive(int number, int patch, Complex weight, Patch shape) {
      return new Term(DRIVE, number, patch, weight, shape);
    }

    static Term drive(int number, FormulaFunction shape) {
      return new Term(DRIVE, number, NONE, Complex.ONE, shape);
    }

    static Term sensor(int number, BoundaryFunction shape) {
      return new Term(SENSOR, number, shape instanceof Patch ? number : NONE, Complex.ONE, shape);
    }
  }

  public static int drives(Table table) {
    return count(table, DRIVE, MAX_DRIVES);
  }

  public static int sensors(Table table) {
    return count(table, SENSOR, MAX_SENSORS);
  }

  private static int count(Table table, String role, int limit) {
    String[] roles = table.texts("role");
    long[] numbers = table.longs("number");
    long count = 0;
    for (int row = 0; row < roles.length; row++) {
      if (!roles[row].equals(DRIVE) && !roles[row].equals(SENSOR)) {
        throw new RowException("survey", row, "the role must be drive or sensor.");
      }
      if (roles[row].equals(role)) {
        if (numbers[row] < 0 || numbers[row] >= limit) {
          throw new RowException(
              "survey", row, "a %s's number must be from 0 to %s.".formatted(role, limit - 1));
        }
        count = Math.max(count, numbers[row] + 1);
      }
    }
    return (int) count;
  }

  /** The instrument of a table, which a user's own stage may have made. */
  public static Instrument read(Table table) {
    int drives = drives(table);
    int sensors = sensors(table);
    if ((long) drives * sensors > MAX_PAIRS) {
      throw new InputException("the survey's " + tooManyPairs(drives, sensors));
    }
    List<Term> terms = terms(table);
    return new Instrument(
        Probes.power(table), sums(terms, DRIVE, drives), sums(terms, SENSOR, sensors));
  }

  /** The instrument, once it is known that a mesh resolves its patches and formulas. */
  public static Instrument read(Table table, Mesh mesh) {
    Instrument instrument = read(table);
    Facets facets = new Facets(mesh);
    facets.requireResolved(instrument.patches());
    for (Term term : terms(table)) {
      if (term.shape instanceof FormulaFunction formula) {
        facets.requireResolved(formula, term.role + " " + term.number);
      }
    }
    return instrument;
  }

  private static List<Term> terms(Table table) {
    String[] roles = table.texts("role");
    int[] numbers = table.ints("number");
    long[] patches = table.longs("patch");
    double[] re = table.doubles("weight_re");
    double[] im = table.doubles("weight_im");
    double[] x = table.doubles("x");
    double[] y = table.doubles("y");
    double[] z = Variant.SOLID.marks(table) ? table.doubles("z") : new double[x.length];
    double[] widths = table.doubles("width");
    String[] real = table.texts("real");
    String[] imag = table.texts("imag");
    List<Term> terms = new ArrayList<>();
    for (int row = 0; row < roles.length; row++) {
      if (patches[row] != NONE && !(widths[row] > 0)) {
        throw new RowException("survey", row, "a patch's width must be above 0.");
      }
      try {
        BoundaryFunction shape =
            patches[row] == NONE
                ? FormulaFunction.parse(real[row], imag[row])
                : new Patch(x[row], y[row], z[row], widths[row]);
        Complex weight = new Complex(re[row] + 0.0, im[row] + 0.0);
        terms.add(new Term(roles[row], numbers[row], (int) patches[row], weight, shape));
      } catch (FormulaException e) {
        throw new RowException("survey", row, String.valueOf(e.getMessage()));
      }
    }
    return terms;
  }

  private static List<BoundaryFunction> sums(List<Term> terms, String role, int count) {
    List<List<Term>> groups =
        IntStream.range(0, count).<List<Term>>mapToObj(k -> new ArrayList<>()).toList();
    terms.stream().filter(t -> t.role.equals(role)).forEach(t -> groups.get(t.number).add(t));
    List<BoundaryFunction> sums = new ArrayList<>();
    for (List<Term> group : groups) {
      if (group.isEmpty()) {
        throw new InputException(
            "the survey has no %s %s. Number them from 0, with no gap."
                .formatted(role, sums.size()));
      }
      sums.add(
          group.size() == 1 && group.get(0).weight.equals(Complex.ONE)
              ? group.get(0).shape
              : new Mixture(
                  group.stream().map(Term::shape).toList(),
                  group.stream().map(Term::weight).toList()));
    }
    return sums;
  }

  /** Refuses a survey that is past a limit, as the fault of a parameter. */
  static void requireSize(String parameter, double drives, int sensors) {
    if (drives > MAX_DRIVES) {
      throw new ParameterException(
          parameter,
          String.format(
              Locale.ROOT,
              "the survey would have "
                  + (drives < 1e15 ? "%,.0f" : "%.1e")
                  + " drives. The limit is %,d.",
              drives,
              MAX_DRIVES));
    }
    if (drives * sensors > MAX_PAIRS) {
      throw new ParameterException(parameter, tooManyPairs((int) drives, sensors));
    }
  }

  private static String tooManyPairs(int drives, int sensors) {
    return String.format(
        Locale.ROOT,
        "%,d drives × %,d sensors are %,d pairs. The limit is %,d.",
        drives,
        sensors,
        (long) drives * sensors,
        MAX_PAIRS);
  }

  /** What a survey stage gives. */
  static Output output(List<Term> terms, int power, int dimension) {
    Table.Builder builder =
        Variant.builder(Datasets.SURVEY, Variant.ofDimension(dimension))
            .metadata(Datasets.POWER, Integer.toString(power))
            .column("role", terms.stream().map(Term::role).toArray(String[]::new))
            .column("number", terms.stream().mapToInt(Term::number).toArray())
            .column("patch", terms.stream().mapToInt(Term::patch).toArray())
            .column("weight_re", terms.stream().mapToDouble(t -> t.weight.re() + 0.0).toArray())
            .column("weight_im", terms.stream().mapToDouble(t -> t.weight.im() + 0.0).toArray())
            .column("x", ofPatches(terms, Patch::x))
            .column("y", ofPatches(terms, Patch::y))
            .column("width", ofPatches(terms, Patch::width))
            .column("real", ofFormulas(terms, FormulaFunction::real))
            .column("imag", ofFormulas(terms, FormulaFunction::imag));
    if (dimension == 3) {
      builder.column("z", ofPatches(terms, Patch::z));
    }
    Table table = builder.build();
    return Output.of(table).summary("drives", drives(table)).summary("sensors", sensors(table));
  }

  private static double[] ofPatches(List<Term> terms, ToDoubleFunction<Patch> property) {
    return terms.stream()
        .mapToDouble(t -> property.applyAsDouble(t.shape instanceof Patch p ? p : NOWHERE) + 0.0)
        .toArray();
  }

  private static String[] ofFormulas(List<Term> terms, Function<FormulaFunction, Formula> part) {
    return terms.stream()
        .map(t -> t.shape instanceof FormulaFunction f ? part.apply(f).toString() : "")
        .toArray(String[]::new);
  }
}
