package calder.views.audit;

import calder.cache.Json;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conditions on rows, such as {@code probe = 3 and eps > 0}. */
public final class Filter {
  private static final Pattern CONDITION =
      Pattern.compile("\\s*([^<>=!]+?)\\s*(<=|>=|==|!=|=|<|>)\\s*([^<>=].*?)\\s*");

  private Filter() {}

  /** Whether a row meets all the conditions. */
  public static IntPredicate of(List<String> conditions, Schema schema, JsonRows rows) {
    IntPredicate all = row -> true;
    for (String several : conditions) {
      for (String condition : several.split("(?i)\\s+and\\s+|&&", -1)) {
        all = all.and(parse(condition, schema, rows));
      }
    }
    return all;
  }

  private static IntPredicate parse(String condition, Schema schema, JsonRows rows) {
    String place = "--where " + condition + ": ";
    Matcher parts = CONDITION.matcher(condition);
    if (!parts.matches()) {
      throw new InputException(place + "write a column, one of = != < <= > >=, and a value.");
    }
    String name = parts.group(1);
    List<String> names = schema.columns().stream().map(Column::name).toList();
    Column column =
        schema
            .column(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "%sthere is no column \"%s\".%s The table has %s."
                            .formatted(
                                place,
                                name,
                                Suggestion.of(name, names),
                                String.join(", ", names))));
    IntFunction<Json> cells = rows.column(name);
    IntUnaryOperator order;
    if (column.type() == Column.Type.TEXT) {
      String text = parts.group(3).replaceAll("^([\"'])(.*)\\1$", "$2");
      order = row -> cells.apply(row).asText().compareTo(text);
    } else {
      double number = number(parts.group(3), place);
      // Adding zero makes -0.0 equal to 0.
      order = row -> Double.compare(cells.apply(row).asDouble() + 0.0, number);
    }
    IntPredicate holds =
        switch (parts.group(2)) {
          case "<" -> sign -> sign < 0;
          case "<=" -> sign -> sign <= 0;
          case ">" -> sign -> sign > 0;
          case ">=" -> sign -> sign >= 0;
          case "!=" -> sign -> sign != 0;
          default -> sign -> sign == 0;
        };
    return row -> cells.apply(row) != Json.Null.VALUE && holds.test(order.applyAsInt(row));
  }

  private static double number(String text, String place) {
    try {
      return new BigDecimal(text).doubleValue() + 0.0;
    } catch (NumberFormatException e) {
      throw new InputException(place + "\"" + text + "\" is not a number.");
    }
  }
}
