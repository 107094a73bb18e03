/**
 * Finds the header, the rows and the columns in a file of any format. Start at {@link
 * calder.schemas.reading.TableReader}: a {@code Selector} picks columns by their names, {@code
 * SheetRows} or {@code VariableRows} pours them into a {@code Frame}, and {@code FrameToTable}
 * makes the table. {@link calder.schemas.reading.ArrayImport} takes the same path to a matrix.
 */
package calder.schemas.reading;
