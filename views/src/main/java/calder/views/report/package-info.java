/**
 * The HTML page on an experiment. {@link calder.views.report.Report} chooses the sections, and
 * {@code Page} alone writes markup. {@link calder.views.report.Typeset} writes a table for a paper.
 */
package calder.views.report;
