package calder.numerics.forward;

/**
 * Asks what a sensor reads of a drive, at the amplitudes of a basis.
 *
 * @param error the absolute error that is good enough, at the largest |ε|
 */
public record ReadingRequest(int drive, int sensor, AmplitudeBasis basis, double error) {}
