package calder.cli.reference;

import calder.cache.Json;
import calder.engine.parameter.Shape;
import calder.engine.parameter.Shapes;
import calder.engine.pipeline.Catalog;
import calder.engine.stage.Input;
import calder.engine.stage.Stage;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.views.terminal.Columns;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** What a stage type takes and gives, read from its record, as text, JSON or Markdown. */
public record StageReference(Stage<?> stage) {
  /** In the order in which data flows through them. */
  public static List<StageReference> all(Catalog catalog) {
    List<String> flow = Datasets.ALL.stream().map(Schema::name).toList();
    return catalog.all().stream()
        .map(kind -> new StageReference(kind.stage()))
        .sorted(
            Comparator.comparingInt(
                type -> Math.floorMod(flow.indexOf(type.stage.output().name()), flow.size() + 1)))
        .toList();
  }

  /** The page docs/stages.md. */
  public static String page(Catalog catalog) {
    StringBuilder page =
        new StringBuilder(
            """
            # Stage types

            `calder stages --markdown` writes this page from the stages' parameter records.
            A required parameter `a.b` is required only where you give `a`.

            | Type | Reads | Gives |
            |---|---|---|
            """);
    for (StageReference type : all(catalog)) {
      String name = type.stage.type();
      page.append(
          row(List.of("[" + name + "](#" + name + ")", type.inputs(), type.stage.output().name())));
    }
    all(catalog).forEach(type -> page.append('\n').append(type.markdown()));
    return page.toString().stripTrailing();
  }

  public String text() {
    Columns parameters = new Columns();
    for (Shape.Field field : fields()) {
      parameters.add("", field.name(), field.description());
      parameters.add("", "", field.shape().describe() + "; " + fallback(field, "default ", ""));
    }
    Columns columns = new Columns();
    for (Column column : stage.output().columns()) {
      columns.add("", column.name(), type(column), column.description());
    }
    return "%s: %s\n\nInputs: %s\n%s\nParameters:%s\n\nColumns of its %s data:%s"
        .formatted(
            stage.type(),
            stage.description(),
            inputs(),
            variantsRead(),
            fields().isEmpty() ? " none" : "\n" + parameters,
            stage.output().name(),
            stage.output().columns().isEmpty() ? " as declared" : "\n" + columns);
  }

  public Json toJson() {
    return Json.Obj.EMPTY
        .with("type", stage.type())
        .with("version", stage.version())
        .with("description", stage.description())
        .with("inputs", names(stage.inputs()))
        .with("input_sets", Json.array(stage.inputSets(), StageReference::names))
        .with("optional_inputs", names(stage.optionalInputs()))
        .with("variants", Json.array(variants(), Json::of))
        .with("schema", stage.output().name())
        .with(
            "parameters",
            Json.array(
                fields(),
                field ->
                    Json.Obj.EMPTY
                        .with("name", field.name())
                        .with("description", field.description())
                        .with("values", field.shape().describe())
                        .with("required", field.required())
                        .with("default", JsonSchema.fallback(field))))
        .with(
            "columns",
            Json.array(
                stage.output().columns(),
                column ->
                    Json.Obj.EMPTY
                        .with("name", column.name())
                        .with("type", Shapes.word(column.type()))
                        .with("role", Shapes.word(column.role()))
                        .with("description", column.description())));
  }

  private String markdown() {
    StringBuilder text =
        new StringBuilder(
            "## " + stage.type() + "\n\n" + stage.description() + "\n" + variantsRead());
    if (!fields().isEmpty()) {
      text.append("\n| Parameter | Meaning | Values | Default |\n|---|---|---|---|\n");
      for (Shape.Field field : fields()) {
        text.append(
            row(
                List.of(
                    "`" + field.name() + "`",
                    field.description(),
                    field.shape().describe(),
                    fallback(field, "`", "`"))));
      }
    }
    if (!stage.output().columns().isEmpty()) {
      text.append("\n| Column | Type | Meaning |\n|---|---|---|\n");
      for (Column column : stage.output().columns()) {
        text.append(row(List.of("`" + column.name() + "`", type(column), column.description())));
      }
    }
    return text.toString();
  }

  private static String row(List<String> cells) {
    return "| "
        + String.join(" | ", cells.stream().map(c -> c.replace("|", "\\|")).toList())
        + " |\n";
  }

  private String inputs() {
    return stage.takesAnyInputs()
        ? "any"
        : stage.inputSets().stream()
                .map(set -> set.stream().map(Input::name).collect(Collectors.joining(", ")))
                .map(names -> names.isEmpty() ? "none" : names)
                .collect(Collectors.joining("; or "))
            + stage.optionalInputs().stream()
                .map(input -> "; optionally " + input.name())
                .collect(Collectors.joining());
  }

  private List<String> variants() {
    return stage.variants().stream().sorted().map(Variant::word).toList();
  }

  /** A paragraph, if it reads any variant. */
  private String variantsRead() {
    return variants().isEmpty()
        ? ""
        : "\nVariants that it reads: " + String.join(", ", variants()) + ".\n";
  }

  private static Json names(List<Input> inputs) {
    return Json.array(inputs, input -> Json.of(input.name()));
  }

  private static String type(Column column) {
    return Shapes.word(column.type())
        + (column.role() == Column.Role.VALUE ? "" : ", " + Shapes.word(column.role()));
  }

  private static String fallback(Shape.Field field, String before, String after) {
    return field
        .fallback()
        .map(yaml -> before + yaml + after)
        .orElse(field.required() ? "required" : "optional");
  }

  /** The parameters, each followed by its parts, such as {@code eps.count}. */
  private List<Shape.Field> fields() {
    List<Shape.Field> fields = new ArrayList<>();
    addFields("", Shapes.of(stage.parameters()), fields);
    return fields;
  }

  private static void addFields(String prefix, Shape shape, List<Shape.Field> fields) {
    if (shape instanceof Shape.Group group) {
      for (Shape.Field field : group.fields()) {
        String name = prefix + field.name();
        fields.add(
            new Shape.Field(
                name, field.shape(), field.description(), field.fallback(), field.required()));
        addFields(name + ".", field.shape(), fields);
      }
    } else if (shape instanceof Shape.Either either) {
      either.forms().forEach(form -> addFields(prefix, form, fields));
    } else if (shape instanceof Shape.Wrapper wrapper) {
      addFields(prefix, wrapper.content(), fields);
    } else if (shape instanceof Shape.Many many) {
      addFields(prefix, many.item(), fields);
    }
  }
}
