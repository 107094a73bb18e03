package calder.stages.measurement;

import calder.numerics.sweep.SweepKey;
import calder.numerics.sweep.SweepKey.Pair;
import calder.numerics.sweep.SweepKey.Probe;
import calder.schemas.Axes;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import java.util.List;

/** Writes the columns that say which sweep a row belongs to. */
final class KeyColumns {
  private KeyColumns() {}

  /** Adds the column probe, or else drive and sensor. */
  static Table.Builder add(Table.Builder table, List<SweepKey> keys, boolean probes) {
    if (probes) {
      return table.column("probe", keys.stream().mapToLong(k -> ((Probe) k).number()).toArray());
    }
    return table
        .column("drive", keys.stream().mapToInt(key -> ((Pair) key).drive()).toArray())
        .column("sensor", keys.stream().mapToInt(SweepKey::sensor).toArray());
  }

  /** Starts a table whose rows have the numbers and the frequencies of these probes. */
  static Table.Builder withFrequencies(Schema schema, List<SweepKey> probes, int dimension) {
    Table.Builder table =
        add(Variant.builder(schema, Variant.ofDimension(dimension)), probes, true);
    for (int axis = 0; axis < dimension; axis++) {
      int along = axis;
      table.column(
          Axes.frequency(dimension).get(axis),
          probes.stream().mapToDouble(key -> ((Probe) key).xi().component(along)).toArray());
    }
    return table;
  }
}
