package calder.numerics.formula;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a formula into numbers, names and operators. The empty token is the end. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eEdD][-+]?+[0-9]++)?+"
              + "|[\\p{L}_][\\p{L}_0-9]*+|\\*\\*|[<>=!]=|.",
          Pattern.DOTALL);

  private final String text;
  private final Matcher matcher;
  private String token = "";
  private int offset;
  private int end;
  private int count;

  Tokens(String text) {
    // Formulas get pasted from papers.
    this.text = text.replace('−', '-').replace('×', '*').replace('·', '*');
    matcher = TOKEN.matcher(this.text);
    next();
  }

  String peek() {
    return token;
  }

  int offset() {
    return offset;
  }

  boolean atNumber() {
    return !token.isEmpty()
        && ((token.charAt(0) >= '0' && token.charAt(0) <= '9')
            || (token.charAt(0) == '.' && token.length() > 1));
  }

  boolean atName() {
    return !token.isEmpty() && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_');
  }

  /** Takes the token if it is this one. */
  boolean accept(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      next();
    }
    return found;
  }

  /** Takes the token. */
  String next() {
    String taken = token;
    offset = end;
    while (offset < text.length() && isBlank(text.charAt(offset))) {
      offset++;
    }
    token = matcher.find(offset) ? matcher.group() : "";
    end = offset + token.length();
    if (!token.isEmpty() && ++count > Formula.MAX_SYMBOLS) {
      throw new FormulaException(
          offset,
          String.format(
              Locale.ROOT,
              "it is longer than the limit of %,d numbers, names and operators",
              Formula.MAX_SYMBOLS));
    }
    switch (token) {
      case "**" -> token = "^";
      case "π" -> token = "pi";
      case "≤" -> token = "<=";
      case "≥" -> token = ">=";
      default -> {}
    }
    return taken;
  }

  /** The error for a token that cannot stand here. */
  FormulaException unexpected(String expected) {
    String found = token.isEmpty() ? "the end" : quote(token);
    return new FormulaException(offset, "expected " + expected + ", found " + found + hint());
  }

  private String hint() {
    if (atName() || atNumber() || token.equals("(")) {
      return ". Write * for a product";
    }
    return switch (token) {
      case "," -> ". Write decimals with a point";
      case "=" -> ". Give only the right-hand side, or write == to compare";
      case "&", "|" -> ". Use * for and, max(a, b) for or, and abs(a) for |a|";
      case "[", "]", "{", "}" -> ". Use round brackets";
      case "%" -> ". Use mod(a, b)";
      case "?" -> ". Use if(condition, a, b)";
      default -> "";
    };
  }

  static String quote(String word) {
    String shown = word.length() > 40 ? word.substring(0, 40) + "…" : word;
    return "\"" + shown.replaceAll("\\p{C}", "?") + "\"";
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
