package calder.engine.parameter;

import calder.cache.Json;
import calder.cache.JsonText;
import calder.cache.Recipe;
import calder.engine.stage.Folder;
import calder.engine.stage.InputFile;
import calder.engine.stage.ParameterException;
import calder.engine.yaml.Home;
import calder.engine.yaml.Node;
import calder.engine.yaml.Place;
import calder.engine.yaml.YamlReader;
import calder.schemas.InputException;
import calder.schemas.Suggestion;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns YAML into a parameter record, or into an error that says where, what and what to do. */
public final class Binder {
  /** A value in the three forms of {@link Arguments}. */
  private record Bound(Object value, Json canonical, Json resolved) {
    Bound(Object value, Json json) {
      this(value, json, json);
    }
  }

  private final Function<Path, InputFile> hasher;
  private final UnaryOperator<RuntimeException> explain;
  private final List<InputFile> files = new ArrayList<>();

  private Binder(Function<Path, InputFile> hasher, UnaryOperator<RuntimeException> explain) {
    this.hasher = hasher;
    this.explain = explain;
  }

  /**
   * Binds a mapping.
   *
   * @param owner what messages call the mapping, such as the stage's name
   * @param hasher hashes the files that parameters name
   * @param explain translates what the record's constructor throws
   */
  public static <P extends Record> Arguments<P> bind(
      Class<P> type,
      Node.Mapping yaml,
      String owner,
      Function<Path, InputFile> hasher,
      UnaryOperator<RuntimeException> explain) {
    Binder binder = new Binder(hasher, explain);
    Bound bound = binder.group(Shapes.of(type), yaml, owner);
    return new Arguments<>(
        type.cast(bound.value()),
        bound.canonical().asObject(),
        bound.resolved().asObject(),
        List.copyOf(binder.files));
  }

  /** The error for a parameter that a stage refuses, at that parameter's place if it was given. */
  public static InputException placed(ParameterException e, Node.Mapping yaml, String owner) {
    String[] path = e.parameter().split("\\.", 2);
    Node given = yaml.get(path[0]).orElse(yaml);
    Place place =
        path.length == 2 && given instanceof Node.Mapping parts
            ? parts.get(path[1]).orElse(given).place()
            : given.place();
    return place.error(owner + "." + e.parameter() + ": " + e.getMessage());
  }

  private Bound bind(Shape shape, Node node, String name) {
    if (node.isNull() || !shape.resembles(node)) {
      throw mismatch(shape, node, name);
    }
    if (shape instanceof Shape.Either either) {
      return bind(
          either.forms().stream().filter(form -> form.resembles(node)).findFirst().orElseThrow(),
          node,
          name);
    }
    if (shape instanceof Shape.Wrapper wrapper) {
      Bound content = bind(wrapper.content(), node, name);
      Object value = construct(wrapper.constructor(), new Object[] {content.value()}, node, name);
      return new Bound(value, content.canonical(), content.resolved());
    }
    if (shape instanceof Shape.Group group) {
      return group(group, (Node.Mapping) node, name);
    }
    if (shape instanceof Shape.Many many) {
      List<Bound> items = new ArrayList<>();
      for (Node item : ((Node.Sequence) node).items()) {
        items.add(bind(many.item(), item, "item " + (items.size() + 1) + " of " + name));
      }
      return new Bound(
          items.stream().map(Bound::value).toList(),
          Json.array(items, Bound::canonical),
          Json.array(items, Bound::resolved));
    }
    if (shape instanceof Shape.Named named) {
      return named(named, (Node.Mapping) node, name);
    }
    return scalar(shape, (Node.Scalar) node, name);
  }

  /** The order of the names may show in the output, so the key has them as a list. */
  private Bound named(Shape.Named shape, Node.Mapping yaml, String owner) {
    Map<String, Object> values = new LinkedHashMap<>();
    Map<String, Json> resolved = new LinkedHashMap<>();
    List<Json> keyed = new ArrayList<>();
    for (Node.Member member : yaml.members().values()) {
      if (!member.value().isNull()) {
        Bound bound = bind(shape.item(), member.value(), owner + "." + member.name());
        values.put(member.name(), bound.value());
        resolved.put(member.name(), bound.resolved());
        keyed.add(Json.Obj.EMPTY.with(member.name(), bound.canonical()));
      } else if (((Node.Scalar) member.value()).text().isEmpty()) {
        throw member
            .place()
            .error(
                "%s has \"%s\" with no value.%s"
                    .formatted(owner, member.name(), advice(member, List.of())));
      }
    }
    return new Bound(
        Collections.unmodifiableMap(values),
        Json.array(keyed, item -> item),
        new Json.Obj(resolved));
  }

