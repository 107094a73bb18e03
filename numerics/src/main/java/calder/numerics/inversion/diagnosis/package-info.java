/** Finds out why data fit no potential on the grid, by inverting them under other conventions. */
package calder.numerics.inversion.diagnosis;
