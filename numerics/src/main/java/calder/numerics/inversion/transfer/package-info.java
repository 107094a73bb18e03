/** Takes an image to another grid, to finite elements, or to a smooth function. */
package calder.numerics.inversion.transfer;
