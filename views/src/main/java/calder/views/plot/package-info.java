/**
 * The parts of a figure, which know nothing of tables. A {@link calder.views.plot.Subplot} is a
 * {@link calder.views.plot.Plot} of lines and dots or a {@link calder.views.plot.Plane} in colours.
 */
package calder.views.plot;
