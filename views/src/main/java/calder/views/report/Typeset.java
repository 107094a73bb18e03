package calder.views.report;

import calder.cache.Json;
import calder.engine.run.SweepTable;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.views.plot.Numerals;
import calder.views.study.MedianRange;
import calder.views.study.Scores;
import calder.views.study.SweepAxes;
import calder.views.study.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for a paper. Numbers have four significant digits, or in a key column as many more as it
 * takes to tell its values apart. Text is escaped, so that it is set as it reads.
 */
public enum Typeset {
  /** A {@code tabular} that needs no package. */
  LATEX {
    @Override
    String text(String text) {
      StringBuilder set = new StringBuilder();
      text.codePoints().forEach(c -> set.append(latex(c)));
      // Braces keep ligatures such as -- and ?` from forming.
      return set.toString().replaceAll("([-'!?,])(?=[-'`,])", "$1{}").replace("}$$^{", "");
    }

    @Override
    String number(BigDecimal mantissa, int exponent) {
      return "$"
          + mantissa.toPlainString()
          + (exponent == 0 ? "" : " \\times 10^{" + exponent + "}")
          + "$";
    }

    /** The range is set smaller, so that three methods fit a page. */
    @Override
    String spread(MedianRange over) {
      return over.text(this::numeral, "--", range -> "{\\scriptsize (" + range + ")}");
    }

    @Override
    String layout(List<List<String>> rows, List<Boolean> flushRight) {
      List<String> lines = rows.stream().map(row -> String.join(" & ", row) + " \\\\\n").toList();
      return "\\begin{tabular}{%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n"
          .formatted(
              flushRight.stream().map(right -> right ? "r" : "l").collect(Collectors.joining()),
              lines.get(0),
              String.join("", lines.subList(1, lines.size())));
    }
  },

  /** A pipe table, as GitHub and Pandoc read it. */
  MARKDOWN {
    @Override
    String text(String text) {
      return text.replaceAll("[\\\\`*\\[\\]<>|~^&$@]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
    }

    @Override
    String number(BigDecimal mantissa, int exponent) {
      return mantissa.toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }

    @Override
    String layout(List<List<String>> rows, List<Boolean> flushRight) {
      List<List<String>> all = new ArrayList<>(rows);
      all.add(1, flushRight.stream().map(right -> right ? "---:" : "---").toList());
      return all.stream()
          .map(row -> "| " + String.join(" | ", row) + " |\n")
          .collect(Collectors.joining());
    }
  };

  private static final int DIGITS = 4;
  private static final int ALL_DIGITS = 17;
  private static final int MOST_ROWS = 10_000;
  private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ";
  private static final List<String> GREEK_NAMES =
      List.of(
          ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma"
                  + " tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega")
              .split(" "));

  abstract String text(String text);

  abstract String number(BigDecimal mantissa, int exponent);

  /** The whole table, from its header and then its rows. */
  abstract String layout(List<List<String>> rows, List<Boolean> flushRight);

  /** A column, with its cells as they are set. */
  private record SetColumn(boolean flushRight, List<String> texts) {}

  /** The columns of a table that the user chooses, or else all. */
  public String of(Table table, Optional<ColumnChoice> choice) {
    Map<String, SetColumn> columns = columns(table);
    return set(columns, choice.orElse(ColumnChoice.all(columns.keySet())));
  }

  /**
   * A sweep, with a row for each setting and a column for each method. A choice may also take any
   * other figure in that form, and the columns of the table over seeds. One that needs the rows of
   * {@code named} itself, as for a seed, gets those.
   */
  public String of(Scores scores, SweepTable named, Optional<ColumnChoice> choice, Wording names) {
    SweepTable sweep = scores.table();
    Map<String, SetColumn> columns = columns(sweep.overSeeds().orElse(sweep), names);
    List<List<Json.Obj>> settings = scores.settings();
    if (sweep.overSeeds().isPresent()) {
      sweep.figures().forEach(figure -> columns.put(figure, spreads(settings, figure)));
    }
    addShortNames(columns, scores);
    List<String> usual = new ArrayList<>(scores.axes());
    scores.methods().forEach(method -> usual.add(method.name()));
    ColumnChoice chosen = choice.orElse(ColumnChoice.all(usual));
    if (columns.keySet().containsAll(chosen.names())) {
      return set(columns, chosen.worded(names));
    }
    Map<String, SetColumn> own = columns(named, names);
    addShortNames(own, scores);
    chosen.requireAmong(
        Stream.of(usual, own.keySet(), columns.keySet())
            .flatMap(Collection::stream)
            .distinct()
            .toList());
    for (String name : chosen.names()) {
      if (!own.containsKey(name)) {
        throw new InputException(
            "--columns: \"%s\" sums up a setting, so it cannot stand beside a column of single points, such as a seed."
                .formatted(name));
      }
    }
    return set(own, chosen.worded(names));
  }

