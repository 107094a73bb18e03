package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.Csv;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.source.CellText;
import calder.schemas.source.Elements;
import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A column as it is read, from text or from stored values. It converts what loses nothing. */
final class Filling {
  /** Up to here a double holds every whole number. */
  private static final double LARGEST_WHOLE = 0x1p53;

  private static final int DESCRIBED_GAPS = 1000;
  private static final Pattern GROUPED =
      Pattern.compile("[+−-]?[0-9]{1,3}([.,'’ \u00A0\u202F][0-9]{3}){1,6}([.,][0-9]+)?");

  final Pick pick;
  final double[] re;
  final long[] integers;
  final String[] texts;

  /** The rows with no value, and among them those whose cell is empty. */
  final BitSet gaps = new BitSet();

  final BitSet blanks = new BitSet();

  private final Map<Integer, String> descriptions = new HashMap<>();
  private final DecimalMark mark;
  private double[] im = new double[0];

  Filling(Pick pick, int capacity, DecimalMark mark) {
    this.pick = pick;
    this.mark = mark;
    Column.Type type = pick.column().type();
    re = new double[type == Column.Type.DOUBLE ? capacity : 0];
    integers = new long[type == Column.Type.INTEGER ? capacity : 0];
    texts = new String[type == Column.Type.TEXT ? capacity : 0];
  }

  double im(int row) {
    return im.length == 0 ? 0 : im[row];
  }

  /** The real part of a numeric column. */
  double number(int row) {
    return re.length > 0 ? re[row] : (double) integers[row];
  }

  /**
   * Reads a cell of a sheet.
   *
   * @param stored whether the file holds it as a number, not as text
   */
  void cell(int row, String cell, boolean stored, Supplier<String> place) {
    if (!pick.isNumeric()) {
      texts[row] = Csv.unguarded(cell);
      return;
    }
    String text = CellText.trim(cell);
    String plain = NumberText.plain(text);
    if (plain != null) {
      if (!stored) {
        mark.note(text, pick.label(), place);
      }
      real(row, plain, text, place);
    } else if (NumberText.isGap(text)) {
      blanks.set(row, text.isEmpty());
      gap(
          row,
          text.isEmpty() ? "empty" : CellText.quote(text) + ", which is not a finite number",
          place);
    } else {
      complex(row, text, place);
    }
  }

  private void complex(int row, String text, Supplier<String> place) {
    NumberText.Halves parts = NumberText.parts(text);
    String real = parts == null ? null : NumberText.plain(parts.re());
    String imaginary = parts == null ? null : NumberText.plain(parts.im());
    if (parts == null || real == null || imaginary == null) {
      throw refusal(CellText.quote(text), "is not a number" + advice(text), place);
    }
    mark.note(parts.re(), pick.label(), place);
    mark.note(parts.im(), pick.label(), place);
    real(row, real, text, place);
    imaginary(row, parsed(imaginary, text, place), place);
  }

  private static String advice(String cell) {
    if (cell.length() > NumberText.LONGEST) {
      return " of at most " + NumberText.LONGEST + " characters";
    }
    if (cell.equals(CellText.DATE)) {
      return ". Format the cell as a number, and type its value again";
    }
    if (cell.startsWith("=")) {
      return ". Calder computes no formula: open the file in a spreadsheet and save it";
    }
    return GROUPED.matcher(cell).matches() ? ". Write it without separators of thousands" : "";
  }

  /** A whole number may be written as 3.0 or 3e0. */
  private void real(int row, String plain, String text, Supplier<String> place) {
    if (re.length > 0) {
      re[row] = parsed(plain, text, place);
      return;
    }
    try {
      integers[row] = new BigDecimal(plain).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw refusal(CellText.quote(text), "is not a whole number of at most 18 digits", place);
    }
  }

  private double parsed(String plain, String text, Supplier<String> place) {
    double value = NumberInput.parseDouble(plain, true);
    if (Double.isInfinite(value)) {
      throw refusal(CellText.quote(text), "is too large for a 64-bit number", place);
    }
    return value;
  }

  private void imaginary(int row, double value, Supplier<String> place) {
    if (pick.complex()) {
      im = im.length == 0 ? new double[re.length] : im;
      im[row] = value;
    } else if (value != 0) {
      throw new InputException(
          "%s: %s has the imaginary part %s, but must be real."
              .formatted(place.get(), pick.label(), Decimal.format(value)));
    }
  }

  /** Reads an element of a variable. */
  void element(int row, Elements values, int index, Supplier<String> place) {
    if (values.nulls().get(index)) {
      gap(row, "null", place);
    } else if (values instanceof Elements.Texts stored && pick.isNumeric()) {
      cell(row, stored.values()[index], false, place);
    } else if (values instanceof Elements.Texts stored) {
      texts[row] = stored.values()[index];
    } else if (values instanceof Elements.Integers stored) {
      switch (pick.column().type()) {
        case DOUBLE -> re[row] = (double) stored.values()[index];
        case INTEGER -> integers[row] = stored.values()[index];
        case TEXT -> texts[row] = Long.toString(stored.values()[index]);
      }
    } else if (values instanceof Elements.Numbers stored) {
      double[] imaginary = stored.im();
      number(row, stored.re()[index], imaginary == null ? 0 : imaginary[index], place);
    }
  }

  private void number(int row, double real, double imaginary, Supplier<String> place) {
    if (pick.isNumeric() && !(Double.isFinite(real) && Double.isFinite(imaginary))) {
      gap(
          row,
          (Double.isFinite(real) ? imaginary : real) + ", which is not a finite number",
          place);
      return;
    }
    imaginary(row, imaginary, place);
    switch (pick.column().type()) {
      case DOUBLE -> re[row] = real;
      case TEXT -> texts[row] = Decimal.format(real);
      case INTEGER -> {
        if (real != Math.rint(real) || Math.abs(real) >= LARGEST_WHOLE) {
          throw refusal(Decimal.format(real), "is not a whole number of at most 15 digits", place);
        }
        integers[row] = (long) real;
      }
    }
  }

  /** Marks a row as having no value. The description follows the word "is". */
  void gap(int row, String description, Supplier<String> place) {
    gaps.set(row);
    if (descriptions.size() < DESCRIBED_GAPS) {
      descriptions.put(row, "%s: %s is %s.".formatted(place.get(), pick.label(), description));
    }
  }

  /** A sentence about a gap, with its place. */
  String describeGap(int row, String place) {
    return descriptions.getOrDefault(row, "%s: %s has no value.".formatted(place, pick.label()));
  }

  private InputException refusal(String shown, String cause, Supplier<String> place) {
    return new InputException(
        "%s: %s is %s, which %s.".formatted(place.get(), pick.label(), shown, cause));
  }
}
