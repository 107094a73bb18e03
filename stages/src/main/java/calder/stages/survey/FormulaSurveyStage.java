package calder.stages.survey;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.InvalidProblemException;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Probing;
import calder.numerics.survey.Facets;
import calder.numerics.survey.FormulaFunction;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The stage {@code formula-survey}. */
public final class FormulaSurveyStage extends BuiltInStage<FormulaSurveyStage.Parameters> {
  record Parameters(
      @Param(
              "Boundary values f: each a formula, {real, imag}, or a family such as {real: \"cos(k * atan2(y, x))\", k: {from: 1, to: 8}}")
          List<FunctionItem> drives,
      @Param("Weights g of the readings ∫ g ∂u/∂ν ds, in the same forms")
          List<FunctionItem> sensors,
      @Param(value = Surveys.POWER, or = "2", min = 2, max = Probing.MAX_POWER) int power) {
    Parameters {
      Surveys.requireSize(
          "drives",
          count("drives", drives, Surveys.MAX_DRIVES),
          count("sensors", sensors, Surveys.MAX_SENSORS));
    }

    private static int count(String name, List<FunctionItem> items, int limit) {
      long count = items.stream().mapToLong(FunctionItem::size).sum();
      if (count == 0 || count > limit) {
        throw new ParameterException(
            name,
            "there are %s %s. There must be at least 1, and the limit is %s."
                .formatted(count, name, limit));
      }
      return (int) count;
    }
  }

  public FormulaSurveyStage() {
    super(
        Declaration.of(
                "formula-survey",
                2,
                Parameters.class,
                Datasets.SURVEY,
                "Describes an instrument by formulas for its drives and its sensors, each numbered from 0.")
            .reads(Datasets.MESH)
            .readsEquation()
            .accepts(Variant.SOLID));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Mesh mesh = Meshes.read(context.input("mesh"));
    List<String> warnings = new ArrayList<>();
    List<FormulaFunction> drives = checked("drive", parameters.drives, mesh, warnings);
    List<FormulaFunction> sensors = checked("sensor", parameters.sensors, mesh, warnings);
    List<Surveys.Term> terms = new ArrayList<>();
    IntStream.range(0, drives.size()).forEach(k -> terms.add(Surveys.Term.drive(k, drives.get(k))));
    IntStream.range(0, sensors.size())
        .forEach(k -> terms.add(Surveys.Term.sensor(k, sensors.get(k))));
    Output output =
        Surveys.output(terms, Equations.power(context, parameters.power), mesh.dimension());
    warnings.forEach(output::warn);
    return output;
  }

  /** The functions of some items, with a warning for the first of each kind that fits badly. */
  private static List<FormulaFunction> checked(
      String role, List<FunctionItem> items, Mesh mesh, List<String> warnings) {
    List<FormulaFunction> functions = items.stream().flatMap(i -> i.functions().stream()).toList();
    Facets facets = new Facets(mesh);
    List<Facets.Resolution> fits = new ArrayList<>();
    for (FormulaFunction function : functions) {
      String name = role + " " + fits.size();
      if (function.dimension() > mesh.dimension()) {
        throw new ParameterException(
            role + "s", name + " has z, but the input \"mesh\" is planar.");
      }
      try {
        fits.add(facets.fit(function));
        facets.requireResolved(function, "the formula");
      } catch (InvalidProblemException e) {
        throw new ParameterException(role + "s", "in " + name + ", " + e.getMessage());
      }
    }
    if (fits.contains(Facets.Resolution.VANISHING)) {
      warnings.add(
          role + " " + fits.indexOf(Facets.Resolution.VANISHING) + " is 0 all over the boundary.");
    }
    if (fits.contains(Facets.Resolution.TOO_FAST)) {
      warnings.add(
          "%s %s varies much within one edge of the boundary, so its readings depend on the mesh. Refine the mesh to see by how much."
              .formatted(role, fits.indexOf(Facets.Resolution.TOO_FAST)));
    }
    return functions;
  }
}
