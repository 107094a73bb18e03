package calder.cli.release;

import calder.engine.parameter.Shape;
import calder.engine.parameter.Shapes;
import calder.engine.stage.Input;
import calder.engine.stage.Stage;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import calder.engine.yaml.YamlText;
import calder.schemas.Column;
import calder.schemas.Schema;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What a pipeline file can say to a stage type and gets from it, as lines of a {@link Promise}. */
final class StageFacts {
  private final Set<String> facts = new TreeSet<>();

  private StageFacts() {}

  static Set<String> of(Stage<?> stage) {
    StageFacts all = new StageFacts();
    String type = stage.type();
    all.facts.add(type + " gives " + stage.output().name());
    all.facts.addAll(columns(type, stage.output()));
    for (Input input : stage.inputs()) {
      all.facts.add(type + " reads " + input.name() + " as " + input.schema().name());
      all.facts.add(type + " needs the input " + input.name());
    }
    for (List<Input> set : stage.inputSets()) {
      all.facts.add(type + " works from " + set.stream().map(Input::name).sorted().toList());
    }
    stage.variants().forEach(variant -> all.facts.add(type + " accepts " + variant));
    all.add(type, Shapes.of(stage.parameters()));
    return all.facts;
  }

  static Set<String> columns(String subject, Schema schema) {
    Set<String> facts = new TreeSet<>();
    for (Column column : schema.columns()) {
      facts.add(
          "%s has the column %s, %s, %s"
              .formatted(subject, column.name(), column.type(), column.role()));
    }
    return facts;
  }

  private void add(String name, Shape shape) {
    if (shape instanceof Shape.Group group) {
      facts.add(name + " takes a mapping");
      for (Shape.Field field : group.fields()) {
        String part = name + "." + field.name();
        facts.add(
            field.required()
                ? name + " needs the parameter " + field.name()
                : part
                    + " is by default "
                    + field.fallback().map(StageFacts::value).orElse("unset"));
        add(part, field.shape());
      }
    } else if (shape instanceof Shape.Either either) {
      either.forms().forEach(form -> add(name, form));
    } else if (shape instanceof Shape.Wrapper wrapper) {
      add(name, wrapper.content());
    } else if (shape instanceof Shape.Many many) {
      add(name + "[]", many.item());
    } else if (shape instanceof Shape.Choice choice) {
      choice.words().keySet().forEach(word -> facts.add(name + " takes the word " + word));
    } else if (shape instanceof Shape.Numeric number) {
      double least = number.positive() ? Math.max(number.min(), Double.MIN_VALUE) : number.min();
      facts.add("%s as %s admits %s %s".formatted(name, number.type(), least, number.max()));
    } else {
      facts.add(name + " takes " + shape);
    }
  }

  private static String value(String yaml) {
    return YamlText.of(YamlReader.parse(yaml, Place.argument("default")).toJson());
  }
}
