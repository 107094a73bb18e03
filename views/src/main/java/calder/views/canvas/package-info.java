/**
 * Shapes, text and images as PNG, SVG or PDF: a {@link calder.views.canvas.Canvas} for each format.
 */
package calder.views.canvas;
