package calder.schemas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A form of a dataset that a stage must know in order to read it rightly. A table lists its
 * variants in its metadata, and the engine gives it only to the types that declare them. A planar
 * table and a formula in x and y have none.
 *
 * <pre>{@code
 * Table.Builder probes = Variant.builder(Datasets.PROBES, Variant.ofDimension(3));
 * }</pre>
 */
public enum Variant {
  /** A potential that is constant on each cell of a grid, and 0 outside them. */
  CELLS,
  /** Three dimensions: {@code z} follows {@code y}, {@code xi_z} follows {@code xi_y}. */
  SOLID;

  /** The metadata that lists a table's variants by their words, parted by spaces. */
  public static final String KEY = "dataset_variant";

  /** Its name in metadata and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean marks(Table table) {
    return of(table).contains(this);
  }

  /** The dataset's columns in this variant. A dataset that it does not concern keeps its own. */
  public Schema of(Schema schema) {
    return switch (this) {
      case CELLS -> schema.name().equals(Datasets.POTENTIAL.name()) ? Datasets.CELLS : schema;
      case SOLID -> Axes.solid(schema);
    };
  }

  /** The variants that a table is marked with. */
  public static Set<Variant> of(Table table) {
    Set<Variant> variants = EnumSet.noneOf(Variant.class);
    if (table.metadata().containsKey(KEY)) {
      for (String word : table.metadata().getOrDefault(KEY, "").split(" ", -1)) {
        variants.add(
            Arrays.stream(values())
                .filter(variant -> variant.word().equals(word))
                .findFirst()
                .orElseThrow(
                    () -> new InputException("this release knows no variant \"" + word + "\".")));
      }
    }
    return variants;
  }

  /** None for a plane, and {@link #SOLID} for a solid. The set is the caller's to add to. */
  public static Set<Variant> ofDimension(int dimension) {
    return dimension == 3 ? EnumSet.of(SOLID) : EnumSet.noneOf(Variant.class);
  }

  /** 3 for a table that is marked {@link #SOLID}, and otherwise 2. */
  public static int dimension(Table table) {
    return SOLID.marks(table) ? 3 : 2;
  }

  /** The dataset's columns in all of these variants at once. */
  public static Schema schema(Schema schema, Set<Variant> variants) {
    Schema result = schema;
    for (Variant variant : values()) {
      result = variants.contains(variant) ? variant.of(result) : result;
    }
    return result;
  }

  /** Starts a table with the columns and the mark of these variants, of which there may be none. */
  public static Table.Builder builder(Schema schema, Set<Variant> variants) {
    Table.Builder table = Table.builder(schema(schema, variants));
    return variants.isEmpty()
        ? table
        : table.metadata(
            KEY, variants.stream().sorted().map(Variant::word).collect(Collectors.joining(" ")));
  }

  /**
   * Whether a table of schema {@code offered} can be the dataset {@code needed}, in any variant.
   */
  public static boolean fitsAny(Schema needed, Schema offered) {
    List<Schema> forms = new ArrayList<>(List.of(needed));
    for (Variant variant : values()) {
      forms.addAll(forms.stream().map(variant::of).toList());
    }
    return forms.stream().anyMatch(form -> form.mismatch(offered).isEmpty());
  }
}
