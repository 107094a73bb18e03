package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.equation.Nonlinearity;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.survey.FormulaFunction;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.equation.Equations;
import calder.views.geometry.Surroundings;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;
import calder.views.plot.Numerals;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The known medium: the coefficients that vary, or else the conductivity. */
public final class EquationFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.EQUATION;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Equation", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    Equation equation = read(dataset.table());
    LinearPart linear = equation.linear();
    Map<String, Potential> shown = new LinkedHashMap<>();
    if (!linear.absorption().real().isConstant() || !linear.absorption().imag().isConstant()) {
      shown.put("a", new Potential(linear.absorption().real(), linear.absorption().imag()));
    }
    if (!linear.refraction().isConstant()) {
      shown.put("n", Potential.of(linear.refraction()));
    }
    if (shown.isEmpty() || !linear.conductivity().isConstant()) {
      shown.put("σ", Potential.of(linear.conductivity()));
    }
    Optional<Mesh> domain = new Surroundings(dataset).domain();
    List<List<Subplot>> rows = new ArrayList<>();
    String slices = "";
    for (Map.Entry<String, Potential> coefficient : shown.entrySet()) {
      Picture picture = SampledPicture.of(coefficient.getValue(), domain);
      rows.addAll(picture.on(picture.sections(selection)).parts("", coefficient.getKey()));
      slices = Captions.slices(picture);
    }
    boolean single = rows.stream().allMatch(row -> row.size() == 1);
    return new Figure(
        "The medium of " + statement(equation, Optional.empty()) + slices,
        single ? List.of(rows.stream().flatMap(List::stream).toList()) : rows);
  }

  /** The equation of a table, with the power of its own law or else 2. */
  public static Equation read(Table table) {
    return Equations.read(table, Equations.law(table).powerOr(2));
  }

  /** The equation with only the terms that it has, their coefficients, and its boundary values. */
  public static String statement(Equation equation, Optional<Integer> power) {
    LinearPart linear = equation.linear();
    Map<String, String> given = new LinkedHashMap<>();
    given.put("σ", Captions.formula(linear.conductivity().toString(), "0"));
    given.put("a", text(linear.absorption()));
    given.put("k", Decimal.format(linear.wavenumber()));
    given.put(
        "n",
        linear.wavenumber() == 0 ? "1" : Captions.formula(linear.refraction().toString(), "0"));
    Map.of("σ", "1", "a", "0", "k", "0", "n", "1").forEach(given::remove);
    boolean conducts = given.containsKey("σ");
    String n = given.containsKey("n") ? " n" : "";
    String operator =
        (conducts ? "−∇·(σ∇u)" : "−Δu")
            + (given.containsKey("a") ? " + a u" : "")
            + (given.containsKey("k") ? " − k²" + (n.isEmpty() ? "" : " n²") + " u" : "");
    String inside =
        switch (equation.nonlinearity().kind()) {
          case POWER -> operator + " + q u" + power.map(Numerals::raised).orElse("ᵖ") + " = 0";
          case KERR -> operator + " + q |u|² u = 0";
          case SECOND_HARMONIC -> operator + " = 0";
        };
    String flux = conducts ? "σ ∂u/∂ν" : "∂u/∂ν";
    String boundary =
        switch (equation.boundary().kind()) {
          case DIRICHLET -> "u";
          case NEUMANN -> flux;
          case ROBIN -> {
            given.put("β", text(equation.boundary().impedance()));
            yield flux + " + β u";
          }
          case ABSORBING -> flux + " − i k" + n + (conducts ? " √σ u" : " u");
        };
    String values =
        given.entrySet().stream()
            .map(each -> each.getKey() + " = " + each.getValue())
            .collect(Collectors.joining(", "));
    String harmonic =
        equation.nonlinearity().kind() == Nonlinearity.Law.SECOND_HARMONIC
            ? " What is read is its second harmonic: %s + q u² = 0."
                .formatted(operator.replace("u", "u₂").replace("k²", "4k²"))
            : "";
    return "%s, with %s = ε f on the boundary.%s%s"
        .formatted(inside, boundary, harmonic, values.isEmpty() ? "" : " Here " + values + ".");
  }

  private static String text(FormulaFunction function) {
    return Captions.formula(function.real().toString(), function.imag().toString());
  }
}
