package calder.schemas.reading;

import calder.schemas.InputException;
import calder.schemas.source.CellText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The units that a file gives its columns. They are never converted, so those that differ are
 * refused.
 */
final class Units {
  private static final List<List<String>> ALIKE =
      List.of(
          List.of("re", "im", "sigma"), List.of("xi_x", "xi_y", "xi_z"), List.of("x", "y", "z"));

  /** What stands where a unit would, but describes the column. */
  private static final Pattern DESCRIPTION =
      Pattern.compile(
          "(?iu)(re|real|im|imag|imaginary)(part)?|[xyz]|1?σ|sd|std|stdev|sigma|error|noise|value");

  private record Noted(Pick pick, String unit) {}

  private final Map<String, Noted> units = new LinkedHashMap<>();

  /** Takes note of a unit, and refuses one that is not what the column had before. */
  void note(Pick pick, String written, String place) {
    String unit = written.replaceAll("[\\s()\\[\\]{}]", "").replaceAll("[µμ]", "u");
    if (unit.isEmpty() || DESCRIPTION.matcher(unit).matches()) {
      return;
    }
    Noted before = units.putIfAbsent(pick.key(), new Noted(pick, unit));
    if (before != null && !before.unit.equals(unit)) {
      throw new InputException(
          "%s: %s is in %s here and in %s above. Units are never converted: use one throughout."
              .formatted(place, pick.label(), CellText.quote(unit), CellText.quote(before.unit)));
    }
  }

  /** Refuses parts of one quantity that have different units. */
  void requireAlike(String place) {
    for (List<String> group : ALIKE) {
      List<Noted> given =
          units.values().stream()
              .filter(noted -> group.contains(noted.pick.column().name()))
              .toList();
      for (Noted other : given) {
        Noted first = given.get(0);
        if (!other.unit.equals(first.unit)) {
          throw new InputException(
              "%s: %s is in %s and %s in %s, but units are never converted. Give both in one unit."
                  .formatted(
                      place,
                      first.pick.label(),
                      CellText.quote(first.unit),
                      other.pick.label(),
                      CellText.quote(other.unit)));
        }
      }
    }
  }
}
