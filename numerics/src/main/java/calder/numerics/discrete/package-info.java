/**
 * The discrete Laplacian on a mesh, and its linear operators at a potential. Start with {@link
 * calder.numerics.discrete.Discretization}, then {@link calder.numerics.discrete.MediumOperators}.
 */
package calder.numerics.discrete;