  private Bound scalar(Shape shape, Node.Scalar node, String name) {
    if (shape instanceof Shape.Numeric numeric) {
      return number(numeric, node, name);
    }
    if (shape instanceof Shape.Choice choice) {
      return new Bound(
          Objects.requireNonNull(choice.words().get(node.text())), Json.of(node.text()));
    }
    return switch ((Shape.Simple) shape) {
      case FLAG -> new Bound(node.flag().orElseThrow(), Json.of(node.flag().orElseThrow()));
      case TEXT -> new Bound(node.text(), Json.of(node.text()));
      case FILE -> file(node, name);
      case FOLDER -> folder(node, name);
    };
  }

  private static Bound number(Shape.Numeric shape, Node.Scalar node, String name) {
    BigDecimal exact = node.number().orElseThrow();
    double value = exact.doubleValue();
    if (!Double.isFinite(value) || (value == 0 && exact.signum() != 0)) {
      throw node.place().error(name + " is " + node.text() + ", past the range of 64-bit numbers.");
    }
    if (!shape.admits(value) || (shape.whole() && exact.stripTrailingZeros().scale() > 0)) {
      String limit = value > shape.max() ? " That is past the limit." : "";
      throw node.place().error(mustBe(shape, node, name) + limit);
    }
    try {
      if (shape.type() == int.class) {
        return new Bound(exact.intValueExact(), Json.of(exact.longValueExact()));
      }
      return shape.whole()
          ? new Bound(exact.longValueExact(), Json.of(exact.longValueExact()))
          : new Bound(value, Json.of(value));
    } catch (ArithmeticException e) {
      long limit = shape.type() == int.class ? Integer.MAX_VALUE : Long.MAX_VALUE;
      throw node.place().error(name + " is " + node.text() + ", past the limit of " + limit + ".");
    }
  }

  private Bound file(Node.Scalar node, String name) {
    try {
      Path path = node.place().directory().resolve(Home.expand(node.text()));
      InputFile file = hasher.apply(path);
      files.add(file);
      return new Bound(file, Recipe.file(file.digest()), Json.of(path.toString()));
    } catch (InputException | InvalidPathException e) {
      throw node.place().error(name + ": " + e.getMessage());
    }
  }

  private Bound folder(Node.Scalar node, String name) {
    try {
      Path path = node.place().directory().resolve(Home.expand(node.text()));
      if (!Files.isDirectory(path)) {
        throw node.place().error(name + ": " + path + " is not a folder that exists.");
      }
      Path folder = path.toAbsolutePath();
      Json seen =
          Json.array(
              files,
              file -> Json.of(folder.normalize().relativize(file.path().normalize()).toString()));
      return new Bound(
          new Folder(folder), Json.Obj.EMPTY.with("files", seen), Json.of(path.toString()));
    } catch (InvalidPathException e) {
      throw node.place().error(name + ": " + e.getMessage());
    }
  }

  private Bound group(Shape.Group shape, Node.Mapping yaml, String owner) {
    List<String> names = shape.names();
    for (Node.Member member : yaml.members().values()) {
      if (!names.contains(member.name())) {
        throw member
            .place()
            .error(owner + " has no parameter \"" + member.name() + "\"." + advice(member, names));
      }
    }

    Map<String, Bound> given = new LinkedHashMap<>();
    Map<String, Json> keyed = new LinkedHashMap<>();
    for (Shape.Field field : shape.fields()) {
      String name = owner + "." + field.name();
      Supplier<Optional<Node>> fallback = () -> fallback(field, yaml, names.get(0));
      Optional<Node> node = yaml.get(field.name()).or(fallback);
      if (node.isPresent()) {
        Bound bound = bind(field.shape(), node.get(), name);
        given.put(field.name(), bound);

        if (!shape.added().contains(field.name())
            || !isDefault(bound, field.shape(), fallback.get(), name)) {
          keyed.put(field.name(), bound.canonical());
        }
      } else if (field.required()) {
        throw yaml.place()
            .error(
                "%s needs the parameter \"%s\": %s."
                    .formatted(owner, field.name(), field.shape().describe()));
      }
    }
    return new Bound(
        assemble(shape, given, yaml, owner),
        new Json.Obj(keyed),
        Json.object(given, Bound::resolved));
  }

