/**
 * What is known of the equation: its linear part, its boundary condition and its nonlinearity.
 * Start at {@link calder.numerics.equation.Equation}.
 */
package calder.numerics.equation;
