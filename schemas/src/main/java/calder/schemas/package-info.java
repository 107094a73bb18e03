/**
 * Tables, and what their columns mean. Start at {@link calder.schemas.Table} and {@link
 * calder.schemas.Datasets}, which lists the kinds. {@link calder.schemas.Parquet} stores them.
 */
package calder.schemas;
