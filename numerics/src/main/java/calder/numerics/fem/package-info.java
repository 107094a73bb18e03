/**
 * Lagrange finite elements on triangles and tetrahedra. Start at {@link calder.numerics.fem.Space}
 * for the unknowns, {@link calder.numerics.fem.Forms} for the matrices and {@link
 * calder.numerics.fem.Quadrature} for integrals against a potential that may jump. {@code
 * Dissection} resolves a function on a cell, and {@code Clipping} an image.
 */
package calder.numerics.fem;