  /** A method's name stands for its column of the metric, and for its stage before any other. */
  private static void addShortNames(Map<String, SetColumn> columns, Scores scores) {
    for (Scores.Contender method : scores.methods()) {
      for (Map.Entry<String, SetColumn> column : new LinkedHashMap<>(columns).entrySet()) {
        String name = column.getKey();
        if (name.equals(method.column())) {
          columns.putIfAbsent(method.name(), column.getValue());
          columns.putIfAbsent(method.stage().isEmpty() ? name : method.stage(), column.getValue());
        }
        if (name.startsWith(method.stage() + ".")) {
          columns.putIfAbsent(
              method.name() + name.substring(method.stage().length()), column.getValue());
        }
      }
    }
  }

  /** Cases, types and whole stages have the names that a figure gives them. */
  private Map<String, SetColumn> columns(SweepTable table, Wording names) {
    Map<String, SetColumn> columns = columns(table.toTable());
    SweepAxes words = new SweepAxes(table, names);
    for (String axis : table.parameters()) {
      if (words.values(axis).stream().noneMatch(Json::isNumber)) {
        List<String> texts =
            table.rows().stream().map(row -> line(words.text(axis, row.get(axis)))).toList();
        columns.put(axis, new SetColumn(false, texts));
      }
    }
    return columns;
  }

  /** Flush left, so that the medians line up whatever the length of their ranges. */
  private SetColumn spreads(List<List<Json.Obj>> settings, String figure) {
    return new SetColumn(
        settings.get(0).size() == 1,
        settings.stream().map(rows -> spread(Scores.over(rows, figure))).toList());
  }

  private String set(Map<String, SetColumn> columns, ColumnChoice choice) {
    choice.requireAmong(columns.keySet());
    List<SetColumn> chosen = choice.names().stream().map(columns::get).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(choice.labels().stream().map(this::line).toList());
    IntStream.range(0, chosen.get(0).texts.size())
        .forEach(row -> rows.add(chosen.stream().map(column -> column.texts.get(row)).toList()));
    return layout(rows, chosen.stream().map(SetColumn::flushRight).toList());
  }

  private Map<String, SetColumn> columns(Table table) {
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          "The table has %s, and at most %s are typeset. Export it as csv."
              .formatted(Numerals.count(table.rows(), "rows"), Numerals.count(MOST_ROWS, "rows")));
    }
    Map<String, SetColumn> columns = new LinkedHashMap<>();
    for (Column column : table.schema().columns()) {
      columns.put(
          column.name(), new SetColumn(column.type() != Column.Type.TEXT, cells(table, column)));
    }
    return columns;
  }

  private String line(String text) {
    return text(text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
  }

  private List<String> cells(Table table, Column column) {
    return switch (column.type()) {
      case TEXT -> Arrays.stream(table.texts(column.name())).map(this::line).toList();
      case INTEGER ->
          Arrays.stream(table.longs(column.name()))
              .mapToObj(n -> number(BigDecimal.valueOf(n), 0))
              .toList();
      case DOUBLE -> numbers(table.doubles(column.name()), column.role() == Column.Role.KEY);
    };
  }

  private List<String> numbers(double[] values, boolean key) {
    long distinct = Arrays.stream(values).map(value -> value + 0.0).distinct().count();
    for (int digits = DIGITS; ; digits++) {
      MathContext precision = new MathContext(digits);
      List<String> cells = Arrays.stream(values).mapToObj(v -> rounded(v, precision, key)).toList();
      if (!key || digits == ALL_DIGITS || cells.stream().distinct().count() == distinct) {
        return cells;
      }
    }
  }

  /** A result keeps its trailing zeros, which are digits of it; a parameter does not. */
  private String rounded(double value, MathContext precision, boolean key) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded = new BigDecimal(value).round(precision);
    return numeral(key ? rounded.stripTrailingZeros() : rounded);
  }

  String spread(MedianRange over) {
    return over.text(this::numeral);
  }

  String numeral(BigDecimal rounded) {
    int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < DIGITS
        ? number(rounded, 0)
        : number(rounded.scaleByPowerOfTen(-exponent), exponent);
  }

  private static String latex(int c) {
    int greek = GREEK.indexOf(c);
    return switch (c) {
      case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '<' -> "\\textless{}";
      case '>' -> "\\textgreater{}";
      case '|' -> "\\textbar{}";
      case '"' -> "\\texttt{\\char34}";
      case '−' -> "$-$";
      case '⁻' -> "$^{-}$";
      case '⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹' ->
          "$^{" + "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(c) + "}$";
      // At the start of a row these would be options of the line break before it.
      case '[', '*' -> "{" + (char) c + "}";
      default -> greek < 0 ? Character.toString(c) : "$\\" + GREEK_NAMES.get(greek) + "$";
    };
  }
}
