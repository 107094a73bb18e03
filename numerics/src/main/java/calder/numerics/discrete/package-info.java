/**
 * The linear part of an equation on a mesh, and the linear operators at a potential. Start with
 * {@link calder.numerics.discrete.Discretization}, then {@link
 * calder.numerics.discrete.MediumOperators}.
 */
package calder.numerics.discrete;
