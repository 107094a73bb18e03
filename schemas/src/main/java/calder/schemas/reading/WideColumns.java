package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.Decimal;
import calder.schemas.Schema;
import calder.schemas.source.CellText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The columns of the wide layout, each named after its ε: {@code -0.5}, {@code eps=-0.5}, {@code
 * I(-0.5)}, or {@code re_-0.5} beside {@code im_-0.5} and perhaps {@code sigma_-0.5}. Readings with
 * a column eps may instead have one for each sensor or drive: {@code ch3}, {@code sensor=3} or
 * {@code re_3}.
 */
final class WideColumns {
  private static final int LONGEST_NAME = 100;
  private static final String PART = "(real|re|imag|im|sigma|i|value|reading)?";
  private static final String BETWEEN = "[\\s_=:@,'(\\[]*+";
  private static final String NUMBER = "([+−-]?[0-9]*+(?:[.,][0-9]++)?(?:e[+-]?[0-9]++)?)(?: ?v)?";

  /** For each column that may be spread, the pattern of a name: part, word, number, part, unit. */
  private static final Map<String, Pattern> NAMES =
      Map.of(
          "eps", pattern("epsilon|eps|ε", NUMBER),
          "sensor",
              pattern("sensor|channel|chan|ch|patch|electrode|s|v", "-?([0-9]{1,9})(?:\\.0)?"),
          "drive", pattern("drive|pattern", "-?([0-9]{1,9})(?:\\.0)?"));

  private final String spread;

  private final List<Pick> picks = new ArrayList<>();
  private final Set<String> keys = new HashSet<>();
  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private static Pattern pattern(String words, String number) {
    return Pattern.compile(
        BETWEEN
            + PART
            + BETWEEN
            + "("
            + words
            + ")?"
            + BETWEEN
            + number
            + "[\\s_,')\\]]*+"
            + PART
            + "['\\s)]*+(?:[(\\[]([^0-9]*)[)\\]])?",
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
  }

  /** The first key of a schema that a file has no column for, and so may have in its header. */
  static Optional<String> spread(Schema schema, Predicate<String> present) {
    return Stream.of("eps", "sensor", "drive")
        .filter(
            key ->
                schema.column(key).filter(column -> column.type() != Column.Type.TEXT).isPresent()
                    && !present.test(key))
        .findFirst();
  }

  WideColumns(Schema schema, String spread, List<Name> names, List<Integer> candidates) {
    this.spread = spread;
    boolean declared = false;
    List<String> unread = new ArrayList<>();
    for (int index : candidates) {
      String written = CellText.trim(names.get(index).written());
      Matcher name = Objects.requireNonNull(NAMES.get(spread)).matcher(written);
      String number =
          written.length() <= LONGEST_NAME && name.matches()
              ? NumberText.plain(name.group(3))
              : null;
      if (number == null || !Double.isFinite(Double.parseDouble(number))) {
        if (written.chars().anyMatch(Character::isDigit)
            && !written.matches("(?i)unnamed.*|__index.*")) {
          unread.add(written);
        }
        continue;
      }
      declared |= name.group(2) != null;
      double level = Double.parseDouble(number) + 0.0;
      schema
          .column(target(name.group(name.group(4) != null ? 4 : 1) + ""))
          .ifPresent(
              column ->
                  add(
                      column,
                      level,
                      index,
                      written,
                      Objects.requireNonNullElse(name.group(5), "")));
    }
    double[] levels = picks.stream().mapToDouble(Pick::level).distinct().toArray();
    if (levels.length < 2) {
      picks.clear();
      return;
    }
    requireSameLevels(levels);
    if (!unread.isEmpty()) {
      warnings.add(
          "column %s names no %s, and is ignored."
              .formatted(CellText.quote(unread.get(0)), subject()));
    }
    if (!declared && spread.equals("eps") && Labels.count(levels)) {
      faults.add(
          "the columns named %s, %s, … may be numbered rather than named after their ε. Name each as in eps=0.5."
              .formatted(picks.get(0).label(), picks.get(1).label()));
    }
  }

  private String subject() {
    return spread.equals("eps") ? "ε" : spread;
  }

  private static String target(String part) {
    return switch (part.toLowerCase(Locale.ROOT)) {
      case "im", "imag" -> "im";
      case "sigma" -> "sigma";
      default -> "re";
    };
  }

  private void add(Column column, double level, int index, String written, String unit) {
    Pick pick = new Pick(column, level, index, CellText.quote(written), unit, false);
    if (keys.add(pick.key())) {
      picks.add(pick);
    } else {
      faults.add(
          "two columns hold %s at %s = %s. Name a pair as in re_0.5 and im_0.5, and give a repeat a row of its own."
              .formatted(column.name(), subject(), Decimal.format(level)));
    }
  }

  private void requireSameLevels(double[] levels) {
    for (String part : List.of("re", "im", "sigma")) {
      boolean used = part.equals("re") || uses(part);
      for (double level : levels) {
        if (used && !keys.contains(Pick.key(part, level))) {
          faults.add(
              "there is no column for %s at %s = %s."
                  .formatted(part, subject(), Decimal.format(level)));
          return;
        }
      }
    }
    if (!uses("im")) {
      picks.replaceAll(
          p ->
              new Pick(
                  p.column(),
                  p.level(),
                  p.index(),
                  p.label(),
                  p.unit(),
                  p.column().name().equals("re")));
    }
  }

  private boolean uses(String part) {
    return picks.stream().anyMatch(pick -> pick.column().name().equals(part));
  }

  /** None unless there are two levels. */
  List<Pick> picks() {
    return picks;
  }

  Optional<String> fault() {
    return faults.stream().findFirst();
  }

  List<String> warnings() {
    return warnings;
  }
}
