package calder.cli.reference;

import calder.cache.Json;
import calder.engine.parameter.Shape;
import calder.engine.parameter.Shapes;
import calder.engine.pipeline.Catalog;
import calder.engine.pipeline.SweepGrid;
import calder.engine.stage.Input;
import calder.engine.stage.Stage;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import java.util.ArrayList;
import java.util.List;

/**
 * The JSON Schema (draft 7) of a pipeline file, for editors. It requires no parameter, since any
 * may come from {@code extends} or {@code --set}.
 */
public final class JsonSchema {
  private static final Json.Obj NOTHING = type("null");

  /** A YAML 1.1 reader takes 1e-8, which has no point, for a string. */
  private static final Json.Obj NUMBER_AS_TEXT =
      type("string").with("pattern", "^[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)[eEdD][-+]?[0-9]+$");

  private JsonSchema() {}

  public static Json of(Catalog catalog) {
    List<Stage<?>> stages = new ArrayList<>();
    catalog.all().forEach(kind -> stages.add(kind.stage()));
    Json.Obj definitions = Json.Obj.EMPTY;
    for (Stage<?> stage : stages) {
      definitions = definitions.with(stage.type(), stage(stage));
    }
    Json.Obj stage =
        Json.Obj.EMPTY
            .with("type", words(List.of("object", "null")))
            .with(
                "properties",
                one("type", one("enum", Json.array(stages, known -> Json.of(known.type())))))
            .with("allOf", Json.array(stages, JsonSchema::whenOfType));
    Json.Obj values =
        anyOf(type("array").with("minItems", 1), shape(Shapes.of(SweepGrid.Range.class)), NOTHING);
    return Json.Obj.EMPTY
        .with("$schema", "http://json-schema.org/draft-07/schema#")
        .with("title", "Calder pipeline")
        .with("type", "object")
        .with(
            "properties",
            one("extends", type("string").with("description", "A pipeline file to start from"))
                .with("stages", mapping("The stages, by name", stage))
                .with(
                    "cases",
                    mapping(
                        "Named variants, each of which runs at every point of the sweep",
                        mapping("Values for stage.parameter, as --set takes them", Json.Obj.EMPTY)))
                .with(
                    "sweep",
                    mapping("Values for stage.parameter; their cross product is run", values)))
        .with("patternProperties", one("^x-", Json.Obj.EMPTY))
        .with("additionalProperties", false)
        .with("definitions", definitions);
  }

  /** The default of a parameter, or null. */
  static Json fallback(Shape.Field field) {
    return field
        .fallback()
        .map(yaml -> YamlReader.parse(yaml, Place.argument(field.name())).toJson())
        .orElse(Json.Null.VALUE);
  }

  private static Json whenOfType(Stage<?> stage) {
    return one(
            "if",
            type("object")
                .with("properties", one("type", one("const", Json.of(stage.type()))))
                .with("required", words(List.of("type"))))
        .with("then", one("$ref", Json.of("#/definitions/" + stage.type())));
  }

  private static Json stage(Stage<?> stage) {
    Json.Obj names = Json.Obj.EMPTY;
    Json source = anyOf(type("string"), NOTHING);
    for (Input input : stage.inputSets().stream().flatMap(List::stream).toList()) {
      names = names.with(input.name(), source);
    }
    for (Input input : stage.optionalInputs()) {
      names = names.with(input.name(), source);
    }
    Json.Obj inputs =
        anyOf(
                type("object")
                    .with("properties", names)
                    .with("additionalProperties", stage.takesAnyInputs() ? source : Json.of(false)),
                type("array").with("items", type("string")),
                NOTHING)
            .with("description", "The stage that feeds each input, if not the one of its name");
    Json.Obj parameters = shape(Shapes.of(stage.parameters()));
    return parameters
        .with("description", stage.description())
        .with(
            "properties",
            one("type", one("description", Json.of(stage.description())))
                .with("inputs", inputs)
                .withAll(parameters.get("properties").asObject()));
  }

  private static Json.Obj shape(Shape shape) {
    if (shape instanceof Shape.Numeric number) {
      Json.Obj schema = type(number.whole() ? "integer" : "number");
      schema = Double.isFinite(number.min()) ? schema.with("minimum", number.min()) : schema;
      schema = Double.isFinite(number.max()) ? schema.with("maximum", number.max()) : schema;
      return anyOf(number.positive() ? schema.with("exclusiveMinimum", 0) : schema, NUMBER_AS_TEXT);
    }
    if (shape instanceof Shape.Choice choice) {
      return one("enum", words(List.copyOf(choice.words().keySet())));
    }
    if (shape instanceof Shape.Many many) {
      return type("array").with("items", shape(many.item()));
    }
    if (shape instanceof Shape.Named named) {
      return type("object").with("additionalProperties", shape(named.item()));
    }
    if (shape instanceof Shape.Wrapper wrapper) {
      return shape(wrapper.content());
    }
    if (shape instanceof Shape.Either either) {
      return anyOf(either.forms().stream().map(JsonSchema::shape).toArray(Json.Obj[]::new));
    }
    if (shape instanceof Shape.Group group) {
      Json.Obj properties = Json.Obj.EMPTY;
      for (Shape.Field field : group.fields()) {
        Json.Obj schema =
            anyOf(shape(field.shape()), NOTHING).with("description", field.description());
        properties =
            properties.with(
                field.name(),
                field.fallback().isPresent() ? schema.with("default", fallback(field)) : schema);
      }
      return type("object").with("properties", properties).with("additionalProperties", false);
    }
    return switch ((Shape.Simple) shape) {
      case FLAG -> type("boolean");
      case FILE, FOLDER -> type("string");
      case TEXT -> one("type", words(List.of("string", "number", "boolean")));
    };
  }

  private static Json.Obj mapping(String description, Json values) {
    return one("type", words(List.of("object", "null")))
        .with("description", description)
        .with("additionalProperties", values);
  }

  private static Json.Obj anyOf(Json.Obj... forms) {
    List<Json> flat = new ArrayList<>();
    for (Json.Obj form : forms) {
      flat.addAll(form.get("anyOf") instanceof Json.Array inner ? inner.items() : List.of(form));
    }
    return one("anyOf", new Json.Array(flat));
  }

  private static Json.Obj type(String name) {
    return one("type", Json.of(name));
  }

  private static Json words(List<String> words) {
    return Json.array(words, Json::of);
  }

  private static Json.Obj one(String name, Json value) {
    return Json.Obj.EMPTY.with(name, value);
  }
}
