package calder.views.report;

import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.views.plot.Numerals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
      return set.toString().replaceAll("([-'!?,])(?=[-'`,])", "$1{}");
    }

    @Override
    String number(BigDecimal mantissa, int exponent) {
      return "$"
          + mantissa.toPlainString()
          + (exponent == 0 ? "" : " \\times 10^{" + exponent + "}")
          + "$";
    }

    @Override
    String layout(List<List<String>> rows, List<Boolean> numeric) {
      List<String> lines = rows.stream().map(row -> String.join(" & ", row) + " \\\\\n").toList();
      return "\\begin{tabular}{%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}\n"
          .formatted(
              numeric.stream().map(right -> right ? "r" : "l").collect(Collectors.joining()),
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
    String layout(List<List<String>> rows, List<Boolean> numeric) {
      List<List<String>> all = new ArrayList<>(rows);
      all.add(1, numeric.stream().map(right -> right ? "---:" : "---").toList());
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
  abstract String layout(List<List<String>> rows, List<Boolean> numeric);

  public String of(Table table) {
    if (table.rows() > MOST_ROWS) {
      throw new InputException(
          "The table has %s, and at most %s are typeset. Export it as csv."
              .formatted(Numerals.count(table.rows(), "rows"), Numerals.count(MOST_ROWS, "rows")));
    }
    List<Column> columns = table.schema().columns();
    List<List<String>> cells = columns.stream().map(column -> cells(table, column)).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(columns.stream().map(column -> line(column.name())).toList());
    IntStream.range(0, table.rows())
        .forEach(row -> rows.add(cells.stream().map(column -> column.get(row)).toList()));
    return layout(rows, columns.stream().map(column -> column.type() != Column.Type.TEXT).toList());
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
    rounded = key ? rounded.stripTrailingZeros() : rounded;
    int exponent = rounded.precision() - rounded.scale() - 1;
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
      // At the start of a row these would be options of the line break before it.
      case '[', '*' -> "{" + (char) c + "}";
      default -> greek < 0 ? Character.toString(c) : "$\\" + GREEK_NAMES.get(greek) + "$";
    };
  }
}
