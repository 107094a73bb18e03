/**
 * The stages that cover a domain with pixels or voxels, and {@link calder.stages.grid.Grids}, which
 * reads their tables.
 */
package calder.stages.grid;
