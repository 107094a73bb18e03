package calder.engine.parameter;

import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import calder.engine.yaml.Node;
import calder.schemas.Decimal;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a parameter may be, as read from its record by {@link Shapes}. The binder, the reference and
 * the JSON Schema all work from this.
 */
public sealed interface Shape {
  /** What a value must be, in words that follow "must be". */
  String describe();

  /** Whether the YAML has the outward form of this shape, right or wrong in its details. */
  boolean resembles(Node node);

  /** A number of type int, long or double, within bounds. */
  record Numeric(Class<?> type, double min, double max, boolean positive) implements Shape {
    public boolean whole() {
      return type != double.class;
    }

    boolean admits(double value) {
      return value >= min && value <= max && (!positive || value > 0);
    }

    @Override
    public String describe() {
      String kind = whole() ? "a whole number" : "a number";
      String upper = Double.isFinite(max) ? "at most " + bound(max) : "";
      if (positive && min <= 0) {
        return kind + " above 0" + (upper.isEmpty() ? "" : " and " + upper);
      }
      if (Double.isFinite(min)) {
        return upper.isEmpty()
            ? kind + " of at least " + bound(min)
            : kind + " from " + bound(min) + " to " + bound(max);
      }
      return upper.isEmpty() ? kind : kind + " of " + upper;
    }

    private String bound(double value) {
      return whole() ? Long.toString((long) value) : Decimal.format(value);
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Scalar scalar && scalar.number().isPresent();
    }
  }

  /** A value that YAML writes as a scalar and that has no bounds. */
  enum Simple implements Shape {
    FLAG,
    TEXT,
    FILE,
    FOLDER;

    @Override
    public String describe() {
      return switch (this) {
        case FLAG -> "true or false";
        case TEXT -> "text";
        case FILE -> "the path of a file";
        case FOLDER -> "the path of a folder";
      };
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Scalar scalar && (this != FLAG || scalar.flag().isPresent());
    }
  }

  /** One of an enum's constants, by its word. */
  record Choice(Map<String, Enum<?>> words) implements Shape {
    @Override
    public String describe() {
      return words.keySet().stream()
          .map(word -> '"' + word + '"')
          .collect(Collectors.joining(" or "));
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Scalar scalar && words.containsKey(scalar.text());
    }
  }

  /** A list. */
  record Many(Shape item) implements Shape {
    @Override
    public String describe() {
      return "a list, each item " + item.describe();
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Sequence;
    }
  }

  /** A mapping from names that the user chooses. */
  record Named(Shape item) implements Shape {
    @Override
    public String describe() {
      return "a mapping of names, each to " + item.describe();
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Mapping;
    }
  }

  /**
   * A component of a record.
   *
   * @param name as YAML spells it
   * @param shape what it may be
   * @param description what it means
   * @param fallback the default in YAML, if it has one
   * @param required whether it must be given
   */
  record Field(
      String name, Shape shape, String description, Optional<String> fallback, boolean required) {}

  /**
   * A record, written as a mapping.
   *
   * @param fields those of its components, with a {@link Spliced} one's own in its place
   * @param added the names of the fields that are marked {@link Param#added}
   * @param spliced by the index of their components
   */
  record Group(
      Constructor<?> constructor,
      List<Field> fields,
      Set<String> added,
      Map<Integer, Group> spliced)
      implements Shape {
    public List<String> names() {
      return fields.stream().map(Field::name).toList();
    }

    @Override
    public String describe() {
      return "a mapping {" + String.join(", ", names()) + "}";
    }

    @Override
    public boolean resembles(Node node) {
      return node instanceof Node.Mapping;
    }
  }

  /** A record of one component, written as that component. */
  record Wrapper(Constructor<?> constructor, Shape content) implements Shape {
    @Override
    public String describe() {
      return content.describe();
    }

    @Override
    public boolean resembles(Node node) {
      return content.resembles(node);
    }
  }

  /** A value with several forms. The first that the YAML resembles is taken. */
  record Either(List<Shape> forms) implements Shape {
    @Override
    public String describe() {
      return forms.stream().map(Shape::describe).collect(Collectors.joining(", or "));
    }

    @Override
    public boolean resembles(Node node) {
      return forms.stream().anyMatch(form -> form.resembles(node));
    }
  }
}
