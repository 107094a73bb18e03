package calder.engine.stage;

import calder.schemas.Schema;

/**
 * A table that a stage reads.
 *
 * @param name the input's name, and that of the stage it is wired to by default
 * @param schema what the table must be
 */
public record Input(String name, Schema schema) {
  /** The input that is named after its dataset. */
  public static Input of(Schema schema) {
    return new Input(schema.name(), schema);
  }
}
