/**
 * Calderón's exponentials and plane waves. Start at {@link calder.numerics.probe.Probing}, which
 * turns a frequency into boundary values whose powers sum to a plane wave.
 */
package calder.numerics.probe;
