package calder.stages.equation;

import calder.engine.parameter.Shapes;
import calder.engine.stage.Context;
import calder.numerics.equation.BoundaryCondition;
import calder.numerics.equation.BoundaryCondition.BoundaryKind;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.equation.Nonlinearity.Law;
import calder.numerics.formula.Formula;
import calder.numerics.survey.FormulaFunction;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between an equation and its table of one row. The table has no power, which comes with
 * the probes or the survey.
 */
public final class Equations {
  private static final String INPUT = Datasets.EQUATION.name();

  private Equations() {}

  private static boolean isGiven(Context context) {
    return context.inputNames().contains(INPUT);
  }

  /** The equation of a stage that {@link calder.stages.Declaration#readsEquation reads one}. */
  public static Equation read(Context context, int power) {
    return isGiven(context) ? read(context.input(INPUT), power) : Equation.paper(power);
  }

  /** Whether the equation has one that is not 0. */
  public static boolean hasWavenumber(Context context) {
    return read(context, power(context, 2)).linear().wavenumber() > 0;
  }

  /** What the equation adds to the key of something that is shared or stored. Empty without one. */
  public static String key(Context context) {
    return isGiven(context) ? " " + context.digest(INPUT) : "";
  }

  /** The kind of the nonlinear term. */
  public static Law law(Context context) {
    return isGiven(context) ? law(context.input(INPUT)) : Law.POWER;
  }

  /** The power that a parameter means. Its default, 2, stands for that of the equation. */
  public static int power(Context context, int given) {
    Law law = law(context);
    return new Nonlinearity(law, given == 2 ? law.powerOr(given) : given).power();
  }

  /** The kind of the nonlinear term in a table. */
  public static Law law(Table table) {
    return constant(Law.values(), table, "nonlinearity");
  }

  /** The equation of a table, which a user's own stage may have made. */
  public static Equation read(Table table, int power) {
    return new Equation(
        new LinearPart(
            Formula.parse(text(table, "conductivity")),
            function(table, "absorption"),
            table.doubles("wavenumber")[0],
            Formula.parse(text(table, "refraction"))),
        new BoundaryCondition(
            constant(BoundaryKind.values(), table, "boundary"), function(table, "impedance")),
        new Nonlinearity(law(table), power));
  }

  private static String text(Table table, String column) {
    if (table.rows() != 1) {
      throw new InputException("the equation has " + table.rows() + " rows. It must be one row.");
    }
    return table.texts(column)[0];
  }

  private static FormulaFunction function(Table table, String name) {
    return FormulaFunction.parse(text(table, name + "_real"), text(table, name + "_imag"));
  }

  private static <E extends Enum<E>> E constant(E[] constants, Table table, String column) {
    List<String> words = Arrays.stream(constants).map(Shapes::word).toList();
    int place = words.indexOf(text(table, column));
    if (place < 0) {
      throw new InputException(
          "the equation's %s must be one of %s.".formatted(column, String.join(", ", words)));
    }
    return constants[place];
  }

  /** It holds canonical texts, so spelling changes no digest. */
  static Table table(Equation equation) {
    LinearPart linear = equation.linear();
    BoundaryCondition boundary = equation.boundary();
    return Variant.builder(Datasets.EQUATION, Variant.ofDimension(equation.dimension()))
        .column("conductivity", one(linear.conductivity()))
        .column("absorption_real", one(linear.absorption().real()))
        .column("absorption_imag", one(linear.absorption().imag()))
        .column("wavenumber", new double[] {linear.wavenumber()})
        .column("refraction", one(linear.refraction()))
        .column("boundary", one(Shapes.word(boundary.kind())))
        .column("impedance_real", one(boundary.impedance().real()))
        .column("impedance_imag", one(boundary.impedance().imag()))
        .column("nonlinearity", one(Shapes.word(equation.nonlinearity().kind())))
        .build();
  }

  private static String[] one(Object value) {
    return new String[] {value.toString()};
  }
}
