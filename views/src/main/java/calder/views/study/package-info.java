/**
 * What the tables, figures and messages of a sweep have in common. {@link
 * calder.views.study.Scores} compares its methods by one metric, and {@link
 * calder.views.study.PointSet} says in words which points something concerns.
 */
package calder.views.study;
