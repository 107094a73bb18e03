package calder.views.study;

import calder.cache.Json;
import calder.engine.pipeline.Study;
import calder.engine.run.SweepTable;
import calder.engine.yaml.YamlText;
import calder.views.plot.Numerals;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The axes of a sweep and their values, under names that are short enough for a figure. */
public final class SweepAxes {
  private static final int DIGITS = 3;
  private static final int ALL_DIGITS = 17;

  private final Map<String, Map<Json, String>> values = new LinkedHashMap<>();
  private final Wording names;

  public SweepAxes(SweepTable table, Wording names) {
    this.names = names;
    for (String axis : table.parameters()) {
      values.put(axis, spelt(table.rows().stream().map(row -> row.get(axis)).distinct().toList()));
    }
  }

  /** The axes that have several values. */
  public List<String> varied() {
    return values.keySet().stream().filter(axis -> values(axis).size() > 1).toList();
  }

  /** The values of an axis, in the order written. */
  public List<Json> values(String axis) {
    return List.copyOf(values.getOrDefault(axis, Map.of()).keySet());
  }

  /** The value that stands for an axis where only one can be shown. */
  public Json typical(String axis) {
    List<Json> all = values(axis);
    return all.get(SweepTable.isSeed(axis) ? 0 : (all.size() - 1) / 2);
  }

  /** A value by itself, such as "0.01" or "tikhonov". */
  public String text(String axis, Json value) {
    String text = values.getOrDefault(axis, Map.of()).getOrDefault(value, "");
    return value.isNumber() ? text : names.of(text);
  }

  /** A value with the last word of its axis, such as "λ = 10⁻⁸". A case is only its name. */
  public String phrase(String axis, Json value) {
    if (axis.equals(Study.CASE) || value instanceof Json.Obj || axis.endsWith(".type")) {
      return text(axis, value);
    }
    String last = axis.substring(axis.lastIndexOf('.') + 1);
    boolean unique = varied().stream().filter(other -> other.endsWith("." + last)).count() <= 1;
    String word = unique ? symbol(last) : axis;
    return names.of(axis, word) + " = " + text(axis, value);
  }

  /** The phrases of a point on some of the axes. */
  public List<String> phrases(List<String> axes, Json.Obj point) {
    return axes.stream().map(axis -> phrase(axis, point.get(axis))).toList();
  }

  /** Some things by their values on some axes, in the order in which those first occur. */
  public static <T> List<List<T>> grouped(
      List<T> things, List<String> axes, Function<T, Json.Obj> point) {
    Map<List<Json>, List<T>> groups = new LinkedHashMap<>();
    for (T thing : things) {
      List<Json> key = axes.stream().map(point.apply(thing)::get).toList();
      groups.computeIfAbsent(key, first -> new ArrayList<>()).add(thing);
    }
    return List.copyOf(groups.values());
  }

  /** Whether two things that differ only on one of the axes differ in some property. */
  public <T> boolean changes(
      String axis, List<T> things, Function<T, Json.Obj> point, Function<T, ?> property) {
    List<String> others = varied().stream().filter(other -> !other.equals(axis)).toList();
    return grouped(things, others, point).stream()
        .anyMatch(group -> group.stream().map(property).distinct().count() > 1);
  }

  private static String symbol(String parameter) {
    return parameter.equals("lambda") ? "λ" : parameter;
  }

  /** With as few digits as tell the values apart. */
  private static Map<Json, String> spelt(List<Json> all) {
    for (int digits = DIGITS; ; digits++) {
      Map<Json, String> texts = new LinkedHashMap<>();
      for (Json value : all) {
        texts.put(
            value, value instanceof Json.Obj form ? form(form, all, digits) : spelt(value, digits));
      }
      if (digits == ALL_DIGITS || texts.values().stream().distinct().count() == all.size()) {
        return texts;
      }
    }
  }

  private static String spelt(Json value, int digits) {
    if (value instanceof Json.Real real) {
      return Numerals.brief(real.value(), digits);
    }
    return value instanceof Json.Text word ? word.value() : YamlText.of(value);
  }

  /** A whole stage is named by its type, and by what tells it from the others of that type. */
  private static String form(Json.Obj form, List<Json> all, int digits) {
    List<Json.Obj> kin =
        all.stream()
            .filter(
                other ->
                    other instanceof Json.Obj same && same.get("type").equals(form.get("type")))
            .map(Json::asObject)
            .toList();
    String text =
        form.members().entrySet().stream()
            .filter(
                part ->
                    part.getKey().equals("type")
                        || kin.stream()
                            .anyMatch(other -> !other.get(part.getKey()).equals(part.getValue())))
            .map(
                part ->
                    (part.getKey().equals("type") ? "" : symbol(part.getKey()) + " = ")
                        + spelt(part.getValue(), digits))
            .collect(Collectors.joining(", "));
    return text.isEmpty() ? YamlText.of(form) : text;
  }
}
