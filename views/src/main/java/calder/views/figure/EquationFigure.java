package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.equation.Equation;
import calder.numerics.equation.LinearPart;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.survey.FormulaFunction;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.Schema;
import calder.stages.equation.Equations;
import calder.views.geometry.Surroundings;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The known medium: the coefficients that vary, or else the conductivity. */
public final class EquationFigure implements Exhibit {
  private static final int LONGEST_FORMULA = 80;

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
    Equation equation = Equations.read(dataset.table(), Equations.law(dataset.table()).powerOr(2));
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
        describe(equation) + slices,
        single ? List.of(rows.stream().flatMap(List::stream).toList()) : rows);
  }

  private static String describe(Equation equation) {
    LinearPart linear = equation.linear();
    String term =
        switch (equation.nonlinearity().kind()) {
          case POWER -> "uᵖ";
          case KERR -> "|u|² u";
          case SECOND_HARMONIC -> "u², which drives the field that is read, at 2k";
        };
    String boundary =
        switch (equation.boundary().kind()) {
          case DIRICHLET -> "u = ε f";
          case NEUMANN -> "σ ∂u/∂ν = ε f";
          case ROBIN -> "σ ∂u/∂ν + β u = ε f, with β = " + text(equation.boundary().impedance());
          case ABSORBING -> "σ ∂u/∂ν − i k n √σ u = ε f";
        };
    return ("The medium of −∇·(σ∇u) + (a − k² n²) u + q N(u) = 0, with σ = %s, a = %s, k = %s and n = %s."
            + " N(u) is %s. On the boundary %s.")
        .formatted(
            brief(linear.conductivity().toString()),
            text(linear.absorption()),
            Decimal.format(linear.wavenumber()),
            brief(linear.refraction().toString()),
            term,
            boundary);
  }

  private static String text(FormulaFunction function) {
    return brief(
        function.real() + (function.imag().isZero() ? "" : " + i (" + function.imag() + ")"));
  }

  private static String brief(String text) {
    return text.length() > LONGEST_FORMULA ? text.substring(0, LONGEST_FORMULA) + "…" : text;
  }
}
