package calder.views.plot;

import calder.schemas.InputException;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The size that a user asks of a figure, in CSS pixels, of which an inch has 96.
 *
 * @param height empty to keep the figure's proportions
 * @param onPaper whether it was given as a length, and not as a number of pixels
 */
public record Size(double width, OptionalDouble height, boolean onPaper) {
  public static final double PER_INCH = 96;

  private static final String LENGTH = "\\s*(\\d+\\.?\\d*|\\.\\d+)\\s*(cm|mm|in|pt|px)?\\s*";
  private static final Pattern FORM = Pattern.compile(LENGTH + "(?:[x×]" + LENGTH + ")?");

  /** Reads a size such as {@code 17cm}, {@code 3.4x2.5in} or {@code 1200px}. */
  public static Size parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    String place = "--size " + text + ": ";
    if (!parts.matches() || parts.group(parts.group(3) == null ? 2 : 4) == null) {
      throw new InputException(
          place
              + "write a width, or WIDTHxHEIGHT, in cm, mm, in, pt or px, such as 17cm or 8.5x6cm.");
    }
    String unit = parts.group(2) == null ? parts.group(4) : parts.group(2);
    return new Size(
        length(parts.group(1), unit, place),
        parts.group(3) == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(length(parts.group(3), parts.group(4), place)),
        !unit.equals("px"));
  }

  private static double length(String number, String unit, String place) {
    double length =
        Double.parseDouble(number)
            * switch (unit) {
              case "cm" -> PER_INCH / 2.54;
              case "mm" -> PER_INCH / 25.4;
              case "in" -> PER_INCH;
              case "pt" -> PER_INCH / 72;
              default -> 1;
            };
    boolean pixels = unit.equals("px");
    if (pixels ? length < 100 || length > 8000 : length < 75.5 || length > 2268) {
      throw new InputException(
          place + "a side must be from " + (pixels ? "100 to 8000 px." : "2 to 60 cm."));
    }
    return length;
  }
}
