package calder.views.figure;

import calder.cli.figure.Illustrator;
import calder.schemas.Schema;
import java.util.List;

/**
 * A built-in figure with its place in the report. A new kind of table or side table needs one such
 * class, and its line in {@code META-INF/services/calder.cli.figure.Illustrator}. The order of
 * those lines is the order of the report.
 */
public interface Exhibit extends Illustrator {
  /** All the kinds of table that it draws. */
  default List<Schema> kinds() {
    return List.of(schema());
  }

  /** Adds its part to a report, which is nothing if the pipeline has no such table. */
  void report(Findings findings);
}
