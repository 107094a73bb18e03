package calder.views.terminal;

import calder.cache.Json;
import calder.engine.yaml.YamlText;
import calder.schemas.Decimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Values as people read them. JSON and CSV have them exactly. */
public final class Words {
  private static final MathContext DIGITS = new MathContext(6);
  private static final int SHORT_KEY = 12;

  private Words() {}

  /** Six significant digits; a dash for NaN, which stands for no value. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? Decimal.format(new BigDecimal(value, DIGITS).doubleValue())
        : "-";
  }

  /** A figure or a parameter, with a dash for none. */
  public static String value(Json value) {
    if (value instanceof Json.Real real) {
      return number(real.value());
    }
    if (value instanceof Json.Text text) {
      return text.value();
    }
    return value == Json.Null.VALUE ? "-" : YamlText.brief(value);
  }

  /** The members as {@code a 1, b 2}. */
  public static String members(Json.Obj object) {
    List<String> members = new ArrayList<>();
    for (Map.Entry<String, Json> member : object.members().entrySet()) {
      members.add(member.getKey() + " " + value(member.getValue()));
    }
    return String.join(", ", members);
  }

  public static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }

  public static String seconds(double seconds) {
    return new BigDecimal(seconds).setScale(2, RoundingMode.HALF_UP).toPlainString() + " s";
  }

  /** In powers of 1000. */
  public static String bytes(long bytes) {
    List<String> units = List.of("B", "kB", "MB", "GB", "TB");
    int unit = 0;
    BigDecimal size = new BigDecimal(bytes, new MathContext(3));
    while (size.doubleValue() >= 1000 && unit + 1 < units.size()) {
      size = size.movePointLeft(3);
      unit++;
    }
    return size.stripTrailingZeros().toPlainString() + " " + units.get(unit);
  }

  /** The start of a key or a digest, which commands accept in place of the whole. */
  public static String key(String key) {
    return key.substring(0, Math.min(SHORT_KEY, key.length()));
  }

  /** An argument that a POSIX shell passes on unchanged. */
  public static String argument(String text) {
    return text.matches("[\\w./=:,+@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