  /** The record of a group, and those that are spliced into it, from the values of its fields. */
  private Object assemble(Shape.Group shape, Map<String, Bound> given, Node yaml, String owner) {
    @Nullable Object[] values = new Object[shape.constructor().getParameterCount()];
    for (int component = 0, field = 0; component < values.length; component++) {
      Shape.Group part = shape.spliced().get(component);
      if (part == null) {
        Bound bound = given.get(shape.fields().get(field++).name());
        values[component] = bound == null ? null : bound.value();
      } else {
        values[component] = assemble(part, given, yaml, owner);
        field += part.fields().size();
      }
    }
    return construct(shape.constructor(), values, yaml, owner);
  }

  /** The default of a field. A path in it starts at the file that gives the first parameter. */
  private static Optional<Node> fallback(Shape.Field field, Node.Mapping yaml, String first) {
    Path directory = yaml.get(first).orElse(yaml).place().directory();
    Place place = new Place(yaml.place().toString(), directory, 0, 0);
    return field.fallback().map(text -> YamlReader.parse(text, place));
  }

  /** By value, so that a default has one key however it is spelt. */
  private boolean isDefault(Bound bound, Shape shape, Optional<Node> fallback, String name) {
    Binder apart = new Binder(hasher, explain);
    // As text, since Java takes 20 ms to prepare its first comparison of records.
    return fallback.isPresent()
        && JsonText.compact(apart.bind(shape, fallback.get(), name).canonical())
            .equals(JsonText.compact(bound.canonical()));
  }

  /** Inside braces a comma ends a value, and what follows it looks like a key with no value. */
  private static String advice(Node.Member unknown, List<String> names) {
    if (unknown.value() instanceof Node.Scalar scalar
        && scalar.isNull()
        && scalar.text().isEmpty()) {
      if (unknown.name().contains(":")) {
        return " Put a space after the colon.";
      }
      return " A comma ends a value here: write decimals with a point, and a formula in quotes.";
    }
    String known = names.isEmpty() ? "none" : String.join(", ", names);
    return Suggestion.of(unknown.name(), names, " It takes " + known + ".");
  }

  private Object construct(
      Constructor<?> constructor, @Nullable Object[] values, Node node, String name) {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      if (!(e.getCause() instanceof RuntimeException thrown)) {
        throw new IllegalStateException(e.getCause());
      }
      RuntimeException failure = explain.apply(thrown);
      if (failure instanceof ParameterException wrong && node instanceof Node.Mapping yaml) {
        throw placed(wrong, yaml, name);
      }
      if (failure instanceof InputException || failure instanceof IllegalArgumentException) {
        throw node.place().error(name + ": " + failure.getMessage());
      }
      throw failure;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot construct " + constructor.getName(), e);
    }
  }

  private static InputException mismatch(Shape shape, Node node, String name) {
    String advice = "";
    if (node instanceof Node.Scalar scalar) {
      if (scalar.text().matches("(?i)[-+]?\\.?(nan|inf|infinity)")) {
        advice = " NaN and infinity are not allowed: a number must be finite.";
      } else if (scalar.text().matches("[-+]?\\d+,\\d+([eE][-+]?\\d+)?")) {
        advice = " Write decimals with a point, and thousands with no separator.";
      } else {
        advice = Suggestion.of(scalar.text(), words(shape));
      }
    } else if (shape == Shape.Simple.TEXT) {
      advice = " Put text that starts with a bracket in quotes.";
    }
    return node.place().error(mustBe(shape, node, name) + advice);
  }

  private static String mustBe(Shape shape, Node node, String name) {
    return name + " must be " + shape.describe() + ", not " + node.describe() + ".";
  }

  private static List<String> words(Shape shape) {
    if (shape instanceof Shape.Either either) {
      return either.forms().stream().flatMap(form -> words(form).stream()).toList();
    }
    return shape instanceof Shape.Choice choice ? List.copyOf(choice.words().keySet()) : List.of();
  }
}
