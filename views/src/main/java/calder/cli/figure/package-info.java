/**
 * What a plugin needs to draw a table: it implements {@link calder.cli.figure.Illustrator}, which
 * makes a {@link calder.cli.figure.Figure} of a {@link calder.cli.figure.Dataset}. The built-in
 * figures are in {@link calder.views.figure}.
 */
package calder.cli.figure;
