package calder.cache;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A JSON value: the form in which parameters and summaries are stored and printed. */
public sealed interface Json {
  /** The absence of a value. */
  enum Null implements Json {
    VALUE
  }

  /** True or false. */
  record Bool(boolean value) implements Json {}

  /** A whole number. */
  record Int(long value) implements Json {}

  /** A finite floating-point number. */
  record Real(double value) implements Json {}

  /** A string. */
  record Text(String value) implements Json {}

  /** An array. */
  record Array(List<Json> items) implements Json {
    public Array {
      items = List.copyOf(items);
    }
  }

  /** An object, whose members keep their order. */
  record Obj(Map<String, Json> members) implements Json {
    public static final Obj EMPTY = new Obj(Map.of());

    public Obj {
      members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
    }

    /** The member of this name, or {@link Null}. */
    public Json get(String name) {
      return members.getOrDefault(name, Null.VALUE);
    }

    public Obj with(String name, Json value) {
      Map<String, Json> more = new LinkedHashMap<>(members);
      more.put(name, value);
      return new Obj(more);
    }

    /** These members and then those of {@code other}. */
    public Obj withAll(Obj other) {
      Map<String, Json> more = new LinkedHashMap<>(members);
      more.putAll(other.members);
      return new Obj(more);
    }

    public Obj with(String name, String value) {
      return with(name, of(value));
    }

    public Obj with(String name, long value) {
      return with(name, of(value));
    }

    public Obj with(String name, double value) {
      return with(name, of(value));
    }

    public Obj with(String name, boolean value) {
      return with(name, of(value));
    }
  }

  static Json of(boolean value) {
    return new Bool(value);
  }

  static Json of(long value) {
    return new Int(value);
  }

  /** The number, or {@link Null} if it is not finite. */
  static Json of(double value) {
    return Double.isFinite(value) ? new Real(value) : Null.VALUE;
  }

  static Json of(String value) {
    return new Text(value);
  }

  /** An array with one item for each of {@code values}. */
  static <T> Json array(Collection<T> values, Function<? super T, ? extends Json> convert) {
    List<Json> items = new ArrayList<>();
    for (T value : values) {
      items.add(convert.apply(value));
    }
    return new Array(items);
  }

  /** An object with one member for each of {@code values}. */
  static <T> Obj object(Map<String, T> values, Function<? super T, ? extends Json> convert) {
    Map<String, Json> members = new LinkedHashMap<>();
    for (Map.Entry<String, T> value : values.entrySet()) {
      members.put(value.getKey(), convert.apply(value.getValue()));
    }
    return new Obj(members);
  }

  /** This number. Like the other casts, it throws IllegalArgumentException for another kind. */
  default double asDouble() {
    return this instanceof Int whole ? (double) whole.value() : as(Real.class).value();
  }

  default long asLong() {
    return as(Int.class).value();
  }

  default String asText() {
    return as(Text.class).value();
  }

  default List<Json> asList() {
    return as(Array.class).items();
  }

  default Obj asObject() {
    return as(Obj.class);
  }

  default boolean isNumber() {
    return this instanceof Int || this instanceof Real;
  }

  private <T extends Json> T as(Class<T> kind) {
    if (!kind.isInstance(this)) {
      throw new IllegalArgumentException("expected " + kind.getSimpleName() + ", not " + this);
    }
    return kind.cast(this);
  }
}
