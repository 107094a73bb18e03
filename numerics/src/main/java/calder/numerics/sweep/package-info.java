/**
 * What is measured: a {@link calder.numerics.sweep.Sweep} in ε for each probe, or for each pair of
 * drive and sensor.
 */
package calder.numerics.sweep;
