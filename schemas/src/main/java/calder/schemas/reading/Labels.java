package calder.schemas.reading;

import calder.schemas.source.CellText;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a file says about one axis of an array: a header, an index or coordinates.
 *
 * @param name that of the axis, or nothing
 * @param cells a label for each position, or none
 * @param coordinates whether the format declares them to be coordinates, as netCDF does
 * @param assumed whether they fit another axis as well, so that they do not show which is which
 */
public record Labels(String name, List<String> cells, boolean coordinates, boolean assumed) {
  public static final Labels NONE = new Labels("", List.of(), false);

  /** What the two axes of a table of drives are called. */
  static final Set<String> DRIVES = Set.of("drive", "pattern");

  static final Set<String> PATCHES = Set.of("patch", "electrode");

  private static final String LENGTH = "[cmuµμn]?m";

  /** The names that an axis x also goes by: xx, xs, x_axis, x_coords, x_mm, and the corner x\y. */
  private static final Pattern AXIS =
      Pattern.compile("([xyz])(?:\\1|s|_axis|_coords?|_" + LENGTH + "|_?\\\\.*)");

  /** As in 7, patch_7, ch-7, x=-0.5 or 0.5 mm. */
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?:(\\p{L}[^0-9]{0,39}?)(?:-|[\\s_=:#]*+))?([+−-]?[0-9.,]*[0-9][.]?(?:[eE][+-]?[0-9]++)?)"
              + "(?:\\h?"
              + LENGTH
              + ")?");

  Labels(String name, List<String> cells, boolean coordinates) {
    this(name, cells, coordinates, false);
  }

  /** A label as a word, which may be empty, and a number. */
  record Numbered(String word, double number) {
    static Optional<Numbered> of(String cell) {
      Name name = Name.of(cell);
      String written = CellText.trim(cell);
      String bare = NumberText.plain(written);
      if (bare != null) {
        return Optional.of(new Numbered("", Double.parseDouble(bare)));
      }
      Matcher match = NUMBERED.matcher(name.unit().isEmpty() ? written : name.stem());
      String plain = match.matches() ? NumberText.plain(match.group(2)) : null;
      return Optional.ofNullable(plain)
          .map(
              number ->
                  new Numbered(
                      Name.fold(Objects.requireNonNullElse(match.group(1), "")),
                      Double.parseDouble(number)));
    }
  }

  /** The number in each label, if all have one after the same word. Otherwise none. */
  public double[] numbers() {
    List<Numbered> all = cells.stream().flatMap(cell -> Numbered.of(cell).stream()).toList();
    boolean alike =
        all.size() == cells.size() && all.stream().map(Numbered::word).distinct().count() == 1;
    return alike ? all.stream().mapToDouble(Numbered::number).toArray() : new double[0];
  }

  /** What the axis runs over, in lower case: the word in its labels, or else its name. */
  public String subject() {
    String word = numbers().length > 0 ? Numbered.of(cells.get(0)).orElseThrow().word : "";
    return subject(word.isEmpty() ? name : word);
  }

  /** What the name of a column, a variable or a dimension stands for, in lower case. */
  static String subject(String name) {
    String stem = Name.of(name).stem();
    Matcher axis = AXIS.matcher(stem);
    return axis.matches() ? axis.group(1) : stem;
  }

  /** Whether some labels are bare numbers and others are not, as when data pass for a header. */
  boolean isMixed() {
    return cells.stream().map(NumberText::isNumber).distinct().count() > 1;
  }

  /** Whether the numbers are 0, 1, 2, … or 1, 2, 3, …, in any order. */
  public static boolean count(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).sorted().toArray();
    return sorted.length > 0
        && (sorted[0] == 0 || sorted[0] == 1)
        && IntStream.range(0, sorted.length).allMatch(i -> sorted[i] == sorted[0] + i);
  }

  /** Whether at least two numbers rise or fall in equal steps, to within a share of a step. */
  public static boolean isEven(double[] numbers, double share) {
    if (numbers.length < 2) {
      return false;
    }
    double step = (numbers[numbers.length - 1] - numbers[0]) / (numbers.length - 1);
    return IntStream.range(0, numbers.length)
        .allMatch(i -> Math.abs(numbers[i] - numbers[0] - i * step) < share * Math.abs(step));
  }

  /** The first few labels, for messages. */
  public String shown() {
    return cells.stream().limit(3).map(CellText::quote).collect(Collectors.joining(", "))
        + (cells.size() > 3 ? ", …" : "");
  }
}
