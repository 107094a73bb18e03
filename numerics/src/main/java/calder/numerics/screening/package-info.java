/**
 * What every fit does first to sweeps in ε: takes off the sensors' offsets, leaves out wrong
 * readings, and estimates the noise. Start at {@link calder.numerics.screening.Screening}.
 */
package calder.numerics.screening;
