/**
 * The operators that come from finite elements: a survey's, and that of a Gauss-Newton step. Each
 * gives {@link calder.numerics.inversion.operator.ReducedObservations}.
 */
package calder.numerics.inversion.operator;
