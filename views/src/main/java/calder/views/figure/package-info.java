/**
 * The figure of each kind of table, with its section of the report: an {@link
 * calder.views.figure.Exhibit}. {@link calder.views.figure.Gallery} finds the one for a table, and
 * {@link calder.views.figure.SpectrumFigure} is the simplest to read.
 */
package calder.views.figure;
