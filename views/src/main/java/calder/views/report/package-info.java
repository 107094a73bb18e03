/**
 * The HTML page on an experiment. {@link calder.views.report.Report} puts the warnings and the
 * sweep before the sections that come with the figures, and the stages and the pipeline after them.
 * {@link calder.views.report.Typeset} writes a table for a paper.
 */
package calder.views.report;
