/**
 * One {@link calder.cli.figure.Illustrator} for each kind of table, listed in {@code
 * META-INF/services}. {@link calder.views.figure.Gallery} finds the one for a table, and {@link
 * calder.views.figure.SpectrumFigure} is the simplest to read.
 */
package calder.views.figure;
