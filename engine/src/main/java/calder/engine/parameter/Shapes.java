package calder.engine.parameter;

import calder.engine.stage.Folder;
import calder.engine.stage.Inline;
import calder.engine.stage.InputFile;
import calder.engine.stage.Param;
import calder.engine.stage.Spliced;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@link Shape} of a parameter record by reflection, under the rules of {@link Param}.
 */
public final class Shapes {
  private static final ClassValue<Shape.Group> GROUPS =
      new ClassValue<>() {
        @Override
        protected Shape.Group computeValue(Class<?> type) {
          return group(type);
        }
      };

  private Shapes() {}

  /** The shape of a record, or IllegalArgumentException if it breaks the rules. */
  public static Shape.Group of(Class<? extends Record> type) {
    return GROUPS.get(type);
  }

  /** The word that YAML has for an enum's constant. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Shape.Group group(Class<?> type) {
    List<Shape.Field> fields = new ArrayList<>();
    Set<String> added = new HashSet<>();
    Map<Integer, Shape.Group> parts = new HashMap<>();
    RecordComponent[] components = type.getRecordComponents();
    for (int i = 0; i < components.length; i++) {
      Spliced spliced = components[i].getAnnotation(Spliced.class);
      if (spliced != null) {
        Shape.Group part = GROUPS.get(components[i].getType());
        parts.put(i, part);
        fields.addAll(part.fields());
        added.addAll(part.added());
        added.removeAll(List.of(spliced.released()));
      } else {
        Shape.Field field = field(components[i]);
        fields.add(field);
        if (components[i].getAnnotation(Param.class).added()) {
          added.add(field.name());
        }
      }
    }
    Shape.Group group =
        new Shape.Group(
            constructor(type), List.copyOf(fields), Set.copyOf(added), Map.copyOf(parts));
    if (Set.copyOf(group.names()).size() < fields.size()) {
      throw new IllegalArgumentException(type.getName() + " has two parameters of one name");
    }
    return group;
  }

  private static Shape.Field field(RecordComponent component) {
    Param param = component.getAnnotation(Param.class);
    if (param == null) {
      throw new IllegalArgumentException(
          component.getDeclaringRecord().getName() + "." + component.getName() + " has no @Param");
    }
    Optional<String> fallback = param.or().isEmpty() ? Optional.empty() : Optional.of(param.or());
    boolean required =
        fallback.isEmpty() && !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    if (required && param.added()) {
      throw new IllegalArgumentException(
          component.getDeclaringRecord().getName()
              + "."
              + component.getName()
              + " is added, so it needs a default or @Nullable");
    }
    return new Shape.Field(
        snakeCase(component.getName()),
        shape(component.getGenericType(), param),
        param.value(),
        fallback,
        required);
  }

  private static Shape shape(Type generic, Param param) {
    if (generic instanceof ParameterizedType list && list.getRawType() == List.class) {
      return new Shape.Many(shape(list.getActualTypeArguments()[0], param));
    }
    if (generic instanceof ParameterizedType map
        && map.getRawType() == Map.class
        && map.getActualTypeArguments()[0] == String.class) {
      return new Shape.Named(shape(map.getActualTypeArguments()[1], param));
    }
    if (generic instanceof Class<?> type) {
      if (type == int.class || type == Integer.class) {
        return numeric(int.class, param);
      } else if (type == long.class || type == Long.class) {
        return numeric(long.class, param);
      } else if (type == double.class || type == Double.class) {
        return numeric(double.class, param);
      } else if (type == boolean.class || type == Boolean.class) {
        return Shape.Simple.FLAG;
      } else if (type == String.class) {
        return Shape.Simple.TEXT;
      } else if (type == InputFile.class) {
        return Shape.Simple.FILE;
      } else if (type == Folder.class) {
        return Shape.Simple.FOLDER;
      } else if (type.isEnum()) {
        return choice(type);
      } else if (type.isRecord()) {
        return type.isAnnotationPresent(Inline.class) ? wrapper(type, param) : GROUPS.get(type);
      } else if (type.isSealed()) {
        List<Shape> forms = new ArrayList<>();
        for (Class<?> form : type.getPermittedSubclasses()) {
          forms.add(shape(form, param));
        }
        return new Shape.Either(List.copyOf(forms));
      }
    }
    throw new IllegalArgumentException("a parameter cannot be a " + generic.getTypeName());
  }

  private static Shape numeric(Class<?> type, Param param) {
    return new Shape.Numeric(type, param.min(), param.max(), param.positive());
  }

  private static Shape choice(Class<?> type) {
    Map<String, Enum<?>> words = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      words.put(word((Enum<?>) constant), (Enum<?>) constant);
    }
    return new Shape.Choice(words);
  }

  /** The bounds are those of the component, or else those of the parameter that holds it. */
  private static Shape wrapper(Class<?> type, Param outer) {
    RecordComponent only = type.getRecordComponents()[0];
    Param own = only.getAnnotation(Param.class);
    return new Shape.Wrapper(
        constructor(type), shape(only.getGenericType(), own == null ? outer : own));
  }

  private static Constructor<?> constructor(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = components[i].getType();
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every record has a canonical constructor", e);
    }
  }

  private static String snakeCase(String camelCase) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < camelCase.length(); i++) {
      char c = camelCase.charAt(i);
      name.append(Character.isUpperCase(c) ? "_" : "").append(Character.toLowerCase(c));
    }
    return name.toString();
  }
}
