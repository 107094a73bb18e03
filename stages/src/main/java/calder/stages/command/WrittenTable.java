package calder.stages.command;

import calder.engine.stage.Context;
import calder.engine.stage.StageException;
import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.schemas.reading.Gaps;
import calder.schemas.reading.ImportedTable;
import calder.schemas.reading.TableReader;
import calder.stages.measurement.FileChecks;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What a program wrote, in the variant that its columns show.
 *
 * @param read the file's columns, of which a planar table leaves out the third axis
 * @param schema the dataset, as for a plane and a formula
 */
record WrittenTable(ImportedTable read, Schema schema, Set<Variant> variants) {
  /**
   * Reads a program's output.
   *
   * @throws InputException if it is in no variant of the dataset
   */
  static WrittenTable of(byte[] content, CommandStage.Parameters parameters, Context context) {
    OutputSchema declared = parameters.schema();
    Integer dimension = parameters.dimension();
    Gaps gaps = Gaps.of(parameters.skipGaps());
    Function<Schema, ImportedTable> read =
        columns -> new TableReader(columns, gaps, null, null).read(content, "its output");
    List<Table> inputs = context.inputNames().stream().map(context::input).toList();
    boolean fromSolid = inputs.stream().anyMatch(Variant.SOLID::marks);
    Schema schema = declared.schema();
    if (declared instanceof OutputSchema.Declared) {
      boolean hasZ = schema.column("z").isPresent() || schema.column("xi_z").isPresent();
      boolean solid = hasZ && (dimension == null ? fromSolid : dimension == 3);
      return new WrittenTable(read.apply(schema), schema, Variant.ofDimension(solid ? 3 : 2));
    }
    WrittenTable found = inAnyVariant(read, schema, fromSolid, inputs);
    Schema planar = found.schema;
    Table table = found.read.table();
    boolean hasZ = Variant.SOLID.of(planar).mismatch(table.schema()).isEmpty();
    boolean solid =
        Axes.isPlanar(planar)
            && (dimension != null ? dimension == 3 : fromSolid || (hasZ && !isFlat(table)));
    if (solid && !hasZ) {
      throw new StageException(
          ("its output is not in three dimensions: %s. If the program makes a plane of a solid, say"
                  + " so with `dimension: 2`. Nothing was stored.")
              .formatted(Variant.SOLID.of(planar).mismatch(table.schema()).orElseThrow()));
    }
    Set<Variant> variants = Variant.ofDimension(solid ? 3 : 2);
    variants.addAll(found.variants);
    return new WrittenTable(found.read, planar, variants);
  }

  /** Tetrahedra and cells have columns of their own. An error is that of the likelier form. */
  private static WrittenTable inAnyVariant(
      Function<Schema, ImportedTable> read, Schema schema, boolean fromSolid, List<Table> inputs) {
    Schema cells = Variant.CELLS.of(schema);
    boolean byCells = !cells.equals(schema);
    Schema usual = Axes.withOptionalZ(schema);
    Schema other = byCells ? Axes.withOptionalZ(cells) : Variant.SOLID.of(schema);
    if (!byCells && usual.mismatch(other).isEmpty()) {
      return new WrittenTable(read.apply(usual), schema, Set.of());
    }
    try {
      return new WrittenTable(read.apply(usual), schema, Set.of());
    } catch (InputException notUsual) {
      try {
        return byCells
            ? new WrittenTable(read.apply(other), cells, Set.of(Variant.CELLS))
            : new WrittenTable(read.apply(other), schema, Set.of());
      } catch (InputException notOther) {
        boolean expected = byCells ? inputs.stream().anyMatch(Variant.CELLS::marks) : fromSolid;
        throw expected ? notOther : notUsual;
      }
    }
  }

  /** The same after the checks that every file of measured values gets. */
  WrittenTable checked() {
    return new WrittenTable(FileChecks.of(read), schema, variants);
  }

  /** Programs for the plane often write a third coordinate of zeros. */
  private static boolean isFlat(Table table) {
    String z = table.has("xi_z") ? "xi_z" : "z";
    return table.has(z) && Arrays.stream(table.doubles(z)).allMatch(value -> value == 0);
  }

  /** The table with its columns and its mark, and as yet no other metadata. */
  Table.Builder builder() {
    Table table = read.table();
    return Variant.builder(schema, variants)
        .copy(
            table,
            Variant.schema(schema, variants).columns().stream()
                .map(Column::name)
                .filter(table::has)
                .toArray(String[]::new));
  }
}
