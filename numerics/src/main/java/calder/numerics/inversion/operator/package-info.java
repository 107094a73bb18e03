/**
 * The operators whose rows are written out: a survey's, and that of a Gauss-Newton step. Each gives
 * {@link calder.numerics.inversion.operator.DenseObservations}.
 */
package calder.numerics.inversion.operator;
