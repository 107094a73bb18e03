/**
 * A supernodal Cholesky factor in nested dissection order, and its sweeps on blocks. Start at
 * {@link calder.numerics.sparse.SparseCholesky}. {@link calder.numerics.sparse.SymmetricFactor}
 * uses it for indefinite and complex matrices.
 */
package calder.numerics.sparse;
