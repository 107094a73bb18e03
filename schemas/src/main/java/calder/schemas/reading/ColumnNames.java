package calder.schemas.reading;

import calder.schemas.Column;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import calder.schemas.source.CellText;
import calder.schemas.source.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns of a schema among the names in a file, which may be spelt a little freely. One
 * complex column may stand for re and im, and a column for each ε, sensor or drive for those and
 * that key.
 */
final class ColumnNames {
  private static final int SHOWN_NAMES = 12;
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "real",
          "re",
          "imag",
          "im",
          "imaginary",
          "im",
          "epsilon",
          "eps",
          "ε",
          "eps",
          "σ",
          "sigma",
          "ξ_x",
          "xi_x",
          "ξ_y",
          "xi_y",
          "ξ_z",
          "xi_z");

  /** Names that make a column the measured value even if no cell of it is complex. */
  private static final Set<String> VALUES =
      Set.of(
          "value", "values", "measurement", "measurements", "reading", "readings", "qhat", "q_hat");

  /** The units that are known as such with only an underscore before them. */
  private static final Pattern SUFFIX =
      Pattern.compile("[kmuµμnp]?[VAW]|a\\.?u\\.?|(?:(?:rad_|1_)?per_|rad_|inv_)[cmuµμn]?m");

  private static final Pattern IMAGINARY =
      Pattern.compile("(.*_)?(imm?|img|imag|imaginary)(_?part|_.*)?");

  private static final String LAYOUTS =
      " Name a column for each sensor as in sensor_0. Give an array the axes drive, sensor and eps,"
          + " in that order or by those names.";

  private final Schema schema;
  private final List<Name> names;
  private final List<Pick> picks = new ArrayList<>();
  private final List<String> supplied = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable String fault;

  private ColumnNames(Schema schema, List<String> names) {
    this.schema = schema;
    this.names = names.stream().map(Name::of).toList();
  }

  static Selector selector(Schema schema) {
    return (names, contents) -> new ColumnNames(schema, names).select(contents);
  }

  /** The names of the columns that a file must have, for messages. */
  static String required(Schema schema) {
    return String.join(", ", needed(schema));
  }

  private static List<String> needed(Schema schema) {
    return schema.columns().stream()
        .filter(column -> column.role() != Column.Role.OPTIONAL)
        .map(Column::name)
        .toList();
  }

  private Selector.Selection select(IntFunction<Selector.Content> contents) {
    schema.columns().forEach(this::pick);
    if (isReal("re") && isReal("im")) {
      pickWide();
      pickComplex(contents);
    }
    List<String> missing = needed(schema).stream().filter(name -> !has(name)).toList();
    if (!missing.isEmpty()) {
      fault =
          "there is no column \"%s\". The columns needed are %s; the file has %s%s.%s"
              .formatted(
                  String.join("\" or \"", missing),
                  required(schema),
                  names.isEmpty()
                      ? "no variables"
                      : String.join(
                          ", ",
                          names.stream()
                              .limit(SHOWN_NAMES)
                              .map(n -> CellText.quote(n.written()))
                              .toList()),
                  names.size() > SHOWN_NAMES ? " and more" : "",
                  missing.contains("sensor") || missing.contains("drive") ? LAYOUTS : "");
    }
    refuseLostImaginaryPart();
    warnOfMisspellings();
    return new Selector.Selection(picks, missing.isEmpty(), fault, warnings);
  }

  /** A name that is exactly another column's belongs to that one alone. */
  private void pick(Column column) {
    String wanted = Name.fold(column.name());
    List<Integer> exact =
        indices(
            i ->
                names.get(i).folded().equals(wanted)
                    && schema.column(names.get(i).written()).orElse(column).equals(column));
    List<Integer> matches = exact.isEmpty() ? indices(i -> isLoosely(names.get(i), wanted)) : exact;
    if (matches.size() > 1) {
      String doubled =
          "columns %s and %s are both named \"%s\""
              .formatted(matches.get(0) + 1, matches.get(1) + 1, column.name());
      if (exact.isEmpty() && column.role() == Column.Role.OPTIONAL) {
        warnings.add(doubled + ", so both are ignored.");
        return;
      }
      fault = fault == null ? doubled + ". Rename or remove one." : fault;
    }
    if (!matches.isEmpty()) {
      int index = matches.get(0);
      picks.add(new Pick(column, index, exact.isEmpty() ? names.get(index).unit() : "", false));
    } else if (column.type() == Column.Type.DOUBLE) {
      pickSuffixed(column, wanted + "_");
    }
  }

  /** As in eps_mV. Beside re_B, re_A names a channel and no unit. */
  private void pickSuffixed(Column column, String prefix) {
    List<Integer> found = indices(i -> names.get(i).folded().startsWith(prefix));
    if (found.size() == 1) {
      String written = CellText.trim(names.get(found.get(0)).written());
      String unit = written.substring(Math.min(prefix.length(), written.length()));
      if (SUFFIX.matcher(unit).matches() && schema.column(written).isEmpty()) {
        picks.add(new Pick(column, found.get(0), unit, false));
      }
    }
  }

  private boolean isLoosely(Name name, String wanted) {
    boolean perLevel = isReal("eps") && name.unit().contains("=");
    return (name.stem().equals(wanted) || wanted.equals(SYNONYMS.get(name.stem())))
        && !perLevel
        && (name.unit().equals("1") || NumberText.plain(name.unit()) == null)
        && schema.columns().stream().noneMatch(c -> Name.fold(c.name()).equals(name.folded()));
  }

  private void pickWide() {
    Optional<String> spread = WideColumns.spread(schema, this::has);
    if (spread.isEmpty()) {
      return;
    }
    // In "re (1)" the 1 is an ε after all.
    List<Integer> others =
        indices(i -> picks.stream().noneMatch(p -> p.index() == i && !p.unit().equals("1")));
    WideColumns wide = new WideColumns(schema, spread.get(), names, others);
    if (!wide.picks().isEmpty()) {
      picks.removeIf(p -> wide.picks().stream().anyMatch(w -> w.index() == p.index()));
      if (!has("re") && !has("im")) {
        fault = wide.fault().orElse(fault);
        picks.addAll(wide.picks());
        supplied.addAll(List.of(spread.get(), "im"));
        warnings.addAll(wide.warnings());
      }
    }
  }

  private void pickComplex(IntFunction<Selector.Content> contents) {
    if (has("im")) {
      return;
    }
    Column re = schema.column("re").orElseThrow();
    Optional<Pick> real = picks.stream().filter(pick -> pick.column().equals(re)).findFirst();
    if (real.isPresent()) {
      picks.set(
          picks.indexOf(real.get()), new Pick(re, real.get().index(), real.get().unit(), true));
      if (contents.apply(real.get().index()) == Selector.Content.COMPLEX) {
        supplied.add("im");
      }
      return;
    }
    List<Integer> others = ignored();
    List<Integer> complex =
        others.stream().filter(i -> contents.apply(i) == Selector.Content.COMPLEX).toList();
    List<Integer> named = others.stream().filter(i -> isValue(names.get(i))).toList();
    if (complex.size() > 1 && named.size() == 1 && complex.containsAll(named)) {
      complex = named;
    } else if (complex.isEmpty() && others.size() == 1) {
      complex = named;
    }
    if (complex.size() > 1 && fault == null) {
      fault =
          "columns %s and %s are both complex. Name the measured one \"re\", or remove the other."
              .formatted(
                  CellText.quote(names.get(complex.get(0)).written()),
                  CellText.quote(names.get(complex.get(1)).written()));
    }
    if (!complex.isEmpty()) {
      Name name = names.get(complex.get(0));
      picks.add(new Pick(re, Double.NaN, complex.get(0), CellText.quote(name.written()), "", true));
      supplied.add("im");
    }
  }

  /** A small i numbers rows more often than not. */
  private static boolean isValue(Name name) {
    return VALUES.contains(name.stem())
        || (name.stem().equals("i") && name.written().contains("I"));
  }

  /** Where im is optional, one under another name would silently leave the data real. */
  private void refuseLostImaginaryPart() {
    if (fault == null && isReal("im") && !has("im")) {
      fault =
          ignored().stream()
              .map(names::get)
              .filter(name -> IMAGINARY.matcher(name.stem()).matches())
              .findFirst()
              .map(
                  name ->
                      "column %s looks like the imaginary part. Name it \"im\", or remove it."
                          .formatted(CellText.quote(name.written())))
              .orElse(null);
    }
  }

  /** A warning for each ignored column whose name is near that of an absent one. */
  private void warnOfMisspellings() {
    List<String> absent = schema.columns().stream().map(Column::name).filter(n -> !has(n)).toList();
    for (int index : ignored()) {
      Name name = names.get(index);
      String suggestion =
          schema.column(name.stem()).isPresent() ? "" : Suggestion.of(name.stem(), absent);
      if (!suggestion.isEmpty() && warnings.size() < SHOWN_NAMES) {
        warnings.add(
            "column %s is ignored.%s".formatted(CellText.quote(name.written()), suggestion));
      }
    }
  }

  private List<Integer> ignored() {
    Set<Integer> taken = Set.copyOf(picks.stream().map(Pick::index).toList());
    return indices(
        i ->
            !List.of("", Variables.UNNAMED_INDEX).contains(names.get(i).folded())
                && !taken.contains(i));
  }

  private List<Integer> indices(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  private boolean has(String column) {
    return supplied.contains(column)
        || picks.stream().anyMatch(pick -> pick.column().name().equals(column));
  }

  private boolean isReal(String column) {
    return schema.column(column).filter(found -> found.type() == Column.Type.DOUBLE).isPresent();
  }
}
