/**
 * The linear maps from an image to data, reduced to their rank. Start at {@link
 * calder.numerics.inversion.Observations}; a solver sees only its {@link
 * calder.numerics.inversion.DataTerm}.
 */
package calder.numerics.inversion.operator;
