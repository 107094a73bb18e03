package calder.views.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A range of values, and where to mark it.
 *
 * @param marks its own marks, as on an axis of categories; empty to have them at round values
 */
public record PlotAxis(
    String label, double min, double max, boolean logarithmic, List<Tick> marks) {
  private static final double MARGIN = 0.05;

  /** A mark. One with no text is a minor one. */
  public record Tick(double value, String text) {}

  /** Exactly this range, or one around it if it is too narrow to divide. */
  public static PlotAxis between(String label, double min, double max) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    if (!(size > 1e-290 && size < Double.POSITIVE_INFINITY)) {
      return new PlotAxis(label, -1, 1, false, List.of());
    }
    double widening = max - min > 1e-9 * size ? 0 : size / 10;
    return new PlotAxis(label, min - widening, max + widening, false, List.of());
  }

  /** A linear axis with a margin around the values. */
  public static PlotAxis around(String label, double... values) {
    DoubleSummaryStatistics range = finite(values);
    double margin = MARGIN * (range.getMax() - range.getMin());
    return between(label, range.getMin() - margin, range.getMax() + margin);
  }

  /** Like {@link #around}, but logarithmic if the values are positive and span a wide ratio. */
  public static PlotAxis fitting(String label, double... values) {
    DoubleSummaryStatistics range = finite(values);
    if (!(range.getMin() > 0 && range.getMax() >= 9.99 * range.getMin())) {
      return around(label, values);
    }
    double margin = Math.exp(MARGIN * (Math.log(range.getMax()) - Math.log(range.getMin())));
    // A margin that reached zero or infinity would leave no end to the decades.
    double min = Math.max(range.getMin() / margin, Double.MIN_VALUE);
    double max = Math.min(range.getMax() * margin, Double.MAX_VALUE);
    return new PlotAxis(label, min, max, true, List.of());
  }

  public static PlotAxis categories(String label, List<String> names) {
    double[] places = IntStream.range(0, names.size()).asDoubleStream().toArray();
    return new PlotAxis(label, -0.5, names.size() - 0.5, false, List.of()).marked(places, names);
  }

  /** With these texts at these rising places, and no other marks. */
  public PlotAxis marked(double[] places, List<String> texts) {
    List<Tick> own =
        IntStream.range(0, places.length).mapToObj(i -> new Tick(places[i], texts.get(i))).toList();
    return new PlotAxis(label, min, max, logarithmic, own);
  }

  PlotAxis bare() {
    return new PlotAxis("", min, max, logarithmic, marks);
  }

  /** An axis of the whole numbers in a range, with no mark between two of them. */
  public static PlotAxis counting(String label, int first, int last) {
    List<Tick> marks =
        last - first >= 12
            ? List.of()
            : IntStream.rangeClosed(first, last)
                .mapToObj(i -> new Tick(i, Integer.toString(i)))
                .toList();
    return new PlotAxis(label, first - 0.5, last + 0.5, false, marks);
  }

  public static DoubleSummaryStatistics finite(double... values) {
    return Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
  }

  /** Where a value lies, from 0 at the least to 1 at the greatest. */
  double fraction(double value) {
    return logarithmic
        ? (Math.log(value) - Math.log(min)) / (Math.log(max) - Math.log(min))
        : (value - min) / (max - min);
  }

  /** The factor that the marks leave out, such as ×10⁻⁴, or nothing. */
  String factor() {
    return exponent() == 0 ? "" : "×" + Numerals.powerOfTen(exponent());
  }

  /** Marks at round values, of which at most {@code most} have a text. */
  List<Tick> ticks(int most) {
    if (!marks.isEmpty()) {
      int stride = (marks.size() + most - 1) / most;
      return IntStream.range(0, marks.size())
          .mapToObj(i -> i % stride == 0 ? marks.get(i) : new Tick(marks.get(i).value(), ""))
          .toList();
    }
    return logarithmic ? decades(most) : steps(most);
  }

  private int exponent() {
    int exponent = (int) Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
    return logarithmic || !marks.isEmpty() || (exponent >= -2 && exponent < 4) ? 0 : exponent;
  }

  private List<Tick> steps(int most) {
    for (int power = (int) Math.floor(Math.log10((max - min) / most)); ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        BigDecimal step = BigDecimal.valueOf(digit, -power);
        long first = (long) Math.ceil(min / step.doubleValue() - 1e-6);
        long last = (long) Math.floor(max / step.doubleValue() + 1e-6);
        if (last - first < most) {
          List<Tick> ticks = new ArrayList<>();
          for (long i = first; i <= last; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            String text = i == 0 ? "0" : Numerals.plain(value.scaleByPowerOfTen(-exponent()));
            ticks.add(new Tick(value.doubleValue(), text));
          }
          return ticks;
        }
      }
    }
  }

  private List<Tick> decades(int most) {
    double span = Math.log10(max) - Math.log10(min);
    int stride = (int) (span / most) + 1;
    // Less than two decades may hold only one power of ten, which would give no scale.
    List<Integer> between = 3 * span < most ? List.of(2, 5) : span < 2 ? List.of(3) : List.of();
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(min)); power <= Math.log10(max); power++) {
      for (int digit = 1; digit <= (span < 8 ? 9 : 1); digit++) {
        double value = BigDecimal.valueOf(digit, -power).doubleValue();
        String text = "";
        if (digit == 1 ? power % stride == 0 : between.contains(digit)) {
          String scientific = (digit == 1 ? "" : digit + "×") + Numerals.powerOfTen(power);
          text = min > 5e-4 && max < 5e3 ? Numerals.brief(value, 1) : scientific;
        }
        if (value >= min && value <= max) {
          ticks.add(new Tick(value, text));
        }
      }
    }
    return ticks;
  }
}
