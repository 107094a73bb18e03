/**
 * Stored tables as cells, nodes and meshes in space. {@link calder.views.geometry.Vtu} writes them
 * for ParaView.
 */
package calder.views.geometry;
