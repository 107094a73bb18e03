package calder.engine.yaml;

import calder.cache.Json;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A YAML value with its place. A scalar stays text until a parameter gives it a type, so {@code
 * 1e-10} is a number where one is wanted and {@code no} is a stage name where that is.
 */
public sealed interface Node {
  Place place();

  /** How an error message refers to it. */
  String describe();

  /** The value with its types guessed from the spelling, for showing it. */
  Json toJson();

  default boolean isNull() {
    return false;
  }

  /** A word, a number or a text; {@code plain} if it had no quotes. */
  record Scalar(Place place, String text, boolean plain) implements Node {
    private static final Pattern NUMBER =
        Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eEdD][-+]?\\d{1,3})?");

    @Override
    public boolean isNull() {
      return plain && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }

    /** The decimal number that it spells, if any. */
    public Optional<BigDecimal> number() {
      return NUMBER.matcher(text).matches()
          ? Optional.of(new BigDecimal(text.replace('d', 'e').replace('D', 'e')))
          : Optional.empty();
    }

    /** The truth value that it spells, if any. */
    public Optional<Boolean> flag() {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "on" -> Optional.of(true);
        case "false", "no", "off" -> Optional.of(false);
        default -> Optional.empty();
      };
    }

    @Override
    public String describe() {
      if (isNull()) {
        return "nothing";
      }
      String shown = text.length() > 60 ? text.substring(0, 60) + "…" : text;
      return number().isPresent() ? shown : '"' + shown + '"';
    }

    @Override
    public Json toJson() {
      if (isNull()) {
        return Json.Null.VALUE;
      }
      if (plain && number().isPresent()) {
        return text.matches("[-+]?\\d{1,18}")
            ? Json.of(Long.parseLong(text))
            : Json.of(number().get().doubleValue());
      }
      return plain && (text.equals("true") || text.equals("false"))
          ? Json.of(text.equals("true"))
          : Json.of(text);
    }
  }

  /** A list. */
  record Sequence(Place place, List<Node> items) implements Node {
    @Override
    public String describe() {
      return "a list";
    }

    @Override
    public Json toJson() {
      return Json.array(items, Node::toJson);
    }
  }

  /** A key of a mapping, at its own place, and its value. */
  record Member(String name, Place place, Node value) {}

  /** A mapping, in the order written. */
  record Mapping(Place place, Map<String, Member> members) implements Node {
    public Mapping {
      members = Collections.unmodifiableMap(new LinkedHashMap<>(members));
    }

    public static Mapping empty(Place place) {
      return new Mapping(place, Map.of());
    }

    /** The value of a key, unless it is absent or null. */
    public Optional<Node> get(String name) {
      Member member = members.get(name);
      return member == null || member.value().isNull()
          ? Optional.empty()
          : Optional.of(member.value());
    }

    public Mapping with(Member member) {
      Map<String, Member> changed = new LinkedHashMap<>(members);
      changed.put(member.name(), member);
      return new Mapping(place, changed);
    }

    public Mapping without(String name) {
      Map<String, Member> changed = new LinkedHashMap<>(members);
      changed.remove(name);
      return new Mapping(place, changed);
    }

    @Override
    public String describe() {
      return "a mapping";
    }

    @Override
    public Json toJson() {
      return Json.object(members, member -> member.value().toJson());
    }
  }

  /** This mapping, or an error that says that {@code what} must be one like {@code example}. */
  default Mapping asMapping(String what, String example) {
    if (this instanceof Mapping mapping) {
      return mapping;
    }
    throw place()
        .error(what + " must be a mapping such as " + example + ", not " + describe() + ".");
  }

  /** The text of this scalar, or an error that says that {@code what} must be {@code kind}. */
  default String asText(String what, String kind) {
    if (this instanceof Scalar scalar && !isNull()) {
      return scalar.text();
    }
    throw place().error(what + " must be " + kind + ", not " + describe() + ".");
  }
}
