package calder.engine.yaml;

import calder.cache.Json;
import calder.schemas.Decimal;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes values as YAML on one line, which {@link YamlReader} reads back to the same values. */
public final class YamlText {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_/][A-Za-z0-9_./-]*");
  private static final Pattern RESERVED = Pattern.compile("(?i)null|true|false|yes|no|on|off");

  private YamlText() {}

  /** The value in flow style. */
  public static String of(Json value) {
    if (value instanceof Json.Obj object) {
      return object.members().entrySet().stream()
          .map(member -> of(member.getKey()) + ": " + of(member.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (value instanceof Json.Array array) {
      return array.items().stream().map(YamlText::of).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Json.Text text) {
      return of(text.value());
    }
    if (value instanceof Json.Real real) {
      return Decimal.format(real.value());
    }
    if (value instanceof Json.Int whole) {
      return Long.toString(whole.value());
    }
    return value instanceof Json.Bool flag ? Boolean.toString(flag.value()) : "null";
  }

  /** The text, in quotes unless it is a simple word. */
  public static String of(String text) {
    if (WORD.matcher(text).matches() && !RESERVED.matcher(text).matches()) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append(c);
      } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c >= 0xFFFE) {
        quoted.append("\\u%04x".formatted((int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  /** The value in flow style, cut short for a message. */
  public static String brief(Json value) {
    String text = of(value);
    return text.length() > 72 ? text.substring(0, 71) + "…" : text;
  }
}
